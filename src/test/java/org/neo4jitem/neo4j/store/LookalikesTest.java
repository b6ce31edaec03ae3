package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Club.setOf;
import static org.neo4jitem.store.WriteAs.LABELS;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;

/** What a user has made stays, even if it looks like the plugin's. */
class LookalikesTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};
    private static final int[][] GROWN = {range(0, 5), range(4, 10)};
    private static final WriteSettings NODES = as(RELATIONSHIPS);
    private static final String WARNING = "cannot be shown to have written";

    private final Club club = new Club(10);

    @ParameterizedTest
    @CsvSource({"9, 0.9, false", "9, 1.0, false", "0, 0.9, false", "0, 1.0, false", "9, 0.9, true", "0, 0.9, true"})
    void usersMembershipOutlivesRerunsWarmStartsAndClears(int person, double strength, boolean imported) {
        club.write(NODES, TWO);
        join(person, 0, strength);
        if (imported) {
            club.exportAndImport();
        }

        WriteReport rerun = club.write(NODES, TWO);
        assertThat(rerun.membershipsCreated() + rerun.membershipsDeleted()).isZero();
        assertThat(rerun.warnings()).singleElement().asString().contains(WARNING, "1 in all");
        assertThat(new Tree(GROWN).store(club, NODES, 0, true).report().membershipsDeleted())
                .isZero();

        assertThat(club.clear("club").membershipsDeleted()).isEqualTo(11);
        assertThat(club.clear("club").warnings()).anyMatch(warning -> warning.contains(WARNING));
        assertThat(memberships()).containsExactly(person + ">0 " + strength);
    }

    @Test
    void membershipWithAUsersStrengthStandsInForThePlugins() {
        club.write(NODES, TWO);
        club.run("MATCH ({id: 0})-[m:MEMBER_OF]->() SET m.strength = 0.9");
        join(9, 1, 0.8);

        assertThat(club.write(NODES, GROWN).membershipsCreated()).isOne();
        assertThat(memberships()).hasSize(11).contains("0>0 0.9", "9>1 0.8");

        club.write(as(LABELS), GROWN);
        assertThat(memberships()).containsExactly("0>0 0.9", "9>1 0.8");
    }

    @Test
    void usersMembershipOutlivesAFailureAtEveryCommitOfTheMigration() {
        boolean failed = true;
        for (int commits = 0; failed; commits++) {
            club.write(NODES, TWO);
            club.forgetLedger();
            join(9, 0, 0.9);
            club.failAfter(commits);
            failed = catchThrowable(() -> club.write(NODES, TWO[0], range(5, 9))) != null;
            club.given = club.database;

            club.write(NODES, TWO[0], range(5, 9));

            assertThat(club.read(NODES)).isEqualTo(Map.of(0L, setOf(0, 1, 2, 3, 4, 9), 1L, setOf(range(5, 9))));
            club.run("MATCH (n:!Person) DETACH DELETE n");
        }
    }

    @Test
    void withoutALedgerACommunityWithTooManyMembershipsKeepsThemAll() {
        club.write(NODES, TWO);
        club.forgetLedger();
        join(9, 0, 1.0);

        ClearReport report = club.clear("club");

        assertThat(report.membershipsDeleted()).isEqualTo(4);
        assertThat(report.warnings())
                .anyMatch(warning -> warning.contains(WARNING + ", were left as they are (6 in all)"));
    }

    @Test
    void withoutALedgerARerunOfTheSameCommunitiesShowsWhichAreThePlugins() {
        club.write(NODES, TWO);
        club.forgetLedger();
        join(9, 0, 1.0);

        club.write(NODES, TWO);

        assertThat(club.value("MATCH (r:ItemRun) RETURN r.formatVersion")).isEqualTo(4L);
        assertThat(club.clear("club").membershipsDeleted()).isEqualTo(9);
        assertThat(memberships()).containsExactly("9>0 1.0");
    }

    @Test
    void withoutALedgerAMembershipOfAnUpperLevelIsAUsers() {
        new Tree(TWO, new int[] {0, 0}).store(club, Tree.ALL_LEVELS);
        club.forgetLedger();
        join(9, 2, 1.0);

        club.clear("club");

        assertThat(memberships()).containsExactly("9>2 1.0");
    }

    /** The first is a twin of the plugin's link. The second leads to the node that is to become the parent. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void usersLinkToAParentStays(int parent) {
        int[][] three = {range(0, 4), range(4, 5), range(5, 10)};
        new Tree(three, new int[] {0, 0, 1}).store(club, Tree.ALL_LEVELS);
        club.run("MATCH (a {communityId: 1}), (b {communityId: " + parent + "}) CREATE (a)-[:PART_OF]->(b)");

        new Tree(three, new int[] {0, 1, 1}).store(club, Tree.ALL_LEVELS);
        club.clear("club");

        assertThat(club.value("MATCH (a)-[:PART_OF]->(b) RETURN collect([a.communityId, b.communityId])"))
                .isEqualTo(List.of(List.of(1L, (long) parent)));
    }

    /** Nothing tells a user's from the result's equal ones, so those stay too. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LABELS   | p:Community_7        | 7 | 1
            LABELS   | p:Community_1        | 1 | 5
            PROPERTY | p.communityIds = [7] | 7 | 1
            PROPERTY | p.communityIds = [1] | 1 | 4
            """)
    void usersLabelOrValueOutlivesAnImport(WriteAs form, String mark, long id, int left) {
        club.write(as(form), TWO);
        club.run("MATCH (p:Person {id: 9}) SET " + mark);
        club.exportAndImport();

        assertThatThrownBy(() -> club.write(as(form), TWO)).hasMessageContainingAll("did not write", "new ids");
        assertThat(club.clear("club").warnings()).singleElement().asString().contains(WARNING, left + " in all");

        assertThat(club.read(as(form))).containsOnlyKeys(id);
        assertThat(club.read(as(form)).get(id)).contains(9).hasSize(left);
    }

    @ParameterizedTest
    @EnumSource
    void importedResultIsStillThePluginsAfterAFailureAtEveryCommit(WriteAs form) {
        boolean failed = true;
        for (int commits = 0; failed; commits++) {
            club.write(as(form), TWO);
            club.exportAndImport();
            club.failAfter(commits);
            failed = catchThrowable(() -> club.write(as(form), GROWN)) != null;
            club.given = club.database;

            assertThat(club.clear("club").warnings()).isEmpty();
            assertThat(club.read(as(form))).isEmpty();
        }
    }

    private void join(int person, int community, double strength) {
        club.server.run(
                "MATCH (p:Person {id: $p}), (c:Community {communityId: $c})"
                        + " CREATE (p)-[:MEMBER_OF {strength: $s}]->(c)",
                Map.of("p", person, "c", community, "s", strength));
    }

    private List<String> memberships() {
        return club
                .server
                .run("MATCH (p)-[m:MEMBER_OF]->(c) RETURN p.id + '>' + c.communityId + ' ' + m.strength")
                .stream()
                .map(row -> row.get(0).asString())
                .sorted()
                .toList();
    }
}
