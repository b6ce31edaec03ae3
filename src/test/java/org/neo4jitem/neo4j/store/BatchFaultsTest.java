package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4jitem.testing.Altered;

/** What a batch must not be mistaken about: its time, whom it waits for, and whether it has failed for certain. */
class BatchFaultsTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};

    private final Club club = new Club(10);

    @Test
    void batchesLastAsLongAsTheirCallerMay() {
        club.server.withSetting(GraphDatabaseSettings.transaction_timeout, Duration.ofMillis(100), () -> {
            try (Transaction caller = club.database.beginTx(1, TimeUnit.MINUTES);
                    Transaction stranger = club.database.beginTx(1, TimeUnit.MINUTES)) {
                stranger.acquireWriteLock(club.person(stranger, 7));
                CompletableFuture<WriteReport> write = Club.startWaiting(() -> club.write(caller, as(PROPERTY), TWO));
                LockSupport.parkNanos(400_000_000);
                stranger.commit();

                assertThat(write.join().membershipsCreated()).isEqualTo(9);
            }
        });
    }

    @Test
    void sleepingThroughASlowCommitIsNoWaitForALock() {
        AtomicInteger commits = new AtomicInteger();
        club.patience = Duration.ofMillis(150);
        club.beforeEachCommit(() -> LockSupport.parkNanos(commits.getAndIncrement() == 0 ? 500_000_000 : 0));

        assertThat(club.write(as(PROPERTY), TWO).membershipsCreated()).isEqualTo(9);
    }

    @Test
    void batchThatMayHaveCommittedIsNotWrittenAgain() {
        AtomicInteger batches = new AtomicInteger();
        club.concurrency = 1;
        club.given = Altered.of(GraphDatabaseService.class, club.database, Map.of("beginTx", none -> {
            Transaction real = club.database.beginTx();
            return Altered.of(Transaction.class, real, Map.of("commit", nothing -> {
                real.commit();
                if (!club.value("RETURN COUNT { ()-[:MEMBER_OF]->() }").equals(0L) && batches.getAndIncrement() == 0) {
                    throw new LostReply();
                }
                return real;
            }));
        }));

        assertThatThrownBy(() -> club.write(as(RELATIONSHIPS), TWO)).isInstanceOf(LostReply.class);
        club.write(as(RELATIONSHIPS), TWO);

        assertThat(club.value("RETURN COUNT { ()-[:MEMBER_OF]->() }")).isEqualTo(9L);
    }

    /** Looking for the run node locks its name, and the subquery can neither take that lock over nor wait for it. */
    @ParameterizedTest
    @ValueSource(strings = {"", "CREATE (:Note) WITH 1 AS one"})
    void lockOfTheQueryAroundInTransactionsIsNamedAtOnce(String before) {
        club.run("CREATE CONSTRAINT FOR (r:ItemRun) REQUIRE r.name IS UNIQUE");
        String unlessStored = """
                OPTIONAL MATCH (r:ItemRun {name: 'Person/FRIEND'}) WITH r WHERE r IS NULL
                CALL () { %s CALL item.detect('Person', 'FRIEND') YIELD name RETURN name } IN TRANSACTIONS
                RETURN name""".formatted(before);

        assertThatThrownBy(() -> club.server.run(unlessStored))
                .hasMessageContainingAll("the query around CALL { ... } IN TRANSACTIONS", "outside")
                .hasMessageNotContaining("another transaction");
    }

    /** As when a cluster's leader hears nothing from the others. */
    private static final class LostReply extends RuntimeException implements Status.HasStatus {
        private static final long serialVersionUID = 1;

        @Override
        public Status status() {
            return Status.Cluster.ReplicationFailure;
        }
    }
}
