package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4jitem.detection.Sample.range;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.detection.Detection.Finding;

/** Graphs whose communities anybody can see. */
class SmallGraphsTest {
    private static final int[] SIZES = {3, 4, 5, 6, 8, 12, 30, 80};

    @Test
    void twoCliquesThatShareANodeAreTwoCommunitiesThatShareIt() {
        for (int first : SIZES) {
            for (int second : SIZES) {
                assertFindsGroups(new Sample().clique(range(0, first)).clique(range(first - 1, first + second - 1)));
                assertFindsGroups(new Sample().clique(range(0, first)).clique(withNode(0, first, second - 1)));
            }
        }
    }

    @Test
    void separateOrBridgedCliquesAreOneCommunityEach() {
        for (int first : SIZES) {
            assertFindsGroups(new Sample().clique(range(0, first)));
            for (int second : SIZES) {
                Sample pair = new Sample().clique(range(0, first)).clique(range(first, first + second));
                assertFindsGroups(pair);
                assertFindsGroups(pair.edge(0, first));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"6,2", "8,2", "8,3", "10,4", "20,8"})
    void twoCliquesShareSeveralNodes(int size, int shared) {
        assertFindsGroups(new Sample().clique(range(0, size)).clique(range(size - shared, 2 * size - shared)));
    }

    @ParameterizedTest
    @CsvSource({"4,3", "4,30", "5,4", "5,200", "9,50"})
    void cliquesInARingStayApart(int size, int count) {
        Sample bridged = new Sample();
        Sample sharing = new Sample();
        for (int i = 0; i < count; i++) {
            bridged.clique(range(i * size, (i + 1) * size)).edge(i * size, ((i + 1) * size + 1) % (count * size));
            sharing.clique(withNode((i + 1) % count * (size - 1), i * (size - 1), size - 1));
        }
        assertFindsGroups(bridged);
        assertFindsGroups(sharing);
    }

    @ParameterizedTest
    @CsvSource({"3,3", "3,40", "4,5", "4,40", "4,3000", "6,300"})
    void aHubBelongsToAllItsCliques(int size, int count) {
        Sample sample = new Sample();
        for (int i = 0; i < count; i++) {
            sample.clique(withNode(0, 1 + i * (size - 1), size - 1));
        }
        assertFindsGroups(sample);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 50, 200})
    void twoHubsThatDoNotKnowEachOtherBelongToAllTheirCliques(int count) {
        Sample sample = new Sample();
        for (int first = 2; first < 2 + 4 * count; first += 4) {
            for (int node = first; node < first + 4; node++) {
                for (int other : IntStream.concat(IntStream.of(0, 1), IntStream.range(first, node))
                        .toArray()) {
                    sample.edge(node, other);
                }
            }
            sample.group(0, 1, first, first + 1, first + 2, first + 3);
        }
        assertFindsGroups(sample);
    }

    @Test
    void twoLinkedLeavesStayInTheirStar() {
        Sample sample = new Sample().edge(1, 2);
        for (int centre = 0; centre < 150; centre += 25) {
            for (int leaf = centre + 1; leaf < centre + 25; leaf++) {
                sample.edge(centre, leaf);
            }
            sample.edge(centre, (centre + 25) % 150).group(range(centre, centre + 25));
        }
        assertFindsGroups(sample);
    }

    @Test
    void weightsDivideACompleteGraph() {
        assertFindsGroups(QualityTest.blocks(1, 90, 3, 1, 1, 3));
    }

    @Test
    void treesOfCliquesThatShareNodesAreTakenApart() {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Sample sample = new Sample().clique(range(0, 6));
            int nodes = 6;
            for (int i = random.nextInt(1, 6); i > 0; i--) {
                int fresh = random.nextInt(4, 9);
                // A clique hangs from the first node or the latest, so each keeps half its members to itself.
                sample.clique(withNode(random.nextBoolean() ? 0 : nodes - 1, nodes, fresh));
                nodes += fresh;
            }
            assertFindsGroups(sample);
        }
    }

    @Test
    void whereNoEdgeStraysStrengthsArePlainShares() {
        Sample sample = new Sample().clique(range(0, 7)).clique(withNode(0, 7, 2));
        double[] strengths = sample.detect(
                Settings.DEFAULT,
                1,
                detection -> IntStream.range(0, 3)
                        .mapToDouble(detection.cover()::strength)
                        .toArray());
        assertThat(strengths).containsExactly(6.0 / 8, 2.0 / 8, 1);
    }

    @Test
    void aChainThatHangsFromACliqueJoinsIt() {
        Sample sample = new Sample().clique(range(0, 6)).clique(range(6, 12));
        sample.edge(11, 12).edge(12, 13);
        assertThat(sample.communities(Settings.DEFAULT)).isDeepEqualTo(new int[][] {range(6, 14), range(0, 6)});
    }

    @ParameterizedTest
    @CsvSource({"40,160", "100,500", "500,1250", "300,9000", "1000,5000", "1000,15000", "5000,15000"})
    void aRandomGraphIsCalledRandom(int nodes, int edges) {
        for (int seed = 0; seed < 3; seed++) {
            Sample sample = new Sample().noise(new SplittableRandom(seed), nodes, edges);
            assertThat(findings(sample)).containsAnyOf(Finding.NO_STRUCTURE, Finding.NO_SEEDS);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 50})
    void aRingHasCommunitiesOnlyWithRefinement(int size) {
        Sample ring = new Sample();
        IntStream.range(0, size).forEach(node -> ring.edge(node, (node + 1) % size));
        assertThat(ring.detect(Settings.PUBLISHED, 1, Detection::findings)).containsExactly(Finding.NO_TRIANGLES);
        assertThat(ring.communities(Settings.PUBLISHED)).isEmpty();
        assertThat(Arrays.stream(ring.communities(Settings.DEFAULT))
                        .flatMapToInt(Arrays::stream)
                        .distinct())
                .hasSize(size);
    }

    @Test
    void anEmptyGraphHasNothingToReport() {
        assertThat(findings(new Sample())).isEmpty();
        assertThat(new Sample().communities(Settings.DEFAULT)).isEmpty();
    }

    private static int[] withNode(int node, int from, int count) {
        return IntStream.concat(IntStream.of(node), IntStream.range(from, from + count))
                .toArray();
    }

    private static Set<Finding> findings(Sample sample) {
        return sample.detect(Settings.DEFAULT, 1, Detection::findings);
    }

    private static void assertFindsGroups(Sample sample) {
        sample.check(Settings.DEFAULT, detection -> {
            assertThat(spelled(detection.cover().toArrays())).containsExactlyElementsOf(spelled(sample.groups()));
            assertThat(detection.findings())
                    .as("findings of %s", spelled(sample.groups()))
                    .isEmpty();
        });
    }

    private static List<String> spelled(int[][] communities) {
        return Arrays.stream(communities).map(Arrays::toString).sorted().toList();
    }
}
