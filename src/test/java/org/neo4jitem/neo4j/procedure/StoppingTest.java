package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.procedure.Leftovers.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.async.AsyncSession;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import org.neo4jitem.testing.TestServer;

class StoppingTest {
    /** Its rows are loops, so it needs no more memory however long it runs. */
    private static final String ENDLESS = "CALL item.cypher.detect('MATCH (n:Person) UNWIND range(1, 2000000000) AS i"
            + " RETURN n AS source, n AS target', {name: 'endless'})";

    private static final String RUNNING = "SHOW TRANSACTIONS YIELD transactionId, statusDetails, allocatedDirectBytes"
            + " WHERE statusDetails STARTS WITH 'item.'";

    private final TestServer server = TestServer.shared();
    private final Leftovers leftovers = new Leftovers();

    @Test
    void runningCallShowsItsPhaseAndCanBeTerminated() {
        People.twoCliques().create(server);
        CompletableFuture<List<Record>> call = CompletableFuture.supplyAsync(() -> server.run(ENDLESS));
        await(
                "the call runs",
                () -> !server.run(RUNNING + " AND allocatedDirectBytes > 0").isEmpty());

        Record shown = server.single(RUNNING);
        server.run("TERMINATE TRANSACTION $transactionId", shown.asMap());

        assertThat(shown.get("statusDetails").asString()).isEqualTo("item.cypher.detect 'endless': projection 0%");
        assertThatThrownBy(call::join).hasMessageContaining("terminated");
        assertStoppedCleanly();
    }

    @Test
    void timeoutStopsTheCall() {
        People.twoCliques().create(server);
        TransactionConfig timeout =
                TransactionConfig.builder().withTimeout(Duration.ofMillis(300)).build();

        try (Session session = server.driver().session()) {
            assertThatThrownBy(() -> session.run(ENDLESS, timeout).consume()).hasMessageContaining("timeout");
        }
        assertStoppedCleanly();
    }

    @Test
    void droppedClientStopsTheCall() {
        People.twoCliques().create(server);

        try (Driver client = GraphDatabase.driver(server.neo4j().boltURI(), AuthTokens.none())) {
            client.session(AsyncSession.class).runAsync(ENDLESS);
            await("the call runs", () -> !server.run(RUNNING).isEmpty());
        }

        await("the call ends", () -> leftovers.bytes() == 0);
        assertStoppedCleanly();
    }

    @Test
    void everyPhaseIsShownLoggedAndStoppable() {
        People.planted(200, 5, 0.4, 0.03).create(server);
        List<String> shown = new ArrayList<>();
        detect(transaction -> {}, "no phase", shown);
        List<String> starts = shown.stream()
                .filter(status -> status.endsWith(" 0%"))
                .distinct()
                .toList();
        server.run("CALL item.clear('Person/FRIEND')");

        assertThat(starts).hasSizeGreaterThanOrEqualTo(6);
        assertThat(shown)
                .anyMatch(status -> status.matches(".*: projection [1-9]\\d*%"))
                .endsWith("");
        for (String start : starts) {
            List<String> beforeStop = new ArrayList<>();
            assertThatThrownBy(() -> detect(Transaction::terminate, start, beforeStop))
                    .as(start)
                    .isInstanceOf(TransactionTerminatedException.class);
            assertThat(beforeStop).last().isEqualTo(start);
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            leftovers.assertNone();
        }
        server.run("CALL item.detect('Person', 'FRIEND', {name: 'logged'})");
        for (String start : starts) {
            String phase = start.replaceAll(".*: | 0%", "");
            assertThat(server.log()).anyMatch(line -> line.contains("item.detect 'logged': " + phase + " took "));
        }
    }

    private void detect(Consumer<Transaction> action, String atStatus, List<String> shown) {
        try (Transaction transaction = server.database().beginTx()) {
            ItemProcedures procedures = DirectCall.procedures(server, transaction, status -> {
                shown.add(status);
                if (status.equals(atStatus)) {
                    action.accept(transaction);
                }
            });
            procedures.detect("Person", "FRIEND", Map.of("concurrency", 4L)).close();
        }
    }

    private void assertStoppedCleanly() {
        leftovers.assertNone();
        assertThat(server.run("MATCH (n) WHERE NOT n:Person RETURN n")).isEmpty();
        assertThat(server.single("CALL item.detect('Person', 'FRIEND', {name: 'endless'})")
                        .asMap())
                .containsEntry("membershipsCreated", 13L);
    }
}
