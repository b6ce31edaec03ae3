package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Club.setOf;
import static org.neo4jitem.neo4j.store.Club.startWaiting;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.DeadlockDetectedException;
import org.neo4jitem.testing.Altered;

/** A batch that waits, through any chain, for a lock of the transaction that waits for the batch. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CallersLocksTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};
    private static final Map<Long, Set<Integer>> STORED = Map.of(0L, setOf(range(0, 5)), 1L, setOf(range(4, 8)));
    private static final String CLIQUE = "MATCH (a:Person), (b:Person) WHERE a.id < b.id CREATE (a)-[:KNOWS]->(b)";
    private static final String FINISHED = "finished in that transaction";

    private final Club club = new Club(10);

    @Test
    void queryThatUsesAnIndexAndTheCreationOfAnotherBothFinish() {
        club.run(CLIQUE);
        club.run("CREATE INDEX FOR (p:Person) ON (p.id)");
        club.run("CALL db.awaitIndexes()");
        String pairs = "MATCH (source:Person)-[:KNOWS]->(target) USING INDEX source:Person(id) WHERE source.id >= 0"
                + " RETURN source, target";
        CompletableFuture<?> index;
        try (Session session = club.server.driver().session();
                org.neo4j.driver.Transaction caller = session.beginTransaction()) {
            caller.run(pairs).consume();
            index = startIndex();

            Record summary = caller.run(
                            "CALL item.cypher.detect($pairs, {name: 'club', writeAs: 'property', refine: false})",
                            Map.of("pairs", pairs))
                    .single();

            assertThat(summary.get("membershipsCreated").asLong()).isEqualTo(10);
            assertThat(summary.get("warnings").toString()).contains(FINISHED);
            caller.commit();
        }
        index.join();
        assertThat(club.read(as(PROPERTY))).isEqualTo(Map.of(0L, setOf(range(0, 10))));
        assertThat(club.value("MATCH (r:ItemRun) RETURN r.status")).isEqualTo("complete");
    }

    @Test
    void lookingForTheRunNodeUnderAConstraintDoesNotBlockItsCreation() {
        club.run(CLIQUE);
        club.run("CREATE CONSTRAINT FOR (r:ItemRun) REQUIRE r.name IS UNIQUE");
        String unlessStored = """
                OPTIONAL MATCH (r:ItemRun {name: 'Person/KNOWS'}) WITH r WHERE r IS NULL
                CALL item.detect('Person', 'KNOWS', {refine: false}) YIELD membershipsCreated
                RETURN sum(membershipsCreated)""";

        assertThat(club.value(unlessStored)).isEqualTo(10L);
        assertThat(club.value(unlessStored)).isEqualTo(0L);
    }

    @Test
    void nameIsHeldUntilTheCallerEndsAndARollbackIsRepaired() {
        CompletableFuture<?> index;
        try (Transaction caller = club.database.beginTx()) {
            lockLabel(caller, "Person");
            index = startIndex();

            assertThat(club.write(caller, as(PROPERTY), TWO).membershipsCreated())
                    .isEqualTo(9);

            try (Transaction second = club.database.beginTx()) {
                second.createNode();
                assertThatThrownBy(() -> club.clear(second, "club")).hasMessageContaining("still open");
            }
            assertThat(club.write(caller, as(PROPERTY), TWO)).isEqualTo(new WriteReport(0, 0, 0, List.of()));
        }
        index.join();
        assertThat(club.value("MATCH (r:ItemRun) RETURN r.status")).isEqualTo("writing");
        assertThat(club.write(as(PROPERTY), TWO).membershipsCreated()).isEqualTo(9);
        assertThat(club.read(as(PROPERTY))).isEqualTo(STORED);
    }

    @Test
    void clearingFinishesToo() {
        Set<String> untouched = club.snapshot();
        club.write(as(PROPERTY), TWO);
        CompletableFuture<?> index;
        try (Transaction caller = club.database.beginTx()) {
            lockLabel(caller, "Person");
            index = startIndex();

            assertThat(club.clear(caller, "club").membershipsDeleted()).isEqualTo(9);
            caller.commit();
        }
        index.join();
        assertThat(club.snapshot()).isEqualTo(untouched);
    }

    /** The batch is freed, and what is left is a deadlock between the two clients, which Neo4j ends itself. */
    @Test
    void batchThatWaitsInsideItsCommitForAClientThatWaitsForTheCallerIsFreed() {
        club.run("CREATE CONSTRAINT FOR (t:Ticket) REQUIRE t.id IS UNIQUE");
        try (Transaction caller = club.database.beginTx()) {
            lockTicket(caller, 1);
            // Neo4j ends the transaction that holds fewer locks, which the caller soon does not.
            CompletableFuture<?> other = startWaiting(() -> {
                try (Transaction transaction = club.database.beginTx()) {
                    transaction
                            .execute("MATCH (:Person {id: 7})-[r]-() SET r.seen = true")
                            .close();
                    return transaction.execute("CREATE (:Ticket {id: 1})");
                }
            });

            WriteReport report = club.write(caller, as(RELATIONSHIPS, "club", "", 100), TWO);
            caller.commit();

            assertThat(report.warnings()).singleElement().asString().contains(FINISHED);
            assertThatThrownBy(other::join).hasStackTraceContaining(DeadlockDetectedException.class.getName());
        }
        assertThat(club.read(as(RELATIONSHIPS))).isEqualTo(STORED);
    }

    @Test
    void chainThroughAnotherCallEndsAsADeadlockThatOneOfThemSurvives() {
        club.run("CREATE CONSTRAINT FOR (r:ItemRun) REQUIRE r.name IS UNIQUE");
        try (Transaction first = club.database.beginTx();
                Transaction second = club.database.beginTx()) {
            first.execute("MATCH (r:ItemRun {name: 'second'}) SET r.seen = true")
                    .close();
            second.execute("MATCH (r:ItemRun {name: 'first'}) SET r.seen = true")
                    .close();

            CompletableFuture<String> one = startWaiting(() -> outcome(first, "first"));
            String other = outcome(second, "second");

            assertThat(List.of(one.join(), other)).containsExactlyInAnyOrder("written", "deadlock");
        }
    }

    @Test
    void waitForAStrangerStaysInBatchesWhileAnIndexWaitsForTheCaller() {
        CompletableFuture<?> index;
        club.run("CREATE (:Ticket)");
        try (Transaction caller = club.database.beginTx();
                Transaction stranger = club.database.beginTx()) {
            lockLabel(caller, "Ticket");
            index = startWaiting(() -> club.server.run("CREATE INDEX FOR (t:Ticket) ON (t.age)"));
            stranger.acquireWriteLock(club.person(stranger, 7));
            CompletableFuture<WriteReport> write = startWaiting(() -> club.write(caller, as(PROPERTY), TWO));
            LockSupport.parkNanos(1_400_000_000);
            stranger.commit();

            assertThat(write.join()).isEqualTo(new WriteReport(9, 0, 2, List.of()));
        }
        index.join();
    }

    @Test
    void serverThatHidesItsLocksHasAnyLongWaitFinishedByTheCaller() {
        club.given = Altered.of(
                GraphDatabaseService.class,
                club.database,
                Map.of("beginTx", none -> Altered.of(Transaction.class, club.database.beginTx(), Map.of())));
        CompletableFuture<?> index;
        try (Transaction caller = club.database.beginTx()) {
            lockLabel(caller, "Person");
            index = startIndex();

            assertThat(club.write(caller, as(PROPERTY), TWO).warnings())
                    .singleElement()
                    .asString()
                    .contains(FINISHED);
            caller.commit();
        }
        index.join();
        assertThat(club.read(as(PROPERTY))).isEqualTo(STORED);
    }

    private String outcome(Transaction caller, String name) {
        try (caller) {
            club.write(caller, as(PROPERTY, name, name, 4), TWO);
            caller.commit();
            return "written";
        } catch (DeadlockDetectedException e) {
            return "deadlock";
        }
    }

    private CompletableFuture<?> startIndex() {
        return startWaiting(() -> club.server.run("CREATE INDEX FOR (p:Person) ON (p.age)"));
    }

    /** Takes the shared lock that a query holds once it has used an index. */
    private static void lockLabel(Transaction transaction, String label) {
        transaction.schema().getConstraints(Label.label(label));
    }

    /** Looking for a unique value in a query that may write locks the value, even if no node has it. */
    private static void lockTicket(Transaction transaction, int id) {
        transaction
                .execute("MATCH (t:Ticket {id: $id}) SET t.seen = true", Map.of("id", id))
                .close();
    }
}
