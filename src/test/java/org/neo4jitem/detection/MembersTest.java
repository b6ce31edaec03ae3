package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

/** Nodes that are evidence only count toward no size, and a warm start does without their stored memberships. */
class MembersTest {
    private static final GraphOptions PEOPLE = Options.of("memberLabels", List.of("Person"));

    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @Test
    void peopleAreFoundThroughTheirFilms() {
        PropertyGraph graph = Audiences.of(1, 20, 15, 10).build(PEOPLE, arena, workers);

        assertThat(detect(graph, Settings.builder().build()).cover().toArrays())
                .isDeepEqualTo(new int[][] {range(0, 20), range(20, 35), range(35, 45)});
        assertThat(detect(graph, Settings.builder().minCommunitySize(11).build())
                        .cover()
                        .communityCount())
                .isEqualTo(2);
        assertThat(detect(graph, Settings.builder().maxCommunitySize(20).build())
                        .cover()
                        .communityCount())
                .isEqualTo(3);
    }

    @Test
    void everyLevelHoldsOnlyMembersInFallingSizesAndLevelZeroKeepsItsLimits() {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            int[] sizes = random.ints(2 + random.nextInt(5), 6, 30).toArray();
            PropertyGraph graph = Audiences.of(seed, sizes).build(PEOPLE, arena, workers);
            int least = 1 + random.nextInt(5);
            int most = Math.max(3, least) + random.nextInt(10);
            Detection detection = detect(
                    graph,
                    Settings.builder()
                            .minCommunitySize(least)
                            .maxCommunitySize(most)
                            .build());

            int[][] lowest = detection.cover().toArrays();
            assertThat(Arrays.stream(lowest)).allMatch(each -> each.length >= least && each.length <= most);
            assertThat(Arrays.stream(lowest).flatMapToInt(Arrays::stream).distinct())
                    .hasSize(Arrays.stream(sizes).sum());
            for (int level = 0; level < detection.levelCount(); level++) {
                int[][] communities = detection.atLevel(level).cover().toArrays();
                assertThat(Arrays.stream(communities).flatMapToInt(Arrays::stream))
                        .allMatch(graph::isMember);
                assertThat(Arrays.stream(communities).map(each -> -each.length).toList())
                        .isSorted();
            }
        }
    }

    @Test
    void aWarmStartInfersTheFilmsAndKeepsThePeople() {
        PropertyGraph graph = Audiences.of(2, 20, 15, 10).build(PEOPLE, arena, workers);
        Cover before = detect(graph, Settings.DEFAULT).cover();
        IntLists stored = before.members().transpose(graph.realNodeCount(), arena, workers);
        Bits changed = new Bits(graph.realNodeCount(), arena);
        IntStream.range(0, graph.realNodeCount()).forEach(changed::add);

        for (boolean upToDate : new boolean[] {true, false}) {
            EarlierResult earlier = new EarlierResult(stored, 3, List.of(), false, upToDate, Optional.of(changed));
            Cover after = Detector.resume(graph, Settings.DEFAULT, earlier, arena, workers)
                    .cover();

            assertThat(after.toArrays()).isDeepEqualTo(before.toArrays());
            assertThat(IntStream.range(0, 45).mapToDouble(after::strength).average())
                    .hasValueCloseTo(
                            IntStream.range(0, 45)
                                    .mapToDouble(before::strength)
                                    .average()
                                    .orElseThrow(),
                            within(0.1));
        }
    }

    private Detection detect(PropertyGraph graph, Settings settings) {
        return Detector.detect(graph, settings, arena, workers);
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }
}
