package org.neo4jitem.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.testing.TestServer;

/** The levels that a release stored open, whole, and a warm start goes on where that release stopped. */
class NovelResultsTest {
    static List<Release> releases() throws IOException {
        return Release.all().stream()
                .filter(release -> Files.exists(release.novelFile()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyResultIsKeptContinuedAndCleared(Release release) {
        Snapshot stored = release.novel();
        TestServer server = stored.restore();
        assertThat(Snapshot.of(server)).isEqualTo(stored);

        assertAnUnchangedGraphChangesNothing(server, stored);
        assertAnUnfinishedWarmStartIsContinued(server);
        assertANewcomerChangesLittle(server, stored);
        assertClearingLeavesWhatIsTheUsers(server);
    }

    private static void assertAnUnchangedGraphChangesNothing(TestServer server, Snapshot stored) {
        refined(stored).forEach(result -> assertNoChange(result, result.resume(server)));
        NovelResult.UNREFINED.forEach(result -> assertNoChange(result, result.detect(server)));

        assertThat(beyondLedgers(Snapshot.of(server))).containsExactlyElementsOf(beyondLedgers(stored));
    }

    /** Those that the release already had. */
    private static List<NovelResult> refined(Snapshot stored) {
        return NovelResult.REFINED.stream()
                .filter(result -> stored.items().stream()
                        .anyMatch(item -> PropertyText.of(result.name())
                                .equals(item.properties().get("name"))))
                .toList();
    }

    private static void assertNoChange(NovelResult result, Record summary) {
        assertThat(summary.asMap())
                .as(result.name())
                .containsEntry("membershipsCreated", 0L)
                .containsEntry("membershipsDeleted", 0L)
                .containsEntry("communitiesCreated", 0L)
                .containsEntry("communitiesChanged", 0L)
                .containsEntry("communitiesDeleted", 0L);
    }

    private static void assertAnUnfinishedWarmStartIsContinued(TestServer server) {
        Record summary = NovelResult.UNFINISHED_WARM_START.resume(server);

        assertThat(summary.get("warnings").asList(Value::asString)).anyMatch(text -> text.contains("began from a mix"));
        assertThat(summary.get("membershipsDeleted").asInt()).isLessThan(10);
        assertThat(NovelResult.UNFINISHED_WARM_START.status(server)).isEqualTo("complete");
    }

    private static void assertANewcomerChangesLittle(TestServer server, Snapshot stored) {
        server.run("""
                CREATE (witness:Person {name: 'Witness'}) WITH witness
                MATCH (p:Person) WHERE p.name IN ['Brevet', 'Chenildieu', 'Cochepaille', 'Judge']
                CREATE (witness)-[:FRIEND {weight: 2}]->(p)""");

        for (NovelResult result : refined(stored)) {
            Record summary = result.resume(server);
            assertThat(summary.get("membershipsCreated").asInt())
                    .as(result.name())
                    .isBetween(1, 5);
            assertThat(summary.get("membershipsDeleted").asInt())
                    .as(result.name())
                    .isLessThan(5);
        }
    }

    private static void assertClearingLeavesWhatIsTheUsers(TestServer server) {
        for (NovelResult result : NovelResult.values()) {
            server.run("CALL item.clear($name)", Map.of("name", result.name()));
        }

        Record left = server.single("""
                MATCH (:Community)-[:PART_OF {checked: true}]->(:Community {caption: 'The barricade'})
                RETURN COUNT { (:!Person&!Extra) } AS nodes, COUNT { ()-[:!FRIEND&!RIVAL]->() } AS relationships,
                       COUNT { (p:Person|Extra)
                        WHERE size(labels(p) + [key IN keys(p) WHERE key <> 'side']) > 2 } AS marked""");
        assertThat(left.asMap()).isEqualTo(Map.of("nodes", 2L, "relationships", 1L, "marked", 0L));
    }

    /** A ledger names its database, so a rerun in another writes it anew, and notes the time. */
    private static List<Snapshot.Item> beyondLedgers(Snapshot snapshot) {
        return snapshot.items().stream()
                .map(item -> {
                    if (!item.properties().containsKey("ledger0")) {
                        return item;
                    }
                    // Nothing continues a result above level 0, so its hash may go.
                    String key = item.properties().containsKey("lowestLevel") ? "lowestLevel" : "plannedCover";
                    return item.withProperties(Map.of(key, item.properties().get(key)));
                })
                .toList();
    }
}
