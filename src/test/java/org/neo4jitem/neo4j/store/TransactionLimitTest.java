package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4j.configuration.GraphDatabaseSettings.max_concurrent_transactions;
import static org.neo4jitem.neo4j.store.Club.as;
import static org.neo4jitem.neo4j.store.Club.range;
import static org.neo4jitem.store.WriteAs.PROPERTY;
import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;

/** A database that allows fewer transactions at a time than the call has threads. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TransactionLimitTest {
    private static final int[][] TWO = {range(0, 5), range(4, 8)};

    @ParameterizedTest
    @EnumSource(names = {"RELATIONSHIPS", "PROPERTY"})
    void rerunReadsOnAsManyThreadsAsGetATransaction(WriteAs form) {
        Club club = new Club(2000);
        int[][] singles =
                IntStream.range(0, 2000).mapToObj(i -> range(i, i + 1)).toArray(int[][]::new);
        WriteSettings settings = as(form, "club", "", 10_000);
        club.write(settings, singles);
        club.concurrency = 8;

        for (int limit : new int[] {1, 2, 4}) {
            club.server.withSetting(
                    max_concurrent_transactions,
                    limit,
                    () -> assertThat(club.write(settings, singles)).isEqualTo(new WriteReport(0, 0, 0, List.of())));
        }
    }

    @Test
    void roomForOneBatchIsEnoughForBatches() {
        Club club = new Club(10);
        club.write(as(RELATIONSHIPS), TWO);

        club.server.withSetting(max_concurrent_transactions, 2, () -> {
            assertThat(club.clear("club").membershipsDeleted()).isEqualTo(9);
            assertThat(club.write(as(RELATIONSHIPS), TWO)).isEqualTo(new WriteReport(9, 0, 1 + 3, List.of()));
        });
    }

    /** Neo4j registers the new key in a third transaction. */
    @Test
    void withoutRoomTheCallerFinishes() {
        Club club = new Club(10);
        WriteSettings settings = as(PROPERTY, "club", "NeverUsed", 4);

        club.server.withSetting(
                max_concurrent_transactions,
                2,
                () -> assertThat(club.write(settings, TWO).warnings())
                        .singleElement()
                        .asString()
                        .contains("db.transaction.concurrent.maximum"));

        assertThat(club.read(settings)).hasSize(2);
        assertThat(club.value("MATCH (r:ItemRun) RETURN r.status")).isEqualTo("complete");
    }
}
