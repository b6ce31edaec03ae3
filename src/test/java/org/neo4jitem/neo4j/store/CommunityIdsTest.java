package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4jitem.neo4j.store.Club.range;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.CommunityIds;
import org.neo4jitem.store.result.StoredCover;
import org.neo4jitem.store.result.StoredMemberships;

class CommunityIdsTest {
    @Test
    void firstResultCountsFromZero() {
        assertThat(ids(new int[0][], range(0, 5), range(5, 8))).containsExactly(0, 1);
    }

    @Test
    void largerPartOfASplitKeepsTheId() {
        assertThat(ids(new int[][] {range(0, 10)}, range(0, 4), range(4, 10))).containsExactly(1, 0);
    }

    @Test
    void mergerTakesTheIdOfItsLargerPart() {
        assertThat(ids(new int[][] {range(0, 4), range(4, 10)}, range(0, 10))).containsExactly(1);
    }

    @Test
    void communityMustShareHalfTheMeanSize() {
        int[][] stored = {range(0, 4)};
        assertThat(ids(stored, range(2, 6))).containsExactly(0);
        assertThat(ids(stored, range(2, 7))).containsExactly(1);
        assertThat(ids(stored, range(0, 100))).containsExactly(1);
    }

    @Test
    void identicalCommunitiesKeepTheirOrder() {
        int[][] twins = {range(0, 4), range(0, 4), range(0, 4)};
        assertThat(ids(twins, twins)).containsExactly(0, 1, 2);
    }

    /** Comparing each of these with all that share the hub would take ten billion steps. */
    @Test
    void hubOfManyCommunitiesIsCounted() {
        int count = 100_000;
        int[][] stored = new int[count][];
        int[][] changed = new int[count][];
        Arrays.setAll(stored, i -> new int[] {0, 3 * i + 1, 3 * i + 2});
        Arrays.setAll(changed, i -> new int[] {0, 3 * (count - i) - 1, 3 * (count - i)});

        assertThat(ids(stored, changed))
                .isEqualTo(IntStream.range(0, count).map(i -> count - 1 - i).toArray());
    }

    @Test
    void communitiesOfHubsAloneAreMatched() {
        int[][] pairs = IntStream.range(0, 80 * 80)
                .filter(i -> i / 80 < i % 80)
                .mapToObj(i -> new int[] {i / 80, i % 80})
                .toArray(int[][]::new);

        assertThat(ids(pairs, pairs)).isEqualTo(range(0, pairs.length));
    }

    private static int[] ids(int[][] before, int[]... after) {
        int nodeCount = 1
                + Arrays.stream(new int[][][] {before, after})
                        .flatMap(Arrays::stream)
                        .flatMapToInt(Arrays::stream)
                        .max()
                        .orElseThrow();
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(2, Monitor.NONE)) {
            StoredMemberships stored = new StoredMemberships(arena);
            for (int id = before.length - 1; id >= 0; id--) {
                for (int node : before[id]) {
                    stored.add(node, id);
                }
            }
            LongArray nodeIds = arena.longs(nodeCount);
            IntStream.range(0, nodeCount).forEach(node -> nodeIds.set(node, node));
            stored.locate(nodeIds, nodeCount, workers);
            return CommunityIds.assign(
                    Club.cover(nodeCount, arena, workers, after),
                    StoredCover.of(stored, stored::communityId, nodeCount, arena, workers),
                    id -> id < before.length,
                    0,
                    workers);
        }
    }
}
