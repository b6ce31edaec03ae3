package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.benchmark.planted.PlainGraphs;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.detection.Settings.Expansion;

/** Planted communities are found again. */
class QualityTest {
    static final Settings SMC =
            Settings.builder().expansion(Expansion.CONDUCTANCE).refine(false).build();

    @ParameterizedTest
    @CsvSource({"100,2,16,0.1,0.97", "100,4,20,0.3,0.88", "500,2,20,0.2,0.93", "300,4,24,0.1,0.88"})
    void refinementFindsPlantedOverlapBetterThanThePaper(
            int overlapping, int memberships, int degree, double mixing, double least) {
        for (int seed = 0; seed < 2; seed++) {
            Sample sample = Sample.planted(seed, 1000, overlapping, memberships, degree, mixing);
            assertThat(nmi(sample, Settings.DEFAULT))
                    .isGreaterThan(least)
                    .isGreaterThan(nmi(sample, Settings.PUBLISHED));
            assertThat(sample.detect(Settings.DEFAULT, 1, Detection::findings)).isEmpty();
        }
    }

    @Test
    void thePapersTwoExpansionsFindClearCommunities() {
        Sample sample = Sample.planted(1, 1000, 50, 2, 16, 0.1);
        assertThat(nmi(sample, Settings.PUBLISHED)).isGreaterThan(0.8);
        assertThat(nmi(sample, SMC)).isGreaterThan(0.8);
    }

    @Test
    void denseGroupsThatGetNoSeedOfTheirOwnAreSplitOff() {
        Sample sample = blocks(1, 600, 20, 0.6, 0.08, 1);
        Settings fewSeeds = Settings.builder().th(0).build();
        assertThat(sample.detect(fewSeeds, 1, Detection::seedCount)).isLessThan(20);
        assertThat(nmi(sample, fewSeeds)).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @CsvSource({"300,6,0.3,0.05", "2000,4,0.04,0.005", "3000,3,0.01,0.0005"})
    void largeSparseGroupsAreNotCarvedIntoOverlappingPieces(int nodes, int count, double inside, double outside) {
        assertThat(nmi(blocks(1, nodes, count, inside, outside, 1), Settings.DEFAULT))
                .isGreaterThan(0.93);
    }

    /** Single graphs score from 0.82 to 0.96, so this takes a mean. */
    @Test
    void aSeedDoesNotSpreadFromOneTreeIntoTheNext() {
        double mean = LongStream.rangeClosed(1, 8)
                .mapToObj(seed -> Sample.of(PlainGraphs.trees(3600, seed)))
                .mapToDouble(trees -> nmi(trees, Settings.DEFAULT))
                .average()
                .orElseThrow();
        assertThat(mean).isGreaterThan(0.905);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void weightsRevealGroupsThatTheEdgesAloneDoNot(long seed) {
        Sample weighted = blocks(seed, 300, 6, 0.2, 0.2, 10);
        assertThat(nmi(weighted, Settings.DEFAULT)).isGreaterThan(0.95);
        assertThat(weighted.detect(Settings.DEFAULT, 1, Detection::findings)).isEmpty();
        assertThat(nmi(blocks(seed, 300, 6, 0.2, 0.2, 1), Settings.DEFAULT)).isLessThan(0.1);
    }

    @Test
    void aCompleteGraphOfSimilaritiesFallsIntoItsGroups() {
        SplittableRandom random = new SplittableRandom(1);
        Sample complete = new Sample();
        for (int node = 0; node < 400; node++) {
            for (int other = 0; other < node; other++) {
                complete.edge(node, other, (node / 80 == other / 80 ? 0.8 : 0.5) + random.nextDouble(-0.15, 0.15));
            }
            if (node % 80 == 0) {
                complete.group(Sample.range(node, node + 80));
            }
        }
        assertThat(nmi(complete, Settings.DEFAULT)).isGreaterThan(0.99);
    }

    @Test
    void aFamilyStandsBesideAClub() {
        Sample town = Shapes.town(new SplittableRandom(1), 1200);
        assertThat(nmi(town, Settings.DEFAULT)).isGreaterThan(0.93);
    }

    @Test
    void theBlocksOfATwoSidedGraphHoldBothKindsOfNode() {
        assertThat(nmi(Shapes.twoSided(new SplittableRandom(1), 1200, 8, 0.15), Settings.DEFAULT))
                .isGreaterThan(0.9);
    }

    @Test
    void aTreeFallsIntoItsBranches() {
        SplittableRandom random = new SplittableRandom(1);
        Sample tree = new Sample();
        for (int root = 1; root < 600; root += 30) {
            tree.edge(0, root).group(Sample.range(root, root + 30));
            for (int node = 1; node < 30; node++) {
                tree.edge(root + node, root + random.nextInt(Math.min(node, 3)));
            }
        }
        assertThat(nmi(tree, Settings.DEFAULT)).isGreaterThan(0.85);
    }

    @Test
    void aHigherPenaltyGivesFewerMemberships() {
        Sample sample = Sample.planted(3, 1000, 300, 3, 14, 0.3);
        long[] counts = Arrays.stream(new double[] {8, 2, 1, 0.5})
                .mapToLong(penalty -> sample.detect(
                        withPenalty(penalty), 1, detection -> detection.cover().membershipCount()))
                .toArray();
        assertThat(counts).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void friendsOfFriendsRaiseThePenaltyAndGivingItRepeatsTheResult() {
        SplittableRandom random = new SplittableRandom(1);
        Sample nearby = new Sample();
        double[][] places = new double[600][];
        for (int node = 0; node < places.length; node++) {
            places[node] = new double[] {random.nextDouble(), random.nextDouble(), random.nextDouble()};
            for (int other = 0; other < node; other++) {
                double[] a = places[node];
                double[] b = places[other];
                if (Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]) < 0.3) {
                    nearby.edge(node, other);
                }
            }
        }
        double chosen = penalty(nearby);
        assertThat(chosen).isGreaterThan(1);
        assertThat(nearby.communities(withPenalty(chosen))).isDeepEqualTo(nearby.communities(Settings.DEFAULT));
        assertThat(penalty(Sample.planted(1, 1000, 300, 2, 20, 0.2))).isEqualTo(1);
    }

    static Sample blocks(long seed, int nodes, int count, double inside, double outside, double weightInside) {
        SplittableRandom random = new SplittableRandom(seed);
        Sample sample = new Sample();
        int size = nodes / count;
        for (int node = 0; node < nodes; node++) {
            for (int other = 0; other < node; other++) {
                boolean together = node / size == other / size;
                if (random.nextDouble() < (together ? inside : outside)) {
                    sample.edge(node, other, together ? weightInside : 1);
                }
            }
            if (node % size == 0) {
                sample.group(Sample.range(node, node + size));
            }
        }
        return sample;
    }

    static Settings withPenalty(double penalty) {
        return Settings.builder().overlapPenalty(OptionalDouble.of(penalty)).build();
    }

    private static double penalty(Sample sample) {
        return sample.detect(Settings.DEFAULT, 1, Detection::overlapPenalty).orElseThrow();
    }

    private static double nmi(Sample sample, Settings settings) {
        return Similarity.of(sample.communities(settings), sample.groups()).nmi();
    }
}
