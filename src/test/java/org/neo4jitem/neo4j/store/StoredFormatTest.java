package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.store.WriteAs.LABELS;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.CommunityRecord;
import org.neo4jitem.store.format.Ledger;

/** The stored format. A later version must go on reading what these tests spell out. */
class StoredFormatTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};

    private final Club club = new Club(10);

    @Test
    void relationshipsLeadToCommunityNodes() {
        WriteReport report = club.write(as(RELATIONSHIPS), TWO);

        assertThat(report).isEqualTo(new WriteReport(9, 0, 1 + 3, List.of()));
        assertThat(club.value("""
                MATCH (:Person {id: 4})-[m:MEMBER_OF]->(c:Community) WITH m, c ORDER BY c.communityId
                RETURN collect([properties(m), c {.itemRun, .communityId, .size}])"""))
                .isEqualTo(List.of(
                        List.of(Map.of("strength", 0.5), Map.of("itemRun", "club", "communityId", 0L, "size", 5L)),
                        List.of(Map.of("strength", 1.0), Map.of("itemRun", "club", "communityId", 1L, "size", 4L))));
        assertThat(club.value("MATCH (r:ItemRun) RETURN r {.*, nodeId: r.nodeId = id(r),"
                        + " updatedAt: r.updatedAt.year > 2000}"))
                .asInstanceOf(InstanceOfAssertFactories.MAP)
                .satisfies(run -> assertThat(run.keySet())
                        .filteredOn(key -> !key.toString().startsWith("ledger"))
                        .hasSize(9))
                .containsAllEntriesOf(Map.of(
                        "name",
                        "club",
                        "status",
                        "complete",
                        "formatVersion",
                        4L,
                        "configuration",
                        "{th: 0.3}",
                        "communityLabels",
                        List.of("Community"),
                        "membershipTypes",
                        List.of("MEMBER_OF"),
                        "nextCommunityId",
                        2L,
                        "nodeId",
                        true,
                        "updatedAt",
                        true));
    }

    /** The expected marks come from a separate implementation of the rules in the classes' comments. */
    @Test
    void communityNodesRecordWhatWasWrittenOnThem() {
        club.run("MATCH (p:Person {id: 0}) SET p.name = 'Ann'");
        club.write(as(RELATIONSHIPS), TWO);

        assertThat(club.value("MATCH (c {communityId: 0}) RETURN c.itemWritten[..3] + c.itemWritten[4..]"))
                .isEqualTo(List.of(0L, -1L, 670657274L, 451213292L));
        assertThat(CommunityRecord.markOf(ZonedDateTime.parse("2001-09-09T01:46:40.5Z")))
                .isEqualTo(288324255);
    }

    @ParameterizedTest
    @EnumSource(names = {"LABELS", "PROPERTY"})
    void resultWithoutCommunityNodesReturnsToTheFirstFormat(WriteAs form) {
        club.write(as(RELATIONSHIPS), TWO);
        club.write(as(form), TWO);

        assertThat(club.value("MATCH (r:ItemRun) RETURN r.formatVersion")).isEqualTo(1L);
    }

    @Test
    void labelsSpellTheIds() {
        club.write(as(LABELS), TWO);

        assertThat(club.server
                        .single("MATCH (p:Person {id: 4}) RETURN labels(p)")
                        .get(0)
                        .asList())
                .containsExactlyInAnyOrder("Person", "Community_0", "Community_1");
        assertThat(club.value("MATCH (r:ItemRun) RETURN r.labelPrefixes")).isEqualTo(List.of("Community_"));
    }

    @Test
    void propertyListsTheStrongestFirstAndIsAbsentWithoutMemberships() {
        club.write(as(PROPERTY), TWO);

        assertThat(club.value("MATCH (p:Person {id: 4}) RETURN p.communityIds")).isEqualTo(List.of(1L, 0L));
        assertThat(club.value("MATCH (p:Person {id: 9}) RETURN keys(p)")).isEqualTo(List.of("id"));
        assertThat(club.value("MATCH (r:ItemRun) RETURN r.writeProperties")).isEqualTo(List.of("communityIds"));
    }

    /** The expected hash comes from a separate implementation of the rules in the classes' comments. */
    @Test
    void ledgerListsAMembershipWithItsStrength() {
        club.write(as(RELATIONSHIPS), range(0, 1));

        Club.rewriteLedger(club.server, "club", (run, marks) -> {
            assertThat(marks.filter(mark -> mark != run.ownMark()).map(Ledger::hash))
                    .containsExactly(10238990L);
            return LongStream.empty();
        });
    }

    /** The expected text comes from a separate implementation of the rules in the classes' comments. */
    @Test
    void ledgerPagesHaveTheDocumentedEncoding() {
        long[] marks = {
            Ledger.mark(70_000, "communityIds", 7, 3),
            Ledger.mark(5, "Community_", 12),
            Ledger.mark(0, "Community_", 0),
            Ledger.mark(5, "Community_", 12)
        };
        club.write(as(PROPERTY));
        Club.rewriteLedger(club.server, "club", (run, none) -> Arrays.stream(marks));

        assertThat(club.value("MATCH (r:ItemRun) RETURN [r.ledger0, r.ledger1]"))
                .isEqualTo(List.of("m4LQA9nG4Cc=", "kpGohpcC"));
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(2, Monitor.NONE);
                Transaction transaction = club.database.beginTx()) {
            Ledger ledger = Ledger.read(RunNode.get(transaction, "club").properties(), arena, workers);
            assertThat(Arrays.stream(marks)).allMatch(ledger::contains);
            assertThat(ledger.contains(Ledger.mark(70_000, "communityIds", 3, 7)))
                    .isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"5", "1.5", "'two'"})
    void unknownFormatIsRefusedUntouchedAndBlocksNoOtherName(String format) {
        club.write(as(RELATIONSHIPS), TWO);
        club.run("MATCH (r:ItemRun) SET r.formatVersion = " + format);
        Set<String> before = club.snapshot();
        club.meanwhile = () -> {
            throw new AssertionError("It should be refused before computing");
        };

        assertThatThrownBy(() -> club.write(as(LABELS), TWO))
                .hasMessageContainingAll("'club'", "knows only formats 1 to 4");
        assertThatThrownBy(() -> club.clear("club")).hasMessageContaining("knows only formats 1 to 4");
        assertThat(club.snapshot()).isEqualTo(before);

        club.meanwhile = () -> {};
        club.write(as(RELATIONSHIPS, "other", "", 100), TWO);
        assertThat(club.snapshot()).containsAll(before);
    }

    @ParameterizedTest
    @EnumSource
    void resultSurvivesAnImportThatChangesNodeIds(WriteAs form) {
        club.write(as(form), TWO);
        club.exportAndImport();

        assertThat(club.write(as(form), TWO)).isEqualTo(new WriteReport(0, 0, 0, List.of()));
        assertThat(club.value("MATCH (r:ItemRun) RETURN r.nodeId = id(r)")).isEqualTo(true);
        assertThat(club.clear("club").membershipsDeleted()).isEqualTo(9);
    }

    @Test
    void tooManyLabelsAreRefusedBeforeAnyWrite() {
        WriteSettings one =
                new WriteSettings("club", LABELS, "C", "M", "Refused", 1, "p", 10, false, "P", CaptionKeys.DEFAULT);
        Set<String> before = club.snapshot();

        assertThatThrownBy(() -> club.write(one, TWO)).hasMessageContainingAll("2 communities", "maxLabels is 1");
        assertThat(club.snapshot()).isEqualTo(before);
        try (Transaction transaction = club.database.beginTx()) {
            assertThat(transaction.getAllLabels())
                    .noneMatch(label -> label.name().startsWith("Refused"));
        }
    }

    @Test
    void settingsThatCannotBeStoredAreRefused() {
        assertThatThrownBy(() ->
                        new WriteSettings("n", LABELS, "ItemRun", "M", "C", 1, "p", 1, false, "P", CaptionKeys.DEFAULT))
                .hasMessageContaining("communityLabel cannot be 'ItemRun'");
        assertThatThrownBy(() -> as(LABELS, "n", "\0", 1)).hasMessageContaining("null character");
        assertThatThrownBy(() -> as(LABELS, "n", "", Integer.MAX_VALUE)).hasMessageContaining("batchSize");
    }
}
