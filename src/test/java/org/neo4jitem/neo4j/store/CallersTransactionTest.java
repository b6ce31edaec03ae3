package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.store.WriteAs.LABELS;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.testing.Altered;

/** When the store writes in batches of its own, and when in the transaction that called it. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CallersTransactionTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};
    private static final String CLIQUE = "MATCH (a:Person), (b:Person) WHERE a.id < b.id CREATE (a)-[:KNOWS]->(b)";

    private final Club club = new Club(10);

    @ParameterizedTest
    @EnumSource
    void uncommittedChangesTakeTheWriteAndARollbackUndoesIt(WriteAs form) {
        Set<String> before = club.snapshot();
        try (Transaction transaction = club.database.beginTx()) {
            club.person(transaction, 0).setProperty("seen", true);

            assertThat(club.write(transaction, as(form), TWO)).isEqualTo(new WriteReport(9, 0, 0, List.of()));
            assertThat(club.write(transaction, as(form), range(0, 5))).isEqualTo(new WriteReport(0, 4, 0, List.of()));
            assertThat(club.clear(transaction, "club").membershipsDeleted()).isEqualTo(5);
            assertThat(club.write(transaction, as(form), TWO).membershipsCreated())
                    .isEqualTo(9);
            assertThat(club.snapshot()).isEqualTo(before);
        }
        assertThat(club.snapshot()).isEqualTo(before);
    }

    @Test
    void lockWithoutAChangeTakesTheWriteToo() {
        try (Transaction transaction = club.database.beginTx()) {
            transaction.acquireReadLock(club.person(transaction, 0));

            assertThat(club.write(transaction, as(RELATIONSHIPS), TWO)).isEqualTo(new WriteReport(9, 0, 0, List.of()));
            transaction.commit();
        }
        assertThat(club.read(as(RELATIONSHIPS))).hasSize(2);
    }

    @Test
    void readingAloneLeavesTheWriteToBatches() {
        club.run("CREATE CONSTRAINT FOR (p:Person) REQUIRE p.id IS UNIQUE");
        try (Transaction transaction = club.database.beginTx()) {
            assertThat(transaction.execute("MATCH (:Person {id: 1})-[:FRIEND]-(p) RETURN p").stream())
                    .hasSize(2);

            assertThat(club.write(transaction, as(LABELS), TWO).batches()).isEqualTo(3);
        }
    }

    @Test
    void withoutTheInternalApiTheCallersTransactionIsUsed() {
        try (Transaction real = club.database.beginTx()) {
            Transaction broken = Altered.of(
                    InternalTransaction.class, (InternalTransaction) real, Map.of("kernelTransaction", none -> {
                        throw new NoSuchMethodError("kernelTransaction");
                    }));

            WriteReport report = club.write(broken, as(RELATIONSHIPS), TWO);

            assertThat(report.warnings()).singleElement().asString().contains("without batches");
            assertThat(club.read(as(RELATIONSHIPS))).isEmpty();
            real.commit();
        }
        assertThat(club.read(as(RELATIONSHIPS))).hasSize(2);
    }

    @Test
    void batchOverTheMemoryLimitIsSplitButTheCallersTransactionCannotBe() {
        Club large = new Club(6000);
        large.server.withSetting(GraphDatabaseSettings.memory_transaction_max_size, 3L << 20, () -> {
            WriteReport report = large.write(as(RELATIONSHIPS, "club", "", 1_000_000), range(0, 6000));

            assertThat(report.membershipsCreated()).isEqualTo(6000);
            assertThat(report.batches()).isGreaterThan(1 + 1);
            try (Transaction transaction = large.database.beginTx()) {
                transaction.createNode();
                assertThatThrownBy(() -> large.write(transaction, as(RELATIONSHIPS, "other", "", 100), range(0, 6000)))
                        .hasMessageContainingAll("Commit first", "db.memory.transaction.max");
            }
        });
        assertThat(large.value("RETURN COUNT { ()-[:MEMBER_OF]->() }")).isEqualTo(6000L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                     | communityLabel: 'New1', membershipType: 'NEW1' | (p:Person)-[:NEW1]->(:New1)
            ''                     | writeAs: 'labels', labelPrefix: 'New2_'          | (p:New2_0)
            ''                     | writeAs: 'property', writeProperty: 'fresh3'       | (p:Person {fresh3: [0]})
            CREATE (:Log) WITH *   | communityLabel: 'New4', membershipType: 'NEW4' | (p:Person)-[:NEW4]->(:New4)
            CREATE (:Log) WITH *   | writeAs: 'labels', labelPrefix: 'Fresh5_'          | (p:Fresh5_0)
            """)
    void laterMatchSeesNamesThatDidNotExistWhenItWasPlanned(String before, String config, String pattern) {
        club.run(CLIQUE);

        assertThat(club.value("WITH 1 AS one " + before + " CALL item.detect('Person', 'KNOWS', {" + config
                        + "}) YIELD name MATCH " + pattern + " RETURN count(p)"))
                .isEqualTo(10L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "MATCH (p:Person {id: 0}) SET p.id = p.id", "MATCH (p:Person {id: 0}) SET p.seen = true"})
    void oneQueryCanDetectSeveralTimes(String before) {
        club.run(CLIQUE);

        assertThat(club.value(before + """
                 WITH 1 AS one UNWIND ['relationships', 'relationships', 'labels', 'property'] AS form
                CALL item.detect('Person', 'KNOWS', {writeAs: form}) YIELD membershipsCreated, membershipsDeleted
                RETURN collect([membershipsCreated, membershipsDeleted])"""))
                .isEqualTo(List.of(List.of(10L, 0L), List.of(0L, 0L), List.of(10L, 10L), List.of(10L, 10L)));
        assertThat(club.value("MATCH (r:ItemRun) RETURN r.status")).isEqualTo("complete");
    }

    @Test
    void boltTransactionHoldsTheNameUntilItCommits() {
        club.run(CLIQUE);
        String detect = "CALL item.detect('Person', 'KNOWS') YIELD membershipsCreated RETURN membershipsCreated";
        try (Session session = club.server.driver().session();
                org.neo4j.driver.Transaction transaction = session.beginTransaction()) {
            transaction.run("CREATE (:Log)").consume();
            assertThat(transaction.run(detect).single().get(0).asLong()).isEqualTo(10);
            assertThat(transaction.run(detect).single().get(0).asLong()).isZero();

            assertThatThrownBy(() -> club.value(detect)).hasMessageContaining("whose transaction is still open");
            transaction.commit();
        }
        assertThat(club.value(detect)).isEqualTo(0L);
    }

    @Test
    void callThatWaitsForALockSaysSoAndCanBeTerminated() {
        club.run(CLIQUE);
        try (Transaction other = club.database.beginTx()) {
            other.acquireWriteLock(club.person(other, 7));
            CompletableFuture<Object> call =
                    CompletableFuture.supplyAsync(() -> club.value("CALL item.detect('Person', 'KNOWS')"));
            List<Record> waiting = List.of();
            while (waiting.isEmpty()) {
                assertThat(call).isNotDone();
                LockSupport.parkNanos(100_000_000);
                waiting = club.server.run("SHOW TRANSACTIONS YIELD transactionId, statusDetails"
                        + " WHERE statusDetails CONTAINS 'waiting for a lock'");
            }

            club.server.run(
                    "TERMINATE TRANSACTION $id",
                    Map.of("id", waiting.get(0).get(0).asString()));

            assertThatThrownBy(call::join).hasMessageContaining("terminated");
        }
        assertThat(club.value("CALL item.detect('Person', 'KNOWS') YIELD membershipsCreated"))
                .isEqualTo(10L);
    }
}
