package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.detection.Settings.Expansion;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** What holds for every graph and every way of running, on seeded graphs of several kinds. */
class InvariantsTest {
    private static final int KINDS = Shapes.KINDS;

    static List<Settings> settings() {
        return List.of(
                Settings.DEFAULT,
                Settings.PUBLISHED,
                QualityTest.SMC,
                Settings.builder()
                        .th(1)
                        .expansion(Expansion.CONDUCTANCE)
                        .overlapPenalty(OptionalDouble.of(0))
                        .minCommunitySize(1)
                        .maxIterations(2)
                        .build(),
                Settings.builder()
                        .th(1)
                        .overlapPenalty(OptionalDouble.of(100))
                        .minCommunitySize(1)
                        .maxIterations(1)
                        .maxCommunitySize(10)
                        .build());
    }

    @ParameterizedTest
    @MethodSource("settings")
    void theResultIsTheSameAtAnyConcurrency(Settings settings) {
        for (int seed = 0; seed < KINDS; seed++) {
            Sample sample = Shapes.of(seed, 500);
            List<Double> alone = sample.detect(settings, 1, InvariantsTest::everything);
            assertThat(sample.detect(settings, seed % 2 == 0 ? 8 : 2, InvariantsTest::everything))
                    .isEqualTo(alone);
        }
    }

    /** The graphs above are too small for several tiles to be swept at once. */
    @Test
    void alsoWhereManyTilesAreSweptAtOnce() {
        Sample sample = Sample.planted(1, 8000, 2000, 3, 12, 0.3);
        assertThat(sample.detect(Settings.DEFAULT, 5, InvariantsTest::everything))
                .isEqualTo(sample.detect(Settings.DEFAULT, 1, InvariantsTest::everything));
    }

    @Test
    void theMemoryOfAllLevelsOnManyThreadsWasForeseen() {
        for (int seed = 0; seed < KINDS; seed++) {
            try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                    Workers workers = new Workers(16, Monitor.NONE)) {
                Graph graph = Shapes.of(seed, 3000).graph(arena, workers);
                Detection detection = Detector.detect(graph, Settings.DEFAULT, arena, workers);
                IntStream.range(0, detection.levelCount()).forEach(detection::atLevel);
                detection.importances(arena, workers);
                assertThat(arena.peakBytes())
                        .as("seed %d", seed)
                        .isLessThan(
                                MemoryEstimate.of(graph, Settings.DEFAULT, 16).bytesMax());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("settings")
    void theCoverIsWellFormedAndItsMemoryWasForeseen(Settings settings) {
        for (int seed = 0; seed < 4 * KINDS; seed++) {
            try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                    Workers workers = new Workers(seed < 2 * KINDS ? 2 : 1, Monitor.NONE)) {
                Graph graph =
                        Shapes.of(seed, seed < KINDS ? 800 : 2 * seed - 10).graph(arena, workers);
                Detection detection = Detector.detect(graph, settings, arena, workers);
                assertWellFormed(detection.cover(), detection.importances(arena, workers), settings);
                MemoryEstimate estimate = MemoryEstimate.of(graph, settings, workers.concurrency());
                assertThat(arena.peakBytes()).as("seed %d", seed).isBetween(estimate.bytesMin(), estimate.bytesMax());
            }
        }
    }

    /** Without refinement the triangles are nearly all the memory, and listing them must take little more. */
    @ParameterizedTest
    @CsvSource({"30,false", "64,false", "100,false", "180,false", "30,true", "180,true", "500,true"})
    void theMemoryOfACliqueWasForeseen(int size, boolean refine) {
        Settings settings = refine ? Settings.DEFAULT : Settings.PUBLISHED;
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            Graph graph =
                    new Sample().clique(IntStream.range(0, size).toArray()).graph(arena, workers);
            Detector.detect(graph, settings, arena, workers).importances(arena, workers);
            MemoryEstimate estimate = MemoryEstimate.of(graph, settings, 1);
            assertThat(arena.peakBytes()).isBetween(estimate.bytesMin(), estimate.bytesMax());
        }
    }

    @ParameterizedTest
    @MethodSource("settings")
    void aRunCanBeStoppedAtAnyPointAndLeavesNoMemory(Settings settings) {
        Sample sample = Shapes.of(0, 300);
        long checks = runUntilCheck(sample, settings, Long.MAX_VALUE);
        long before = Arena.liveBytes();
        for (int step = 0; step < 10; step++) {
            long last = checks * step / 10;
            assertThatIllegalStateException()
                    .isThrownBy(() -> runUntilCheck(sample, settings, last))
                    .withMessage("stopped");
        }
        assertThat(Arena.liveBytes()).isEqualTo(before);
    }

    private static long runUntilCheck(Sample sample, Settings settings, long last) {
        AtomicLong checks = new AtomicLong();
        Monitor monitor = () -> {
            if (checks.incrementAndGet() > last) {
                throw new IllegalStateException("stopped");
            }
        };
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(2, monitor)) {
            Detector.detect(sample.graph(arena, workers), settings, arena, workers);
        }
        return checks.get();
    }

    private static List<Double> everything(Detection detection) {
        Cover cover = detection.cover();
        List<Double> values = new ArrayList<>(List.of(detection.modularity(), (double) detection.seedCount()));
        for (int node = 0; node < cover.nodeCount(); node++) {
            for (long at = cover.firstMembership(node); at < cover.endMembership(node); at++) {
                values.addAll(List.of((double) node, (double) cover.community(at), cover.strength(at)));
            }
        }
        Hierarchy hierarchy = detection.hierarchy();
        for (int level = 0; level < hierarchy.levelCount(); level++) {
            for (int community = 0; community < hierarchy.communityCount(level); community++) {
                values.add((double) hierarchy.parent(level, community));
            }
        }
        return values;
    }

    private static void assertWellFormed(Cover cover, DoubleArray importances, Settings settings) {
        int[][] communities = cover.toArrays();
        assertThat(Arrays.stream(communities).map(Arrays::toString)).doesNotHaveDuplicates();
        assertThat(Arrays.stream(communities).map(members -> -members.length))
                .isSorted()
                .allMatch(size -> -size >= settings.minCommunitySize());
        for (int node = 0; node < cover.nodeCount(); node++) {
            double previous = 1;
            double sum = 0;
            for (long at = cover.firstMembership(node); at < cover.endMembership(node); at++) {
                assertThat(cover.strength(at)).isPositive().isLessThanOrEqualTo(previous);
                previous = cover.strength(at);
                sum += previous;
            }
            assertThat(sum).isLessThan(1 + 1e-9);
        }
        for (int community = 0; community < cover.communityCount(); community++) {
            assertThat(LongStream.range(cover.firstMember(community), cover.endMember(community))
                            .mapToDouble(member -> importances.get(cover.membership(member)))
                            .sum())
                    .isCloseTo(1, within(1e-9));
        }
    }
}
