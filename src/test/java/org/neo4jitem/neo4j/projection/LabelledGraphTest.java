package org.neo4jitem.neo4j.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.logging.Log;
import org.neo4j.logging.NullLog;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Altered;
import org.neo4jitem.testing.TestServer;

/** Every way of reading gives the graph that Cypher describes. */
class LabelledGraphTest {
    private static final String PAIRS = """
            MATCH (a:A|B)-[r:R|S]-(b:A|B) WHERE id(a) < id(b)
            WITH id(a) AS a, id(b) AS b, sum(coalesce(r.w, 1.0)) AS weight WHERE weight > 0
            RETURN [a, b] AS pair, weight""";

    private final TestServer server = TestServer.shared();
    private final List<String> logged = new ArrayList<>();
    private final Log log =
            Altered.of(Log.class, NullLog.getInstance(), Map.of("warn", text -> logged.add(String.valueOf(text[0]))));

    @Test
    void wholeStoreTypeIndexAndExpansionAgreeWithCypher() {
        createUntidyGraph();
        assertReadsAsCypherDoes(UnaryOperator.identity());

        server.run("MATCH (a:A) UNWIND range(1, 30) AS i CREATE (a)-[:OTHER]->(a)");
        assertReadsAsCypherDoes(UnaryOperator.identity());

        server.run("CREATE (c:C) WITH c UNWIND range(1, 6000) AS i CREATE (c)-[:R]->(c)");
        assertReadsAsCypherDoes(UnaryOperator.identity());
        assertThat(logged).isEmpty();
    }

    @Test
    void partitionsOfALargeScanAddUp() {
        server.run("""
                UNWIND range(1, 95) AS i CREATE (n:A:B) WITH collect(n) AS all
                UNWIND all AS a UNWIND all AS b CREATE (a)-[:R {w: id(a) % 3}]->(b)""");
        server.run("CREATE (:A)-[:S]->(:B)");
        assertReadsAsCypherDoes(UnaryOperator.identity());

        server.run("MATCH (a:A) UNWIND range(1, 60) AS i CREATE (a)-[:OTHER]->(a)");
        assertReadsAsCypherDoes(UnaryOperator.identity());
    }

    @Test
    void lookupIndexesAreNotNeeded() {
        createUntidyGraph();
        for (Record index : server.run("SHOW LOOKUP INDEXES YIELD name")) {
            server.run("DROP INDEX $name", index.asMap());
        }
        try {
            assertReadsAsCypherDoes(UnaryOperator.identity());
            assertReadsAsCypherDoes(LabelledGraphTest::withUncommittedChange);
        } finally {
            server.run("CREATE LOOKUP INDEX FOR (n) ON EACH labels(n)");
            server.run("CREATE LOOKUP INDEX FOR ()-[r]-() ON EACH type(r)");
            server.run("CALL db.awaitIndexes()");
        }
    }

    @Test
    void publicApiTakesOverWhereTheInternalOneIsMissing() {
        createUntidyGraph();

        assertReadsAsCypherDoes(real -> Altered.of(Transaction.class, real, Map.of()));
        assertThat(logged).isEmpty();
        assertReadsAsCypherDoes(real -> lacking("createExecutionContext", (InternalTransaction) real));
        assertThat(logged).isNotEmpty().allMatch(line -> line.contains("internal API differs"));
    }

    @Test
    void starLeavesOutWhatAnotherCallWritesMeanwhile() {
        server.run("UNWIND range(1, 10) AS i CREATE (a:A)-[:R]->(:A)-[:R]->(:A)-[:R]->(a)");
        AtomicBoolean written = new AtomicBoolean();
        Monitor writingAtFirstNode = () -> {
            if (!written.getAndSet(true)) {
                server.run("CALL item.detect('A', 'R')");
            }
        };
        Selection all = Selection.parse("labels", "*");

        try (Transaction transaction = server.database().beginTx();
                Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, writingAtFirstNode)) {
            transaction.execute("RETURN 1").close();
            Graph graph = new LabelledGraph(transaction, log, all, all, null, GraphOptions.DEFAULT)
                    .project(arena, workers)
                    .properties()
                    .graph();

            assertThat(List.of(graph.nodeCount(), graph.edgeCount())).containsExactly(30, 30);
        }
        assertThat(server.run("MATCH (c:Community) RETURN c")).hasSize(10);
    }

    @Test
    void workersSeeOnlyWhatTheCallerMay() {
        createUntidyGraph();
        server.run("MATCH (a:A), (b:B) WHERE a.id = b.id + 7 CREATE (a)-[:SECRET]->(b)");
        List<String> types = List.of("R", "S", "SECRET");

        try (InternalTransaction full = (InternalTransaction) server.database().beginTx();
                InternalTransaction limited = ((GraphDatabaseAPI) server.database())
                        .beginTransaction(KernelTransaction.Type.EXPLICIT, denying("SECRET", full))) {
            // Neo4j hides the type's very name; showing it lets the scan ask for those relationships.
            Transaction informed = Altered.of(
                    InternalTransaction.class,
                    limited,
                    Map.of("getAllRelationshipTypes", none -> full.getAllRelationshipTypes()));

            assertThat(read(informed, types, 4).keySet())
                    .isEqualTo(expected().keySet())
                    .hasSizeLessThan(read(full, types, 4).size());
        }
    }

    /** Community Edition has no roles, but its kernel enforces whatever rights it is given. */
    private static SecurityContext denying(String type, InternalTransaction full) {
        Integer denied = full.kernelTransaction().tokenRead().relationshipType(type);
        Function<Object[], Object> isOther = arguments -> !denied.equals(arguments[0]);
        return full.securityContext()
                .withMode(Altered.of(
                        AccessMode.class,
                        full.securityContext().mode(),
                        Map.of(
                                "allowsTraverseAllRelTypes", none -> false,
                                "allowsTraverseRelType", isOther,
                                "allowsTraverseAllRelsWithType", isOther,
                                "allowsTraverseRelationship", isOther)));
    }

    private void createUntidyGraph() {
        server.run("""
                UNWIND range(0, 59) AS id CREATE (n {id: id})
                FOREACH (x IN CASE WHEN id % 2 = 0 THEN [1] END | SET n:A)
                FOREACH (x IN CASE WHEN id % 3 = 0 THEN [1] END | SET n:B)
                WITH collect(n) AS all UNWIND range(1, 400) AS i
                WITH i, all[i * i % 59] AS a, all[(i * 7 + i / 60) % 60] AS b
                FOREACH (x IN CASE WHEN i % 3 > 0 THEN [1] END | CREATE (a)-[:R {w: i % 5}]->(b))
                FOREACH (x IN CASE WHEN i % 2 > 0 THEN [1] END | CREATE (b)-[:S]->(a))""");
    }

    private void assertReadsAsCypherDoes(UnaryOperator<Transaction> view) {
        Map<List<Long>, Double> expected = expected();
        double mean = expected.values().stream().mapToDouble(w -> w).average().orElseThrow();
        for (int threads : new int[] {1, 8}) {
            try (Transaction transaction = server.database().beginTx()) {
                Map<List<Long>, Double> found = read(view.apply(transaction), List.of("R", "S"), threads);

                assertThat(found.keySet().equals(expected.keySet()))
                        .as("the same pairs")
                        .isTrue();
                found.forEach((pair, weight) -> assertThat(weight * mean).isCloseTo(expected.get(pair), within(1e-4)));
            }
        }
    }

    private Map<List<Long>, Double> expected() {
        Map<List<Long>, Double> weights = new HashMap<>();
        for (Record row : server.run(PAIRS)) {
            weights.put(
                    row.get("pair").asList(id -> id.asLong()), row.get("weight").asDouble());
        }
        return weights;
    }

    private Map<List<Long>, Double> read(Transaction transaction, List<String> types, int threads) {
        transaction.execute("RETURN 1").close();
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            Projection projection = new LabelledGraph(
                            transaction,
                            log,
                            new Selection(List.of("A", "B")),
                            new Selection(types),
                            "w",
                            GraphOptions.DEFAULT)
                    .project(arena, workers);
            Graph graph = projection.properties().graph();
            Map<List<Long>, Double> weights = new HashMap<>();
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                int source = graph.source(edge);
                int target = graph.target(edge);
                weights.put(
                        List.of(
                                projection.nodeIds().get(source),
                                projection.nodeIds().get(target)),
                        graph.weight(graph.arcBetween(source, target)));
            }
            return weights;
        }
    }

    private static Transaction withUncommittedChange(Transaction transaction) {
        transaction.createNode();
        return transaction;
    }

    private static Transaction lacking(String method, InternalTransaction real) {
        KernelTransaction kernel = Altered.of(KernelTransaction.class, real.kernelTransaction(), Map.of(method, any -> {
            throw new NoSuchMethodError(method);
        }));
        return Altered.of(InternalTransaction.class, real, Map.of("kernelTransaction", none -> kernel));
    }
}
