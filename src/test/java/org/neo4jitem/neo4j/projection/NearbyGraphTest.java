package org.neo4jitem.neo4j.projection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.NullLog;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.detection.local.LocalGraph;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.neo4j.kernel.KernelCounts;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.TestServer;

class NearbyGraphTest {
    private final TestServer server = TestServer.shared();

    /** Exact counts would cost a pass over the transaction's changes, or under a restricted role over the store. */
    @Test
    void theSizeOfTheGraphComesFromTheCommittedCounts() {
        server.run("CREATE (:Person)-[:FRIEND]->(:Person), (:Dog)");
        try (Transaction transaction = server.database().beginTx();
                Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            Label person = Label.label("Person");
            transaction
                    .createNode(person)
                    .createRelationshipTo(transaction.createNode(person), RelationshipType.withName("FRIEND"));
            LabelledGraph graph = new LabelledGraph(
                    transaction,
                    NullLog.getInstance(),
                    Selection.parse("labels", "Person"),
                    Selection.parse("types", "FRIEND"),
                    null,
                    GraphOptions.DEFAULT);

            LocalGraph nearby = graph.nearby(arena, workers);

            assertThat(new KernelCounts(nearby.nodeCount(), nearby.relationshipCount()))
                    .isEqualTo(new KernelCounts(2, 1));
            assertThat(graph.counts()).contains(new KernelCounts(4, 2));
        }
    }
}
