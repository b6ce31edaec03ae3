package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.cover.Similarity;

/** Kinds of graph whose groups anybody can see, at several sizes. */
class EvidentShapesTest {
    @ParameterizedTest
    @CsvSource({"5,5", "6,6", "5,12", "10,10", "7,16"})
    void aGridOfCliquesGivesItsRowsAndColumns(int rows, int columns) {
        Sample grid = new Sample();
        IntStream.range(0, rows).forEach(row -> grid.clique(Sample.range(row * columns, (row + 1) * columns)));
        IntStream.range(0, columns)
                .forEach(column -> grid.clique(IntStream.range(0, rows)
                        .map(row -> row * columns + column)
                        .toArray()));
        assertThat(score(grid)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"120,5,8", "600,5,8", "480,4,10", "360,6,12"})
    void everybodyIsInAFamilyAndATeam(int people, int family, int team) {
        Sample sample = new Sample();
        for (int size : new int[] {family, team}) {
            int[] order = IntArrays.shuffle(Sample.range(0, people), new Random(size));
            IntStream.range(0, people / size)
                    .forEach(i -> sample.clique(Arrays.copyOfRange(order, i * size, (i + 1) * size)));
        }
        assertThat(score(sample)).isGreaterThan(0.96);
    }

    @ParameterizedTest
    @CsvSource({"2,4,1,2", "2,6,1,1.5", "3,5,1,3", "4,25,1,1.5", "4,20,0.4,2", "5,30,0.3,3", "4,30,0.5,1.5"})
    void blocksThatDifferOnlyInWeightAreFound(int count, int size, double chance, double ratio) {
        assertThat(score(QualityTest.blocks(count, count * size, count, chance, chance, ratio)))
                .isEqualTo(1);
    }

    /** The clouds touch, so that a few points lie nearer to another, and this takes a mean. */
    @ParameterizedTest
    @ValueSource(ints = {60, 100})
    void allSimilaritiesAmongSmallCloudsGiveTheClouds(int points) {
        assertThat(IntStream.range(0, 10)
                        .mapToDouble(seed -> score(similarities(points, seed)))
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.9);
    }

    private static Sample similarities(int points, int seed) {
        int clouds = 10;
        Random random = new Random(seed);
        double[][] places = new double[points][clouds];
        Sample sample = new Sample();
        for (int point = 0; point < points; point++) {
            int cloud = point % clouds;
            double[] place = places[point];
            Arrays.setAll(place, axis -> random.nextGaussian(axis == cloud ? 1 : 0, 0.17));
            for (int other = 0; other < point; other++) {
                double[] far = places[other];
                double squares = IntStream.range(0, clouds)
                        .mapToDouble(axis -> Math.pow(place[axis] - far[axis], 2))
                        .sum();
                sample.edge(point, other, Math.exp(-squares));
            }
        }
        IntStream.range(0, clouds)
                .forEach(cloud -> sample.group(IntStream.range(0, points)
                        .filter(point -> point % clouds == cloud)
                        .toArray()));
        return sample;
    }

    @ParameterizedTest
    @CsvSource({"3,4", "5,3", "10,4", "10,6", "30,5", "100,4", "40,10", "4,30"})
    void aChainOfStarsGivesItsStars(int count, int leaves) {
        Sample chain = stars(count, leaves);
        IntStream.range(1, count).forEach(star -> chain.edge(star * (leaves + 1), (star - 1) * (leaves + 1)));
        assertThat(score(chain)).isEqualTo(1);
    }

    @Test
    void aRootWithFiveBranchesGivesTheBranches() {
        Sample tree = stars(5, 5);
        IntStream.range(0, 5).forEach(branch -> tree.edge(30, 6 * branch));
        int[][] withoutRoot = Arrays.stream(tree.communities(Settings.DEFAULT))
                .map(members ->
                        Arrays.stream(members).filter(node -> node != 30).toArray())
                .toArray(int[][]::new);
        assertThat(Arrays.asList(withoutRoot)).containsExactlyInAnyOrder(tree.groups());
    }

    @Test
    void aSparseTwoSidedGraphOfWeakGroupsIsNoSingleCommunity() {
        int[][] found = Shapes.twoSided(new SplittableRandom(1), 1500, 15, 0.45).communities(Settings.DEFAULT);
        assertThat(found[0].length).isLessThan(500);
    }

    @Test
    void aSparseBlockOfMostNodesIsNotCarvedUp() {
        SplittableRandom random = new SplittableRandom(1);
        Sample sample = new Sample()
                .noise(random, 800, 4000)
                .group(Sample.range(0, 800))
                .group(Sample.range(800, 1000));
        IntStream.range(0, 1000).forEach(i -> sample.edge(800 + random.nextInt(200), 800 + random.nextInt(200)));
        assertThat(score(sample.noise(random, 1000, 200))).isGreaterThan(0.95);
    }

    private static Sample stars(int count, int leaves) {
        Sample sample = new Sample();
        for (int hub = 0; hub < count * (leaves + 1); hub += leaves + 1) {
            for (int leaf = 1; leaf <= leaves; leaf++) {
                sample.edge(hub, hub + leaf);
            }
            sample.group(Sample.range(hub, hub + leaves + 1));
        }
        return sample;
    }

    private static double score(Sample sample) {
        return Similarity.of(sample.communities(Settings.DEFAULT), sample.groups())
                .nmiMax();
    }
}
