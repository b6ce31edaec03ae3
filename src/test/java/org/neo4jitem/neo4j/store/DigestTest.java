package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.NullLog;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.config.StoredConfig;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.neo4j.projection.LabelledGraph;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.Origin;
import org.neo4jitem.testing.TestServer;

/** Which nodes a warm start takes for changed, among six weighted cliques of five. Ids may share a slot by chance. */
class DigestTest {
    private static final String DETECT =
            "CALL item.detect('Person', 'FRIEND', {name: 'n', relationshipWeightProperty: 'w', writeAs: $form})";

    private final TestServer server = TestServer.shared();

    @BeforeEach
    void detectInCliques() {
        server.run("UNWIND range(0, 29) AS id CREATE (:Person {id: id})");
        server.run("""
                MATCH (a:Person), (b:Person) WHERE a.id < b.id AND a.id / 5 = b.id / 5
                CREATE (a)-[:FRIEND {w: 1 + (a.id + b.id) % 3}]->(b)""");
        server.run(DETECT, Map.of("form", "relationships"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"relationships", "labels", "property"})
    void newEdgeMarksItsEndsUntilTheNextWrite(String form) {
        server.run(DETECT, Map.of("form", form));
        assertThat(changed(3)).contains(List.of());

        server.run("MATCH (a:Person {id: 3}), (b:Person {id: 17}) CREATE (a)-[:FRIEND {w: 50}]->(b)");
        assertMarks(List.of(3L, 17L));

        server.run(DETECT, Map.of("form", form));
        assertThat(changed(3)).contains(List.of());
    }

    @Test
    void deletedNodeMarksItsNeighboursThoughAllOthersMoveUp() {
        server.run("MATCH (p:Person {id: 0}) DETACH DELETE p");

        assertMarks(List.of(1L, 2L, 3L, 4L));
    }

    @Test
    void newNodesOtherWeightsAndEditedMembershipsAreMarked() {
        server.run("""
                MATCH (:Person {id: 5})-[r:FRIEND]-(:Person {id: 6}), (:Person {id: 20})-[m:MEMBER_OF]->()
                SET r.w = 10 DELETE m CREATE (:Person {id: 30})""");

        assertMarks(List.of(5L, 6L, 20L, 30L));
    }

    @Test
    void scaleOfTheWeightsMarksNoneAndOtherSettingsAll() {
        server.run("MATCH ()-[r:FRIEND]->() SET r.w = r.w * 0.37");

        assertThat(changed(3)).contains(List.of());
        assertThat(changed(4).orElseThrow()).hasSize(30);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r.plannedIds = null, r.plannedCover = null",
                "r.plannedIds = r.plannedIds[..3]",
                "r.nodeId = r.nodeId + 1",
                "r.status = 'writing', r.plannedWarmStart = true"
            })
    void withoutATrustworthyDigestNothingIsKnown(String edit) {
        server.run("MATCH (r:ItemRun) SET " + edit);

        assertThat(changed(3)).isEmpty();
    }

    private void assertMarks(List<Long> people) {
        assertThat(changed(3).orElseThrow()).containsAll(people).hasSizeLessThanOrEqualTo(2 * people.size() + 2);
    }

    @SuppressWarnings("removal")
    private Optional<List<Long>> changed(int minCommunitySize) {
        Config config = new Config(Map.of("minCommunitySize", minCommunitySize), "n");
        try (Transaction transaction = server.database().beginTx();
                Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(2, Monitor.NONE)) {
            // The scan needs the clock that a statement starts.
            transaction.execute("RETURN 1").close();
            Projection today = new LabelledGraph(
                            transaction,
                            NullLog.getInstance(),
                            Selection.parse("labels", "Person"),
                            Selection.parse("types", "FRIEND"),
                            "w",
                            GraphOptions.DEFAULT)
                    .project(arena, workers);
            Origin origin = Origin.of(
                    today.properties(), today.nodeIds(), StoredConfig.of(config).settingsText(), arena, workers);
            Caller caller = new Caller(server.database(), transaction);
            return WarmStart.read(caller, config.writeSettings(), today.nodeIds(), arena, workers)
                    .state()
                    .earlier(today.nodeIds(), origin, false, arena, workers)
                    .orElseThrow()
                    .changed()
                    .map(nodes -> IntStream.range(0, today.properties().graph().nodeCount())
                            .filter(nodes::contains)
                            .mapToObj(node -> (Long) transaction
                                    .getNodeById(today.nodeIds().get(node))
                                    .getProperty("id"))
                            .toList());
        }
    }
}
