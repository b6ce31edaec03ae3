package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Club.setOf;
import static org.neo4jitem.store.WriteAs.LABELS;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;

/** The plugin never changes or deletes what it did not write. */
class UsersDataTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};

    private final Club club = new Club(10);

    @Test
    void usersOwnNodesAndRelationshipsOfTheSameNamesStay() {
        club.run("""
                MATCH (p:Person {id: 0})
                CREATE (p)-[:MEMBER_OF {strength: 0.5}]->(:Community {communityId: 0, size: 1}),
                       (:ItemRun {name: 'club'})
                SET p:Community_Leader:Community_007""");
        Set<String> before = club.snapshot();

        for (WriteAs form : WriteAs.values()) {
            club.write(as(form), TWO);
        }
        club.write(as(RELATIONSHIPS), TWO);
        try (Transaction transaction = club.database.beginTx()) {
            PluginNodes nodes = PluginNodes.find(transaction);
            assertThat(transaction.getAllNodes())
                    .filteredOn(node -> nodes.contains(Entities.id(node)))
                    .hasSize(2 + 1);
        }
        club.clear("club");

        assertThat(club.snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SET c.title = 'Chess'",
                "SET c:Reviewed",
                "CREATE (c)-[:CHAIRED_BY]->(p)",
                "CREATE (p)-[:MEMBER_OF]->(c)"
            })
    void communityWithAnAttachmentStaysWithSizeZero(String attachment) {
        club.write(as(RELATIONSHIPS), TWO);
        club.run("MATCH (c:Community {communityId: 1}), (p:Person {id: 5}) " + attachment);
        assertThat(club.write(as(RELATIONSHIPS), TWO)).isEqualTo(new WriteReport(0, 0, 0, List.of()));

        WriteReport report = club.write(as(RELATIONSHIPS), range(0, 5));

        assertThat(report.membershipsDeleted()).isEqualTo(4);
        assertThat(report.warnings()).singleElement().asString().contains("size 0", "1 in all");
        assertThat(club.write(as(RELATIONSHIPS), range(0, 5))).isEqualTo(new WriteReport(0, 0, 0, report.warnings()));
        assertThat(club.clear("club")).isEqualTo(new ClearReport("club", 5, 1, 1, 2, report.warnings()));
        assertThat(club.value("""
                MATCH (c:Community)
                RETURN [c.communityId, c.size, size(keys(c)) + size(labels(c)) + COUNT { (c)--() }]
                """)).isEqualTo(List.of(1L, 0L, 3L + 1 + 1));
    }

    @Test
    void keptCommunityIsRejoinedAfterAChangeOfFormAndDeletedOnceItIsBare() {
        WriteSettings nodes = as(RELATIONSHIPS, "club", "X", 4);
        club.write(nodes, TWO);
        club.run("MATCH (c:CommunityX) SET c.title = 'Chess ' + c.communityId");
        club.write(as(LABELS), TWO);
        club.run("MATCH (c:CommunityX {communityId: 0}) REMOVE c.title");

        club.write(as(LABELS), TWO);
        assertThat(club.value("RETURN COUNT { (:CommunityX) }")).isEqualTo(1L);

        club.write(as(RELATIONSHIPS), TWO);
        assertThat(club.value("MATCH (:Person {id: 7})-->(c:Community) RETURN c.title"))
                .isEqualTo("Chess 1");
    }

    @Test
    void membershipWithAUsersPropertyIsKeptUpToDateButNeverDeleted() {
        club.write(as(RELATIONSHIPS), TWO);
        club.run("MATCH (:Person {id: 4})-[m:MEMBER_OF]->() SET m.checked = true");

        WriteReport report = club.write(as(RELATIONSHIPS), range(0, 5), range(5, 8));

        assertThat(report.membershipsCreated() + report.membershipsDeleted()).isZero();
        assertThat(report.warnings()).singleElement().asString().contains("properties of yours");
        assertThat(club.value("MATCH ()-[m {checked: true}]->() RETURN collect(m.strength)"))
                .isEqualTo(List.of(1.0, 1.0));
    }

    @Test
    void usersOwnRelationshipBesideAMembershipIsNotTakenForIt() {
        club.write(as(RELATIONSHIPS), TWO);
        club.run("MATCH (p:Person {id: 0})-->(c:Community) CREATE (p)-[:MEMBER_OF {strength: 0.25, mine: true}]->(c)");
        Set<String> before = club.snapshot();

        club.write(as(RELATIONSHIPS), TWO);

        assertThat(club.snapshot()).isEqualTo(before);
    }

    @Test
    void copyOfACommunityNodeIsLeftAlone() {
        club.write(as(RELATIONSHIPS), TWO);
        club.run("MATCH (c:Community {communityId: 1}) CREATE (copy:Community) SET copy = properties(c)");

        assertThat(club.write(as(RELATIONSHIPS), range(0, 5)).warnings())
                .singleElement()
                .asString()
                .contains("Copies");
        assertThat(club.value("MATCH (c:Community {communityId: 1}) RETURN [c.size, COUNT { (c)--() }]"))
                .isEqualTo(List.of(4L, 0L));
    }

    @Test
    void attachmentOnTheRunNodeOutlivesClearing() {
        club.write(as(PROPERTY), TWO);
        club.run("MATCH (r:ItemRun) SET r.approvedBy = 'Ada'");

        assertThat(club.clear("club").warnings()).singleElement().asString().contains("ItemRun node stays");
        assertThat(club.value("MATCH (r {approvedBy: 'Ada'}) RETURN labels(r) + keys(r)"))
                .isEqualTo(List.of("approvedBy"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LABELS   | CREATE (:Other:Community_9)                       | labelPrefix 'Community_'
            PROPERTY | CREATE (:Other {communityIds: 'mine'})            | writeProperty 'communityIds'
            PROPERTY | MATCH (p:Person {id: 0}) SET p.communityIds = [0] | writeProperty 'communityIds'
            """)
    void placeThatHoldsAUsersDataIsRefusedAtTheStartAndAgainBeforeWriting(WriteAs form, String data, String setting) {
        Set<String> before = new HashSet<>();
        club.meanwhile = () -> {
            club.run(data);
            assertThat(before).as("It should be refused before computing").isEmpty();
            before.addAll(club.snapshot());
        };

        for (int call = 0; call < 2; call++) {
            assertThatThrownBy(() -> club.write(as(form), TWO)).hasMessageContainingAll(setting, "did not write");
            assertThat(club.snapshot()).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LABELS   | 9 | p:Community_1
            LABELS   | 0 | p:Community_1
            PROPERTY | 9 | p.communityIds = [1]
            PROPERTY | 0 | p.communityIds = [0, 1]
            """)
    void markThatAUserAddsLaterIsNeverRemoved(WriteAs form, int person, String mark) {
        club.write(as(form), TWO);
        club.run("MATCH (p:Person {id: " + person + "}) SET " + mark);

        assertThatThrownBy(() -> club.write(as(form), TWO)).hasMessageContaining("did not write");
        assertThat(club.clear("club").warnings()).singleElement().asString().contains("did not write", "1 in all");
        assertThat(club.read(as(form)))
                .containsEntry(1L, setOf(person))
                .allSatisfy((id, members) -> assertThat(members).containsOnly(person));
    }

    @Test
    void valueThatAUserSetsDuringTheWriteIsNotOverwritten() {
        AtomicBoolean first = new AtomicBoolean(true);
        club.beforeEachCommit(() -> {
            if (club.value("RETURN COUNT { (:ItemRun) }").equals(1L) && first.getAndSet(false)) {
                club.run("MATCH (p:Person {id: 7}) SET p.communityIds = 'mine'");
            }
        });

        assertThat(club.write(as(PROPERTY), TWO).warnings())
                .singleElement()
                .asString()
                .contains("did not write");
        assertThat(club.value("MATCH (p:Person {id: 7}) RETURN p.communityIds")).isEqualTo("mine");
    }

    @ParameterizedTest
    @CsvSource({"PROPERTY, '', ''", "LABELS, '', ''", "LABELS, '', 1", "LABELS, 12, ''"})
    void twoNamesCannotShareAPlace(WriteAs form, String firstSuffix, String secondSuffix) {
        club.write(as(form, "first", firstSuffix, 10));

        assertThatThrownBy(() -> club.write(as(form, "second", secondSuffix, 10), TWO))
                .hasMessageContaining("already holds the result 'first'");
    }

    @Test
    void prefixCannotChangeToOneThatSpellsTheSameLabels() {
        club.write(as(LABELS), TWO);

        assertThatThrownBy(() -> club.write(as(LABELS, "club", "1", 10), TWO)).hasMessageContaining("same labels");
    }

    @Test
    void propertyMayBeOneThatThePluginsOwnNodesHave() {
        club.write(as(RELATIONSHIPS, "other", "", 10), TWO);
        WriteSettings settings = new WriteSettings(
                "club", PROPERTY, "C", "M", "C", 1, "communityId", 10, false, "P", CaptionKeys.DEFAULT);

        assertThat(club.write(settings, TWO).membershipsCreated()).isEqualTo(9);
    }
}
