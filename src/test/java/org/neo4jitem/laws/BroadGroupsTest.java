package org.neo4jitem.laws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4jitem.laws.ClearGroups.LABEL;
import static org.neo4jitem.laws.ClearGroups.TYPE;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detection.Finding;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

/** The laws of {@code communityCount}, given or chosen. {@code -Dscenes=50} searches further. */
class BroadGroupsTest {
    private static final Settings AUTO = Settings.builder().autoCommunityCount().build();
    private static final double NEARLY_ALL = 0.95;

    private record Result(int[][] communities, Set<Finding> findings) {}

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("scenes", 2));
    }

    @ParameterizedTest
    @EnumSource(ClearGroups.class)
    void toldTheNumberThatTheDefaultFindsItGivesThoseGroups(ClearGroups kind) {
        seeds().forEach(seed -> {
            Scene scene = kind.scene(seed);
            int[][] free = scene.communities();
            assertThat(Similarity.of(run(scene, told(free.length)).communities(), free)
                            .f1())
                    .as("seed %d", seed)
                    .isGreaterThan(NEARLY_ALL);
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void smallGroupsStandBesideALargeOne(long seed) {
        Scene scene = blocks(seed, seed % 2 * 0.03, 400 + 100 * (int) (seed % 7), 30, 20);

        assertFound(scene);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void separateCloudsStayWholeAndTheirKnownMembersKeepThem(long seed) {
        Scene scene = new Scene(new SplittableRandom(seed), false);
        IntStream.of(scene.between(150, 300), scene.between(60, 150), 25).forEach(size -> addCloud(scene, size));
        assertFound(scene);

        scene.known.put(scene.groups.get(0)[0], "first");
        scene.known.put(scene.groups.get(2)[0], "third");
        Result result = run(scene, AUTO);

        assertThat(result.communities()).hasNumberOfRows(3);
        assertThat(scene.score(result.communities())).isEqualTo(1);
        assertThat(result.findings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void leavesAndTinyComponentsSpoilNothing(long seed) {
        Scene scene = blocks(seed, 0.2, 100, 100, 100, 100);
        for (int hub = 0; hub < 5; hub++) {
            int[] owner = {scene.random.nextInt(400)};
            IntStream.of(scene.addNodes(200, LABEL)).forEach(leaf -> scene.link(owner[0], TYPE, leaf));
            scene.linkPairs(scene.addNodes(3, LABEL), TYPE, 1);
        }

        assertFound(scene);
    }

    @Test
    void manyEqualGroupsThatFormNoLargerOnesAreKept() {
        assertFound(blocks(1, 0.1, IntStream.generate(() -> 30).limit(16).toArray()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRandomGraphIsOneGroupWithAWarning(long seed) {
        Result result = run(blocks(seed, 0, 40 + 300 * (int) (seed % 3)), AUTO);

        assertThat(result.communities()).hasNumberOfRows(1);
        assertThat(result.findings()).containsExactly(Finding.NO_STRUCTURE);
    }

    @Test
    void aGraphOfPairsHasNoBroadGroup() {
        Scene scene = new Scene(new SplittableRandom(1), false);
        IntStream.range(0, 5).forEach(pair -> scene.linkPairs(scene.addNodes(2, LABEL), TYPE, 1));

        assertThat(run(scene, AUTO).communities()).isEmpty();
    }

    @Test
    void aWarmStartKeepsTheNumberUntilAGroupArrives() {
        Scene scene = blocks(1, 0.1, 80, 80, 80);
        int[][] stored = run(scene, AUTO).communities();
        scene.linkAtRandom(scene.groups.get(0), TYPE, scene.groups.get(1), 5);
        assertThat(Similarity.of(run(scene, AUTO, stored).communities(), stored).f1())
                .isEqualTo(1);

        scene.addGroup(scene.addNodes(60, LABEL), TYPE, 0.2);
        scene.linkAtRandom(scene.groups.get(3), TYPE, scene.groups.get(1), 5);
        int[][] grown = run(scene, AUTO, stored).communities();

        assertThat(grown).hasNumberOfRows(4);
        assertThat(scene.score(grown)).isGreaterThan(NEARLY_ALL);
    }

    private static void assertFound(Scene scene) {
        Result chosen = run(scene, AUTO);

        assertThat(chosen.communities()).hasNumberOfRows(scene.groups.size());
        assertThat(scene.score(chosen.communities())).isGreaterThan(NEARLY_ALL);
        assertThat(chosen.findings()).isEmpty();
        assertThat(run(scene, told(scene.groups.size())).communities()).isDeepEqualTo(chosen.communities());
    }

    /** Random groups with a mean degree of 10, and a share of stray links. */
    private static Scene blocks(long seed, double stray, int... sizes) {
        Scene scene = new Scene(new SplittableRandom(seed), false);
        IntStream.of(sizes).forEach(size -> scene.addGroup(scene.addNodes(size, LABEL), TYPE, 10.0 / size));
        int[] all = IntStream.range(0, scene.size()).toArray();
        scene.linkAtRandom(all, TYPE, all, (int) (stray * scene.links.size()));
        return scene;
    }

    /** Points in a square, each linked to the ten nearest. */
    private static void addCloud(Scene scene, int size) {
        int[] nodes = scene.addNodes(size, LABEL);
        double[] x = scene.random.doubles(size).toArray();
        double[] y = scene.random.doubles(size).toArray();
        IntStream.range(0, size)
                .forEach(i -> IntStream.range(0, size)
                        .boxed()
                        .sorted(Comparator.comparingDouble(j -> Math.hypot(x[i] - x[j], y[i] - y[j])))
                        .skip(1)
                        .limit(10)
                        .forEach(j -> scene.link(nodes[i], TYPE, nodes[j])));
        scene.groups.add(nodes);
    }

    private static Settings told(int count) {
        return Settings.builder().communityCount(OptionalInt.of(count)).build();
    }

    private static Result run(Scene scene, Settings settings, int[]... stored) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            GraphOptions options = Options.of("seedProperty", scene.known.isEmpty() ? null : "known");
            IntLists members = ListBuilder.build(
                    stored.length,
                    arena,
                    workers,
                    (worker, i, out) -> Arrays.stream(stored[i]).forEach(out::add));
            EarlierResult earlier = new EarlierResult(
                    Memberships.ofMembers(members, scene.size(), arena, workers).ofNodes(),
                    stored.length,
                    List.of(),
                    false,
                    false,
                    Optional.empty());
            Detection detection =
                    Detector.resume(scene.build(options, arena, workers), settings, earlier, arena, workers);
            return new Result(detection.cover().toArrays(), detection.findings());
        }
    }
}
