package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.benchmark.planted.NestedGraphs;
import org.neo4jitem.call.analysis.Findings;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

/** The levels above the communities, and the cap on their size. */
class LevelsTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void teamsAreGroupedIntoTheirDepartments(boolean refine) {
        Sample sample = Shapes.nested(new SplittableRandom(1), 8, 5, 15);
        int[][] departments = IntStream.range(0, 8)
                .mapToObj(i -> Sample.range(75 * i, 75 * i + 75))
                .toArray(int[][]::new);
        sample.check(refine ? Settings.DEFAULT : Settings.PUBLISHED, detection -> {
            assertThat(detection.levelCount()).isEqualTo(2);
            assertThat(Similarity.of(detection.cover().toArrays(), sample.groups())
                            .nmiMax())
                    .isGreaterThan(refine ? 0.95 : 0.5);
            assertThat(Similarity.of(detection.atLevel(1).cover().toArrays(), departments)
                            .nmiMax())
                    .isGreaterThan(refine ? 0.95 : 0.8);
            Guarantees.assertNested(detection.hierarchy(), "departments");
        });
    }

    @Test
    void groupsThatAreTiedAtRandomHaveNoLevelAbove() {
        for (int seed = 0; seed < 3; seed++) {
            assertThat(Sample.planted(seed, 1000, 200, 2, 16, 0.2).detect(Settings.DEFAULT, 1, Detection::levelCount))
                    .isEqualTo(1);
        }
    }

    /** Among so few communities chance gives a level above about one time in three. */
    @Test
    void departmentsThatAreTiedAtRandomAreUsuallyTheTop() {
        List<Integer> levelCounts = IntStream.rangeClosed(1, 4)
                .mapToObj(seed -> Sample.of(NestedGraphs.twoLevels(2400, seed)))
                .map(sample -> sample.detect(Settings.DEFAULT, 1, Detection::levelCount))
                .toList();

        assertThat(levelCounts).isSubsetOf(2, 3).filteredOn(count -> count == 2).hasSizeGreaterThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7, 25})
    void aCapKeepsTheGuaranteesAndMakesParentsOfWhatItDivides(int cap) {
        for (int seed = 0; seed < 3 * Shapes.KINDS; seed++) {
            String description = "seed " + seed;
            boolean aroundHubs = seed % Shapes.KINDS == 2;
            Sample sample = Shapes.of(seed, 60 + 8 * seed);
            List<Set<Integer>> whole =
                    sample.detect(Settings.DEFAULT, 1, detection -> Guarantees.sets(detection.cover()));
            sample.check(capped(true, 3, cap), detection -> {
                Guarantees.assertHold(detection, description);
                assertThat(detection.cover().size(0)).isLessThanOrEqualTo(cap);
                // Around hubs a part can equal another community. It is listed once, and so under one parent.
                if (whole.get(0).size() > cap && !aroundHubs) {
                    assertThat(Guarantees.sets(detection.atLevel(1).cover()))
                            .as(description)
                            .containsExactlyInAnyOrderElementsOf(whole);
                }
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"true,1", "true,2", "true,10", "false,1", "false,10"})
    void evenACliqueWithAStarIsDivided(boolean refine, int cap) {
        Sample sample = new Sample().clique(Sample.range(0, 40));
        IntStream.range(40, 140).forEach(leaf -> sample.edge(0, leaf));
        sample.check(capped(refine, 1, cap), detection -> {
            Cover cover = detection.cover();
            assertThat(cover.size(0)).isEqualTo(cap);
            assertThat(Arrays.stream(cover.toArrays())
                            .flatMapToInt(Arrays::stream)
                            .distinct())
                    .hasSize(140);
            assertThat(IntStream.range(0, (int) cover.membershipCount()).mapToDouble(cover::strength))
                    .allMatch(strength -> strength > 0 && strength <= 1);
        });
    }

    @ParameterizedTest
    @CsvSource({"4,6", "5,5", "10,12", "20,30"})
    void aLeastAndALargestSizeTogetherLoseNoNodeOfWhatIsDivided(int least, int most) {
        for (int seed = 0; seed < Shapes.KINDS + 2; seed++) {
            Sample sample = seed < Shapes.KINDS
                    ? Shapes.of(seed, 200)
                    : seed == Shapes.KINDS ? new Sample().clique(Sample.range(0, most + 2)) : fourBlocks();
            int[][] whole = sample.communities(capped(true, least, Integer.MAX_VALUE));

            sample.check(capped(true, least, most), detection -> {
                int[][] parts = detection.cover().toArrays();
                assertThat(Arrays.stream(parts)).allMatch(part -> part.length >= least && part.length <= most);
                assertThat(nodesOf(parts)).isEqualTo(nodesOf(whole));
                Guarantees.assertConnectedAndNested(detection, "both limits");
            });
        }
    }

    @Test
    void clustersUnderTheLeastSizeAreJoinedBeforeTheyBorrow() {
        int[][] parts = fourBlocks().communities(capped(true, 20, 30));

        assertThat(Arrays.stream(parts).mapToInt(part -> part.length).sum()).isBetween(200, 240);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLeastSizeThatLeavesNodesOutIsWarnedOf(boolean refine) {
        Sample sample = new Sample()
                .clique(Sample.range(0, 50))
                .clique(Sample.range(50, 54))
                .clique(Sample.range(54, 60));

        assertThat(sample.detect(capped(refine, 5, 20), 1, Detection::leftOut)).isEqualTo(new LeftOut(0, 4));
        Settings raised = capped(refine, 7, 20);
        List<String> warnings = sample.detect(raised, 1, detection -> Findings.warnings(detection, raised, () -> ""));
        assertThat(warnings)
                .anyMatch(warning -> warning.endsWith("fewer than 7 members; lower minCommunitySize to keep them."));
    }

    @Test
    void levelsAreFoundOnlyWhenTheyAreAskedFor() {
        List<String> phases = new ArrayList<>();
        Monitor listener = new Monitor() {
            @Override
            public void check() {}

            @Override
            public void phase(String name) {
                phases.add(name);
            }
        };
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(2, listener)) {
            Graph graph = Shapes.nested(new SplittableRandom(1), 8, 5, 15).graph(arena, workers);
            Detection detection = Detector.detect(PropertyGraph.of(graph), Settings.DEFAULT, arena, workers);

            detection.atLevel(detection.hierarchy().nearest(0)).importances(arena, workers);
            assertThat(phases).doesNotContain("levels");

            assertThat(detection.hierarchy().nearest(5)).isEqualTo(1);
            assertThat(detection.levelCount()).isEqualTo(2);
            assertThat(phases).containsOnlyOnce("levels");
        }
    }

    @Test
    void theReleasedCallCanCountItsLevelsAfterAllIsClosed() {
        Detection detection =
                Shapes.nested(new SplittableRandom(1), 8, 5, 15).detect(Settings.DEFAULT, 1, found -> found);

        assertThat(detection.levelCount()).isEqualTo(2);
    }

    private static Sample fourBlocks() {
        SplittableRandom random = new SplittableRandom(1);
        Sample sample = new Sample();
        for (int node = 0; node < 200; node++) {
            for (int other = 0; other < node; other++) {
                if (random.nextDouble() < (node / 50 == other / 50 ? 0.3 : 0.005)) {
                    sample.edge(node, other);
                }
            }
        }
        return sample;
    }

    private static Set<Integer> nodesOf(int[][] communities) {
        return Guarantees.setOf(
                Arrays.stream(communities).flatMapToInt(Arrays::stream).toArray());
    }

    static Settings capped(boolean refine, int least, int most) {
        return Settings.builder()
                .refine(refine)
                .minCommunitySize(least)
                .maxCommunitySize(most)
                .build();
    }
}
