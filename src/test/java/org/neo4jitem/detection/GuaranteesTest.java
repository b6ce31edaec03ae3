package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.detection.Detection.Finding;

/** What the default promises on any graph. */
class GuaranteesTest {
    @Test
    void communitiesAreConnectedAndDistinctAndHoldEveryNodeAtEveryLevel() {
        for (int seed = 0; seed < 20 * Shapes.KINDS; seed++) {
            String description = "seed " + seed;
            Settings settings = seed % 4 == 0 ? QualityTest.withPenalty(seed % 8 == 0 ? 100 : 0.5) : Settings.DEFAULT;
            Shapes.of(seed, seed < 2 * Shapes.KINDS ? 600 : 4 + seed / 2)
                    .check(settings, detection -> Guarantees.assertHold(detection, description));
        }
    }

    @Test
    void aRaisedLeastSizeOnlyDropsTheSmallerCommunities() {
        for (int seed = 0; seed < Shapes.KINDS; seed++) {
            Sample sample = Shapes.of(seed, 300);
            int[][] large = Arrays.stream(sample.communities(Settings.DEFAULT))
                    .filter(members -> members.length >= 12)
                    .toArray(int[][]::new);
            assertThat(sample.communities(withLeastSize(12))).isDeepEqualTo(large);
        }
    }

    @Test
    void aCliqueAPairAndAPathAreThreeCommunities() {
        Sample sample = new Sample().clique(0, 1, 2, 3, 4).edge(5, 6).edge(7, 8).edge(8, 9);
        assertThat(sample.communities(withLeastSize(1)))
                .isDeepEqualTo(new int[][] {{0, 1, 2, 3, 4}, {7, 8, 9}, {5, 6}});
    }

    @Test
    void aTriangleThatTouchesNothingChangesNothingElse() {
        for (int seed = 0; seed < Shapes.KINDS; seed++) {
            // The weights of that kind span more digits than a sum keeps, so any further edge rounds them anew.
            Sample sample = seed == 3 ? Shapes.weighted(seed, 300, 2) : Shapes.of(seed, 300);
            List<Set<Integer>> expected = new ArrayList<>(
                    sample.detect(Settings.DEFAULT, 1, detection -> Guarantees.sets(detection.cover())));
            expected.add(Set.of(400, 401, 402));
            sample.clique(400, 401, 402)
                    .check(
                            Settings.DEFAULT,
                            detection -> assertThat(Guarantees.sets(detection.cover()))
                                    .containsExactlyInAnyOrderElementsOf(expected));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
    void theOrderOfTheNodesDoesNotMatterWhereTheirSurroundingsTellThemApart(int seed) {
        Sample sample = Shapes.of(seed, 300);
        int[][] reversed = Arrays.stream(sample.renumbered(node -> 999 - node).communities(Settings.DEFAULT))
                .map(members -> Arrays.stream(members).map(node -> 999 - node).toArray())
                .toArray(int[][]::new);
        sample.check(
                Settings.DEFAULT,
                detection -> assertThat(Arrays.stream(reversed).map(Guarantees::setOf))
                        .containsExactlyInAnyOrderElementsOf(Guarantees.sets(detection.cover())));
    }

    @Test
    void aCommunityThatHoldsMostOfTheGraphIsWarnedOf() {
        Sample star = new Sample().clique(200, 201, 202, 203);
        IntStream.range(1, 100).forEach(leaf -> star.edge(0, leaf));
        assertThat(star.detect(Settings.DEFAULT, 1, Detection::findings)).contains(Finding.ONE_DOMINATES);
    }

    @Test
    void aRunThatTheLimitEndsHasNotConverged() {
        List<Sample> samples =
                IntStream.range(0, 4).mapToObj(seed -> Shapes.of(seed, 600)).toList();
        Settings once = Settings.builder().maxIterations(1).build();
        assertThat(samples).anyMatch(sample -> !sample.detect(once, 1, Detection::didConverge));
        assertThat(samples).allMatch(sample -> sample.detect(Settings.DEFAULT, 1, Detection::didConverge));
    }

    private static Settings withLeastSize(int size) {
        return Settings.builder().minCommunitySize(size).build();
    }
}
