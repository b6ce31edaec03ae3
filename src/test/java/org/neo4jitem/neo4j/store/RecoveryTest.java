package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.neo4j.store.Club.setOf;
import static org.neo4jitem.store.WriteAs.LABELS;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;

/** Whichever transaction of a write fails, the run node says so, and a rerun ends as an undisturbed run would. */
class RecoveryTest {
    private static final int[][] BEFORE = {range(0, 8), range(7, 13), range(13, 17)};
    private static final int[][] AFTER = {range(7, 16), range(0, 7), range(17, 22), range(21, 24)};

    private final Club club = new Club(24);

    @ParameterizedTest
    @CsvSource({
        ", RELATIONSHIPS, ''",
        ", LABELS, ''",
        "RELATIONSHIPS, RELATIONSHIPS, ''",
        "RELATIONSHIPS, RELATIONSHIPS, X",
        "PROPERTY, PROPERTY, ''",
        "LABELS, LABELS, X",
        "RELATIONSHIPS, LABELS, ''",
        "LABELS, PROPERTY, ''",
        "PROPERTY, RELATIONSHIPS, ''"
    })
    void rerunOrClearRepairsAFailureAtEveryCommit(WriteAs from, WriteAs to, String suffix) {
        Set<String> untouched = club.snapshot();
        WriteSettings settings = as(to, "club", suffix, 6);
        start(from);
        club.write(settings, AFTER);
        Map<Long, Set<Integer>> undisturbed = club.read(settings);
        int size = club.snapshot().size();
        club.clear("club");

        int commits = 1;
        for (; startAndFail(from, settings, commits); commits++) {
            club.write(settings, AFTER);
            assertThat(club.read(settings)).isEqualTo(undisturbed);
            assertThat(club.snapshot()).hasSize(size);
            assertThat(status()).isEqualTo("complete");
            club.clear("club");

            startAndFail(from, settings, commits);
            club.clear("club");
            assertThat(club.snapshot()).isEqualTo(untouched);
        }
        assertThat(commits).isGreaterThan(5);
    }

    @Test
    void failedWriteIsRepairedByOneWithOtherCommunitiesInAThirdPlace() {
        startAndFail(LABELS, as(PROPERTY), 4);
        assertThat(club.read(as(PROPERTY))).isNotEmpty();

        club.write(as(RELATIONSHIPS), range(0, 7));

        assertThat(club.read(as(RELATIONSHIPS))).isEqualTo(Map.of(0L, setOf(range(0, 7))));
        assertThat(club.read(as(LABELS))).isEmpty();
        assertThat(club.read(as(PROPERTY))).isEmpty();
    }

    @Test
    void failedClearIsFinishedByTheNext() {
        Set<String> untouched = club.snapshot();
        club.write(as(RELATIONSHIPS), BEFORE);
        club.failAfter(2);

        assertThatThrownBy(() -> club.clear("club")).hasMessage("The disk is full");
        assertThat(status()).isEqualTo("writing");

        club.given = club.database;
        club.clear("club");
        assertThat(club.snapshot()).isEqualTo(untouched);
    }

    @Test
    void constraintThatABatchBreaksLeavesTheCallersTransactionUsable() {
        AtomicInteger commits = new AtomicInteger();
        club.beforeEachCommit(() -> {
            if (commits.getAndIncrement() == 0) {
                club.run("CREATE (:Community {communityId: 1})");
            }
        });
        club.run("CREATE CONSTRAINT FOR (c:Community) REQUIRE c.communityId IS UNIQUE");
        try (Transaction transaction = club.database.beginTx()) {
            assertThatThrownBy(() -> club.write(transaction, as(RELATIONSHIPS), BEFORE))
                    .hasMessageContainingAll("A constraint stopped the call", "communityId");
            transaction.createNode(Label.label("Later"));
            transaction.commit();
        }

        assertThat(club.value("RETURN COUNT { (:Later) }")).isEqualTo(1L);
        assertThat(status()).isEqualTo("writing");
        assertThat(club.write(as(PROPERTY), BEFORE).membershipsCreated()).isEqualTo(18);
    }

    private void start(WriteAs form) {
        if (form != null) {
            club.write(as(form, "club", "", 100), BEFORE);
        }
    }

    /** Tells whether the write needed more than the commits that it was allowed. */
    private boolean startAndFail(WriteAs from, WriteSettings settings, int commits) {
        start(from);
        club.failAfter(commits);
        Throwable failure = catchThrowable(() -> club.write(settings, AFTER));
        club.given = club.database;
        if (failure != null) {
            assertThat(failure).hasMessage("The disk is full");
            assertThat(status()).isEqualTo("writing");
        }
        return failure != null;
    }

    private Object status() {
        try (Transaction transaction = club.database.beginTx()) {
            return RunNode.get(transaction, "club").node().getProperty("status");
        }
    }
}
