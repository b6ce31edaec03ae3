package org.neo4jitem.call.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class NodeIndexTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 64, 5_000, 1_000_000, 1L << 35, Long.MAX_VALUE})
    void numbersIdsInOrderAtACostThatFollowsTheirCount(long bound) {
        long[] added = new Random(bound).longs(5_000, 0, bound).toArray();
        long[] sorted = Arrays.stream(added).distinct().sorted().toArray();

        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            NodeIndex index = new NodeIndex(arena, workers);
            int[] tickets = Arrays.stream(added).mapToInt(index::add).toArray();
            LongArray ids = index.number(arena);

            assertThat(LongStream.range(0, ids.length()).map(ids::get).toArray())
                    .isEqualTo(sorted);
            for (int i = 0; i < added.length; i++) {
                assertThat(index.numberOfTicket(tickets[i])).isEqualTo(Arrays.binarySearch(sorted, added[i]));
                for (long id : new long[] {added[i], added[i] + 1, added[i] + 64}) {
                    assertThat(index.numberOf(id))
                            .isEqualTo(Math.max(NodeIndex.ABSENT, Arrays.binarySearch(sorted, id)));
                }
            }
            assertThat(arena.peakBytes()).isLessThan(64L * sorted.length + 100);
        }
    }
}
