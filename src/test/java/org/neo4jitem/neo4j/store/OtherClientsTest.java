package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Club.setOf;
import static org.neo4jitem.store.WriteAs.LABELS;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.id.IdController;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.neo4j.store.transactions.Watchdog;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.testing.TestServer;

/** What other clients do while a result is written: call too, delete nodes, hold locks. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OtherClientsTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};
    private static final Map<Long, Set<Integer>> STORED = Map.of(0L, setOf(range(0, 5)), 1L, setOf(range(4, 8)));

    private final Club club = new Club(10);

    @Test
    void secondCallWithTheSameNameOrPropertyIsRefused() {
        club.meanwhile = () -> {
            club.meanwhile = () -> {};
            assertThatThrownBy(() -> club.clear("club")).hasMessageContaining("name 'club' is in use by another call");
            assertThatThrownBy(() -> club.write(as(PROPERTY, "other", "", 4), TWO))
                    .hasMessageContaining("writeProperty 'communityIds' is in use");
        };

        club.write(as(PROPERTY), TWO);

        assertThat(club.write(as(PROPERTY), TWO).batches()).isZero();
    }

    @Test
    void nameWrittenInACallersTransactionIsHeldUntilThatEnds() {
        try (Transaction first = club.database.beginTx()) {
            first.createNode();
            club.write(first, as(RELATIONSHIPS), TWO);

            try (Transaction second = club.database.beginTx()) {
                second.createNode();
                assertThatThrownBy(() -> club.write(second, as(RELATIONSHIPS), TWO))
                        .hasMessageContaining("whose transaction is still open");
            }
        }

        assertThat(club.write(as(RELATIONSHIPS), TWO).membershipsCreated()).isEqualTo(9);
    }

    @Test
    void callsWithDifferentNamesAllFinish() {
        Club large = new Club(400);
        int[][] cover =
                IntStream.range(0, 39).mapToObj(i -> range(10 * i, 10 * i + 15)).toArray(int[][]::new);
        List<WriteSettings> all = List.of(
                as(RELATIONSHIPS, "a", "", 40),
                as(RELATIONSHIPS, "b", "", 70),
                as(LABELS, "c", "", 50),
                as(PROPERTY, "d", "", 30));

        all.stream()
                .map(settings -> CompletableFuture.runAsync(
                        () -> large.write(settings, cover), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        for (WriteSettings settings : all) {
            assertThat(large.read(settings).values())
                    .containsExactlyElementsOf(
                            Arrays.stream(cover).map(Club::setOf).toList());
        }
    }

    @ParameterizedTest
    @EnumSource
    void nodeDeletedDuringTheCallIsPassedOver(WriteAs form) {
        club.meanwhile = () -> club.run("MATCH (p:Person {id: 4}) DETACH DELETE p");

        WriteReport report = club.write(as(form), TWO);

        assertThat(club.read(as(form))).isEqualTo(Map.of(0L, setOf(0, 1, 2, 3), 1L, setOf(5, 6, 7)));
        assertThat(report.membershipsCreated()).isEqualTo(7);
        assertThat(report.warnings()).singleElement().asString().contains("deleted during the call", "2 in all");
        assertThat(club.value("MATCH (c:Community) RETURN sum(c.size)")).isEqualTo(form == RELATIONSHIPS ? 7L : 0L);
    }

    /** On a server of its own, where no other free id can be handed out instead. */
    @Test
    void idOfADeletedNodeIsNotReusedBeforeTheCallEnds() {
        try (TestServer server = TestServer.start(builder -> {})) {
            Club alone = new Club(server, 10);
            long deleted = (Long) alone.value("MATCH (p:Person {id: 4}) RETURN id(p)");
            alone.meanwhile = () -> {
                alone.run("MATCH (p:Person {id: 4}) DETACH DELETE p");
                assertThat(isReused(alone, deleted)).isFalse();
            };

            assertThat(alone.write(as(LABELS), TWO).membershipsCreated()).isEqualTo(7);
            assertThat(isReused(alone, deleted)).as("once the call is over").isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void nodeDeletedWhileABatchWaitsForItCausesNoFailure(WriteAs form) {
        club.write(as(form), range(0, 5), range(5, 9));
        try (Transaction other = club.database.beginTx()) {
            other.execute("MATCH (p:Person) WHERE p.id IN [8, 9] DETACH DELETE p")
                    .close();
            CompletableFuture<WriteReport> write = startWaitingWrite(as(form), range(0, 5), new int[] {5, 6, 7, 9});
            other.commit();

            assertThat(write.join().membershipsCreated()).isZero();
        }
        assertThat(club.read(as(form))).isEqualTo(Map.of(0L, setOf(range(0, 5)), 1L, setOf(5, 6, 7)));
    }

    @Test
    void deadlockedBatchIsRetried() {
        try (Transaction other = club.database.beginTx()) {
            // Neo4j ends the transaction that holds fewer locks.
            club.run("UNWIND range(1, 100) AS i CREATE (:Ballast)");
            other.findNodes(Label.label("Ballast")).forEachRemaining(other::acquireWriteLock);
            other.acquireWriteLock(club.person(other, 7));
            CompletableFuture<WriteReport> write = startWaitingWrite(as(PROPERTY, "club", "", 100), TWO);
            other.acquireWriteLock(club.person(other, 0));
            other.commit();

            assertThat(write.join()).isEqualTo(new WriteReport(9, 0, 1, List.of()));
        }
        assertThat(club.read(as(PROPERTY))).isEqualTo(STORED);
    }

    @ParameterizedTest
    @EnumSource
    void everyTransactionCanBeRetriedWithoutCountingTwice(WriteAs form) {
        AtomicInteger commits = new AtomicInteger();
        club.concurrency = 1;
        club.beforeEachCommit(() -> {
            if (commits.getAndIncrement() % 2 == 0) {
                throw new IllegalStateException(new Hiccup());
            }
        });

        assertThat(club.write(as(form), TWO).membershipsCreated()).isEqualTo(9);
        assertThat(club.write(as(form), TWO).membershipsCreated()).isZero();
        assertThat(club.read(as(form))).isEqualTo(STORED);
        assertThat(club.clear("club").membershipsDeleted()).isEqualTo(9);
    }

    @Test
    void retryingEnds() {
        club.patience = Duration.ofMillis(50);
        club.beforeEachCommit(() -> {
            throw new Hiccup();
        });

        assertThatThrownBy(() -> club.write(as(LABELS), TWO)).isInstanceOf(Hiccup.class);
    }

    @Test
    void waitForALockEndsWhenTheCallIsStopped() {
        AtomicBoolean stop = new AtomicBoolean();
        club.monitor = () -> {
            if (stop.get()) {
                throw new IllegalStateException("Stopped");
            }
        };
        try (Transaction other = club.database.beginTx()) {
            other.acquireWriteLock(club.person(other, 7));
            CompletableFuture<WriteReport> write = startWaitingWrite(as(RELATIONSHIPS), TWO);
            stop.set(true);

            assertThatThrownBy(write::join).hasRootCauseMessage("Stopped");
        }
        stop.set(false);
        club.write(as(RELATIONSHIPS), TWO);
        assertThat(club.read(as(RELATIONSHIPS))).isEqualTo(STORED);
    }

    @Test
    void waitForALockInsideACommitIsGivenUpToo() {
        club.patience = Duration.ofMillis(300);
        try (Transaction other = club.database.beginTx()) {
            other.getAllRelationships().forEach(other::acquireWriteLock);

            assertThatThrownBy(() -> club.write(as(RELATIONSHIPS), TWO)).hasMessageContaining("Gave up");
        }
        club.write(as(RELATIONSHIPS), TWO);
        assertThat(club.read(as(RELATIONSHIPS))).isEqualTo(STORED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void waitForALockIsShownAndGivenUp(boolean callerHasChanges) {
        List<String> phases = new CopyOnWriteArrayList<>();
        club.patience = Duration.ofMillis(1100);
        club.monitor = new Monitor() {
            @Override
            public void check() {}

            @Override
            public void phase(String name) {
                phases.add(name);
            }
        };
        try (Transaction other = club.database.beginTx();
                Transaction caller = club.database.beginTx()) {
            other.acquireWriteLock(club.person(other, 7));
            if (callerHasChanges) {
                caller.createNode();
            }

            assertThatThrownBy(() -> club.write(caller, as(LABELS), TWO))
                    .hasMessageContainingAll("Gave up after waiting 1 s for a lock", "SHOW TRANSACTIONS");
        }
        assertThat(phases).startsWith("writing", Watchdog.WAITING);
    }

    /** Returns once a batch of the write is blocked. */
    private CompletableFuture<WriteReport> startWaitingWrite(WriteSettings settings, int[]... communities) {
        return Club.startWaiting(() -> club.write(settings, communities));
    }

    /** Hurries Neo4j's freeing of ids along, and tells whether one of some thousand new nodes gets the id. */
    private static boolean isReused(Club club, long nodeId) {
        IdController ids =
                ((GraphDatabaseAPI) club.database).getDependencyResolver().resolveDependency(IdController.class);
        boolean reused = false;
        for (int round = 0; round < 8 && !reused; round++) {
            ids.maintenance();
            try (Transaction transaction = club.database.beginTx()) {
                for (int created = 0; created < 500; created++) {
                    reused |= Entities.id(transaction.createNode()) == nodeId;
                }
                transaction.commit();
            }
        }
        return reused;
    }

    /** A failure that Neo4j would call transient. */
    private static final class Hiccup extends RuntimeException implements Status.HasStatus {
        private static final long serialVersionUID = 1;

        @Override
        public Status status() {
            return Status.Transaction.Outdated;
        }
    }
}
