package org.neo4jitem.neo4j.procedure;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4jitem.testing.TestServer;

class PredictTest {
    private static final String PREDICT = "CALL item.predict('Person', 'FRIEND', ";
    private static final String COLUMNS = " YIELD source, target, score, communityId, commonNeighbours ";
    private static final String ROWS =
            COLUMNS + "RETURN source.id AS source, target.id AS target, score, communityId, commonNeighbours";

    private final TestServer server = TestServer.shared();
    private final Leftovers leftovers = new Leftovers();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void missingEdgeOfACliqueComesFirstWithItsReason(boolean refine) {
        cliquesWithAGap();

        Record best = predict("{topK: 1, refine: " + refine + "}").stream()
                .max(Comparator.comparing(row -> row.get("score").asDouble()))
                .orElseThrow();

        assertThat(List.of(best.get("source").asInt(), best.get("target").asInt()))
                .containsExactlyInAnyOrder(1, 2);
        assertThat(best.asMap()).containsEntry("communityId", 0L).containsEntry("commonNeighbours", 7L);
    }

    @Test
    void rowsAreUnlinkedPairsBestFirstAndTheSameHoweverTheyAreAskedFor() {
        People.planted(120, 4, 0.4, 0.02).create(server);
        List<Record> rows = predict("{topK: 3, concurrency: 1}");

        assertThat(rows.stream().collect(groupingBy(row -> row.get("source"))).values())
                .hasSize(120)
                .allSatisfy(ofSource -> assertThat(ofSource)
                        .hasSize(3)
                        .map(row -> row.get("score").asDouble())
                        .isSortedAccordingTo(Comparator.reverseOrder())
                        .allMatch(score -> score > 0 && score < 1));
        assertThat(predict("{topK: 3, concurrency: 4}")).isEqualTo(rows);
        assertThat(server.run("CALL item.cypher.predict($query, {topK: 3})" + ROWS, Map.of("query", People.PAIRS)))
                .isEqualTo(rows);
        assertThat(server.run(PREDICT + "{})" + COLUMNS + """
                        WITH * WHERE source = target OR (source)--(target)
                                     OR commonNeighbours <> COUNT { (source)--()--(target) }
                        RETURN source""")).isEmpty();
        leftovers.assertNone();
    }

    @Test
    void sourcesCountOnceAndThoseOutsideTheGraphNotAtAll() {
        cliquesWithAGap();
        server.run("CREATE (:Stranger)");
        String found = "MATCH (p:Person {id: 1}), (s:Stranger) " + PREDICT;
        List<Record> ofOne = predict("{}").stream()
                .filter(row -> row.get("source").asInt() == 1)
                .toList();

        assertThat(server.run(found + "{sourceNodes: p})" + ROWS)).isNotEmpty().isEqualTo(ofOne);
        assertThat(server.run(found + "{sourceNodes: [p, s, p]})" + ROWS)).isEqualTo(ofOne);
        assertThat(server.run(found + "{sourceNodes: s})" + ROWS)).isEmpty();
        assertThat(predict("{sourceNodes: []}")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "'Ann'", "[p, 1]", "[null]", "[[p]]", "{id: 1}"})
    void valueThatIsNoNodeIsRefusedByEveryProcedure(String value) {
        new People().pair(0, 1).create(server);

        for (String procedure : List.of("predict", "stats")) {
            assertThatThrownBy(() -> server.run("MATCH (p:Person) CALL item." + procedure
                            + "('Person', 'FRIEND', {sourceNodes: " + value + "}) YIELD "
                            + (procedure.equals("stats") ? "name" : "score") + " RETURN 1"))
                    .hasMessageContaining("'sourceNodes' must be a node or a list of nodes");
        }
    }

    @Test
    void twoSidedGraphGetsPredictionsAcrossItsSides() {
        People graph = new People();
        for (int person = 0; person < 24; person++) {
            for (int film = 0; film < 12; film++) {
                if (person % 2 == film % 2 && person % 12 != film) {
                    graph.pair(person, 100 + film);
                }
            }
        }
        graph.pair(0, 101).create(server);

        assertThat(predict("{}"))
                .isNotEmpty()
                .allMatch(row ->
                        (row.get("source").asInt() < 100) != (row.get("target").asInt() < 100));
    }

    @Test
    void weightsDecideBetweenCandidatesThatAreOtherwiseAlike() {
        new People().clique(0, 6).clique(6, 12).pair(12, 0).pair(12, 6).create(server);

        for (int heavy : new int[] {0, 6}) {
            server.run(
                    "MATCH (:Person {id: 12})-[r]-(p) SET r.w = CASE p.id WHEN $heavy THEN 5 ELSE 0.2 END",
                    Map.of("heavy", heavy));
            Record best = server.single("MATCH (p:Person {id: 12}) " + PREDICT
                    + "{sourceNodes: p, topK: 1, relationshipWeightProperty: 'w'})" + ROWS);
            assertThat(best.get("target").asInt()).isBetween(heavy + 1, heavy + 5);
        }
    }

    @Test
    void communityIsTheStoredOneAtTheLevelAskedFor() {
        People.planted(60, 3, 0.7, 0.01).create(server);
        server.run("CALL item.detect('Person', 'FRIEND', {maxCommunitySize: 6})");
        server.run("CALL item.detect('Person', 'FRIEND', {maxCommunitySize: 12, hierarchy: true})");

        for (int level : new int[] {0, 1}) {
            assertThat(server.run(
                            PREDICT + "{maxCommunitySize: 12, warmStart: true, level: $level})" + COLUMNS + """
                                    WITH * WHERE communityId IS NOT NULL
                                    RETURN DISTINCT all(p IN [source, target] WHERE EXISTS {
                                      (p)-[:MEMBER_OF]->()-[:PART_OF*0..]->({communityId: communityId, level: $level})
                                    })""",
                            Map.of("level", level)))
                    .map(row -> row.get(0).asBoolean())
                    .containsExactly(true);
        }
    }

    @Test
    void graphWithoutEdgesOrNodesHasNoRows() {
        People.twoCliques().create(server);
        assertThat(predict("{topK: 2147483647}")).hasSize(2 * 6 * 5);

        server.run("MATCH ()-[r]->() DELETE r");
        assertThat(predict("{}")).isEmpty();
        server.run("MATCH (n) DELETE n");
        assertThat(predict("{}")).isEmpty();
    }

    @Test
    void keysOfPredictionRaiseTheEstimateAndAreNoReasonToWrite() {
        People.planted(120, 4, 0.4, 0.02).create(server);
        String one = "MATCH (p:Person {id: 1}) ";
        String estimate =
                one + "CALL item.estimate('Person', 'FRIEND', {concurrency: 1%s}) YIELD bytesMax RETURN bytesMax";
        List<Long> bytes = List.of("", ", topK: 50", ", sourceNodes: [p, p]").stream()
                .map(keys -> server.single(estimate.formatted(keys)).get(0).asLong())
                .toList();
        assertThat(bytes.get(2)).isGreaterThan(bytes.get(0));
        assertThat(bytes.get(1) - bytes.get(2)).isEqualTo(120 * (32 + 42L * 50) - (32 + 42L * 10));

        server.run("CALL item.detect('Person', 'FRIEND')");
        Record rerun = server.single(one + "CALL item.detect('Person', 'FRIEND', {topK: 2, sourceNodes: [p]})"
                + " YIELD batches, warnings, configuration"
                + " RETURN batches, warnings, configuration.sourceNodes = [p] AS reported");
        assertThat(rerun.asMap()).isEqualTo(Map.of("batches", 0L, "warnings", List.of(), "reported", true));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rehearsal", "prediction"})
    void callCanBeStoppedInItsOwnPhases(String phase) {
        cliquesWithAGap();

        try (Transaction transaction = server.database().beginTx()) {
            ItemProcedures procedures = DirectCall.procedures(server, transaction, status -> {
                if (status.contains(": " + phase)) {
                    transaction.terminate();
                }
            });
            assertThatThrownBy(() -> procedures.predict("Person", "FRIEND", Map.of()))
                    .isInstanceOf(TransactionTerminatedException.class);
        }
        leftovers.assertNone();
    }

    private void cliquesWithAGap() {
        new People().clique(0, 9).clique(8, 15).clique(14, 20).create(server);
        server.run("MATCH (:Person {id: 1})-[r]-(:Person {id: 2}) DELETE r");
    }

    private List<Record> predict(String config) {
        return server.run(PREDICT + config + ")" + ROWS);
    }
}
