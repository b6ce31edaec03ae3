package org.neo4jitem.search.clustering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class ScheduleTest {
    private static final int NODES = 30_011;

    @Test
    void everyWokenNodeDecidesAndInTheSameOrderAtAnyConcurrency() {
        List<Integer> alone = decisions(1);

        assertThat(alone.stream().distinct().sorted())
                .isEqualTo(IntStream.range(0, NODES)
                        .filter(node -> node % 3 != 2)
                        .boxed()
                        .toList());
        assertThat(decisions(6)).isEqualTo(alone);
    }

    /** Each multiple of 3 wakes the node at the mirrored place, which leaves a remainder of 1. */
    private static List<Integer> decisions(int threads) {
        List<Integer> applied = new ArrayList<>();
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            Schedule schedule = new Schedule(NODES, node -> 10L * node, arena, workers);
            schedule.wakeAll(node -> node % 3 == 0);
            Schedule.Decider decider = (worker, tile, out) -> {
                for (int node = tile.nextAwake(tile.from()); node != Tile.END; node = tile.nextAwake(node + 1)) {
                    out.add(node);
                    if (node % 3 == 0) {
                        tile.wake(NODES - 1 - node);
                    }
                }
                return 0;
            };
            for (int sweep = 0; sweep < 2; sweep++) {
                schedule.sweep(decider, (out, from, to) -> {
                    for (long at = from; at < to; at++) {
                        applied.add(out.get(at));
                    }
                });
            }
        }
        return applied;
    }
}
