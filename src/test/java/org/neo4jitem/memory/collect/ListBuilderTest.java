package org.neo4jitem.memory.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class ListBuilderTest {
    /** The counts fall on, and on both sides of, the end of a wave. */
    @ParameterizedTest
    @CsvSource({"0, 0, 1", "32767, 0, 2", "32768, 1000000, 8", "32769, 5, 1", "100000, 0, 8"})
    void placesEachListWhateverWasExpected(int count, long expected, int threads) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            IntLists lists = ListBuilder.build(
                    count,
                    expected,
                    arena,
                    workers,
                    (worker, list, out) -> contents(list).forEach(out::add));

            assertThat(IntStream.range(0, count).mapToObj(lists::toArray).toArray(int[][]::new))
                    .isDeepEqualTo(IntStream.range(0, count)
                            .mapToObj(list -> contents(list).toArray())
                            .toArray(int[][]::new));
            assertThat(lists.values().length()).isEqualTo(lists.totalSize());
            assertThat(IntStream.range(0, count).filter(list -> lists.size(list) > 0))
                    .allMatch(list -> lists.listAt(lists.start(list)) == list)
                    .allMatch(list -> lists.listAt(lists.end(list) - 1) == list);
        }
    }

    private static IntStream contents(int list) {
        return IntStream.range(list, list + list % 7 / 2);
    }
}
