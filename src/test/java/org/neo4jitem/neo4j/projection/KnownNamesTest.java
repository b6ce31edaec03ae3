package org.neo4jitem.neo4j.projection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.NullLog;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Altered;
import org.neo4jitem.testing.TestServer;

class KnownNamesTest {
    private final TestServer server = TestServer.shared();

    @Test
    void databaseThatNeverHadALabelOrATypeHoldsAnEmptyGraph() {
        server.run("CREATE (:Person)-[:KNOWS]->(:Person), ()");

        assertThat(sizeIf("getAllLabels", List.of(), "Never", "KNOWS")).containsExactly(0, 0);
        assertThat(sizeIf("getAllLabels", List.of(Label.label("ItemRun")), "Never", "KNOWS"))
                .containsExactly(0, 0);
        assertThat(sizeIf("getAllRelationshipTypes", List.of(), "Person", "NEVER"))
                .containsExactly(2, 0);
    }

    private List<Integer> sizeIf(String method, List<?> tokens, String label, String type) {
        try (Transaction real = server.database().beginTx();
                Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            Projection projection = new LabelledGraph(
                            Altered.of(Transaction.class, real, Map.of(method, none -> tokens)),
                            NullLog.getInstance(),
                            new Selection(List.of(label)),
                            new Selection(List.of(type)),
                            null,
                            GraphOptions.DEFAULT)
                    .project(arena, workers);
            return List.of(
                    projection.properties().graph().nodeCount(),
                    projection.properties().graph().edgeCount());
        }
    }
}
