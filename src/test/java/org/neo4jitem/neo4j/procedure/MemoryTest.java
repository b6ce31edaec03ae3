package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_database_max_size;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_global_max_size;
import static org.neo4j.configuration.GraphDatabaseSettings.memory_transaction_max_size;
import static org.neo4jitem.neo4j.procedure.People.PAIRS;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.Transaction;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4j.graphdb.config.Setting;
import org.neo4jitem.testing.TestServer;

class MemoryTest {
    private static final long MIB = 1 << 20;
    private static final String STREAM = "CALL item.stream('Person', 'FRIEND')";
    private static final SessionConfig ROW_BY_ROW =
            SessionConfig.builder().withFetchSize(1).build();

    private final TestServer server = TestServer.shared();
    private final Leftovers leftovers = new Leftovers();

    @Test
    void graphThatCannotFitIsRefusedWithTheNeedTheLimitAndTheSetting() {
        server.run("UNWIND range(1, 400) AS id CREATE (:Person {id: id})");
        String clique = "CALL item.cypher.detect('MATCH (source), (target) WHERE source.id < target.id RETURN *',"
                + " {name: 'clique', refine: false})";

        for (Setting<Long> limit : List.of(
                memory_transaction_max_size,
                memory_transaction_database_max_size,
                memory_transaction_global_max_size)) {
            server.withSetting(
                    limit,
                    32 * MIB,
                    () -> assertThatThrownBy(() -> server.run(clique))
                            .as("an error that drivers do not retry")
                            .isInstanceOf(ClientException.class)
                            .hasMessageFindingMatch("needs at least \\d{3}\\.\\d MiB")
                            .hasMessageContaining(" " + limit.name() + " is 32.0 MiB"));
        }
        server.withSetting(
                memory_transaction_global_max_size,
                64 * MIB,
                () -> server.withSetting(
                        memory_transaction_max_size,
                        32 * MIB,
                        () -> assertThatThrownBy(() -> server.run(clique))
                                .as("every limit that is too low, the lowest first")
                                .hasMessageContaining("but db.memory.transaction.max is 32.0 MiB and"
                                        + " dbms.memory.transaction.total.max is 64.0 MiB")));
        leftovers.assertNone();
        assertThat(server.run("MATCH (n) RETURN n")).hasSize(400);
    }

    @Test
    void estimateHoldsTheTruePeak() {
        People.planted(400, 10, 0.4, 0.01).create(server);

        for (String config : List.of("{name: 'peak'}", "{name: 'peak', refine: false}")) {
            Record estimate = server.single("CALL item.estimate('Person', 'FRIEND', " + config + ")");
            Record summary = server.single("CALL item.stats('Person', 'FRIEND', " + config + ")");

            assertPeakWasForeseen("detect", config);
            assertThat(estimate.get("nodeCount")).isEqualTo(summary.get("nodeCount"));
            assertThat(estimate.get("relationshipCount")).isEqualTo(summary.get("relationshipCount"));
            assertThat(estimate.get("requiredMemory").asString()).matches("\\[[\\d.]+ .iB \\.\\.\\. [\\d.]+ .iB]");
        }
    }

    /** A ring of cliques has many levels and few edges for each node. */
    @Test
    void estimateAlsoHoldsForLevelsWarmStartsAndPrediction() {
        People ring = new People();
        for (int first = 0; first < 2000; first += 4) {
            ring.clique(first, first + 4).pair(first, (first + 5) % 2000);
        }
        ring.create(server);
        Record first = server.single("CALL item.detect('Person', 'FRIEND', {name: 'ring'})");
        assertThat(first.get("levelSizes").size()).isGreaterThan(2);
        server.run("MATCH (a:Person {id: 1}), (b:Person {id: 900}) CREATE (a)-[:FRIEND]->(b)");

        assertPeakWasForeseen("hierarchy", "{name: 'ring'}");
        assertPeakWasForeseen("stream", "{name: 'ring', level: 2}");
        assertPeakWasForeseen("detect", "{name: 'ring', warmStart: true}");
        assertPeakWasForeseen("detect", "{name: 'ring', warmStart: true, hierarchy: true}");
        assertPeakWasForeseen("predict", "{name: 'ring', topK: 50}");
    }

    private void assertPeakWasForeseen(String procedure, String config) {
        Record estimate = server.single("CALL item.estimate('Person', 'FRIEND', " + config + ")");
        server.run("CALL item." + procedure + "('Person', 'FRIEND', " + config + ")");
        List<String> ends = server.log().stream()
                .filter(line -> line.matches(".*item\\." + procedure + " '\\w+': finished.*"))
                .toList();
        assertThat(Long.parseLong(ends.get(ends.size() - 1).replaceAll(".* peak (\\d+) bytes.*", "$1")))
                .as(procedure + config)
                .isBetween(
                        estimate.get("bytesMin").asLong(),
                        estimate.get("bytesMax").asLong());
    }

    @Test
    void estimateAnswersWhenEvenTheProjectionDoesNotFit() {
        new People().clique(0, 180).create(server);
        // Without refinement all triangles count, so the estimate from counts differs from the exact one.
        String estimate = "CALL item.estimate('Person', 'FRIEND', {refine: false})";
        Record exact = server.single(estimate);

        // Any query takes the first two mebibytes for itself.
        server.withSetting(memory_transaction_max_size, 2 * MIB + MIB / 4, () -> {
            Record counted = server.single(estimate);

            assertThat(counted.get("nodeCount")).isEqualTo(exact.get("nodeCount"));
            assertThat(counted.get("relationshipCount")).isEqualTo(exact.get("relationshipCount"));
            assertThat(counted.get("bytesMax")).isNotEqualTo(exact.get("bytesMax"));
            assertThat(counted.get("bytesMax").asLong()).isGreaterThan(MIB);
        });
    }

    @Test
    void unreadStreamCountsAgainstItsTransactionHoldsNoThreadAndEndsWithIt() {
        People.planted(200, 5, 0.4, 0.03).create(server);

        try (Session session = server.driver().session(ROW_BY_ROW);
                Transaction open = session.beginTransaction()) {
            open.run(STREAM).next();

            assertThat(leftovers.newThreads()).isEmpty();
            assertThat(server.run("SHOW TRANSACTIONS YIELD allocatedDirectBytes WHERE allocatedDirectBytes > 0"))
                    .extracting(row -> row.get(0).asLong())
                    .containsExactly(leftovers.bytes());
        }
        leftovers.assertNone();
    }

    @Test
    void limitedStreamIsFreedWithItsStatement() {
        People.twoCliques().create(server);

        try (Session session = server.driver().session();
                Transaction open = session.beginTransaction()) {
            assertThat(open.run("UNWIND range(1, 3) AS i CALL (i) { " + STREAM
                                    + " YIELD node RETURN node LIMIT 1 } RETURN node")
                            .list())
                    .hasSize(3);
            leftovers.assertNone();
        }
    }

    @Test
    void unreadStreamEndsWithADroppedClient() {
        People.planted(200, 5, 0.4, 0.03).create(server);

        try (Driver client = GraphDatabase.driver(server.neo4j().boltURI(), AuthTokens.none())) {
            client.session(ROW_BY_ROW).beginTransaction().run(STREAM).next();
            assertThat(leftovers.bytes()).isPositive();
        }
        Leftovers.await("the memory is freed", () -> leftovers.bytes() == 0);
    }

    @Test
    void twoHundredMixedRunsLeaveNothing() {
        People.planted(60, 3, 0.5, 0.03).create(server);
        server.run("MATCH ()-[r]->() WITH r LIMIT 1 SET r.w = -1");

        for (int round = 0; round < 20; round++) {
            server.run("CALL item.detect('Person', 'FRIEND', {concurrency: 4})");
            server.run("CALL item.estimate('Person', 'FRIEND')");
            server.run(STREAM);
            server.run(STREAM + " YIELD node RETURN node LIMIT 1");
            server.run("CALL item.relationships('Person', 'FRIEND') YIELD source RETURN source LIMIT 1");
            server.run("CALL item.cypher.stream($q) YIELD node RETURN node LIMIT 1", Map.of("q", PAIRS));
            assertThatThrownBy(() -> server.run(STREAM + " YIELD communityId RETURN 1 / (communityId - 1)"))
                    .hasMessageContaining("by zero");
            assertThatThrownBy(() -> server.run("CALL item.stream('*', '*', {relationshipWeightProperty: 'w'})"))
                    .hasMessageContaining("not negative");
            abandonStream();
            cancelAtStatus(round % 5);
        }

        leftovers.assertNone();
        assertThat(server.log()).noneMatch(line -> line.contains("memory leak"));
    }

    private void abandonStream() {
        try (org.neo4j.graphdb.Transaction transaction = server.database().beginTx()) {
            transaction.execute(STREAM).next();
            transaction.terminate();
        }
    }

    private void cancelAtStatus(int index) {
        try (org.neo4j.graphdb.Transaction transaction = server.database().beginTx()) {
            int[] seen = {0};
            ItemProcedures procedures = DirectCall.procedures(server, transaction, status -> {
                if (seen[0]++ == index) {
                    transaction.terminate();
                }
            });
            assertThatThrownBy(() -> procedures.stream("Person", "FRIEND", Map.of()))
                    .isInstanceOf(TransactionTerminatedException.class);
        }
    }
}
