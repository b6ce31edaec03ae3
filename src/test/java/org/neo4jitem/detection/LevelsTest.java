package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.benchmark.planted.NestedGraphs;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Similarity;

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
            assertThat(Sample.planted(seed, 1000, 200, 2, 16, 0.2).detect(Settings.DEFAULT, 2, Detection::levelCount))
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void departmentsThatAreTiedAtRandomAreTheTop(long seed) {
        Sample sample = Sample.of(NestedGraphs.twoLevels(2400, seed));
        assertThat(sample.detect(Settings.DEFAULT, 2, Detection::levelCount)).isEqualTo(2);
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

    static Settings capped(boolean refine, int least, int most) {
        return new Settings(0.3, Settings.Expansion.EM, refine, OptionalDouble.empty(), least, 20, most);
    }
}
