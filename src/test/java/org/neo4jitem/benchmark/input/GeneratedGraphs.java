package org.neo4jitem.benchmark.input;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Graphs of any size for the speed benchmark. The same size always gives the same graph. */
public final class GeneratedGraphs {
    private static final long SEED = 1;
    private static final int EDGES_PER_NODE = 10;
    private static final int SMALLEST_COMMUNITY = 20;
    private static final int LARGEST_COMMUNITY = 100;
    private static final double OVERLAPPING_SHARE = 0.2;
    private static final double NOISE_SHARE = 0.15;
    private static final int CLIQUE_SIZE = 5;
    private static final int POPULAR_ITEMS = 5;
    private static final double POPULAR_CHANCE = 0.4;
    private static final int CHOSEN_ITEMS = 8;
    private static final int PEOPLE_OF_TASTE = 100;
    private static final int ITEMS_OF_TASTE = 25;
    private static final int BLOCKS = 10;
    private static final double SCATTER = 0.2;
    private static final int STAGES = 4;
    private static final int STAGE_SIZE = 20;

    private GeneratedGraphs() {}

    /**
     * About this many edges, at a mean degree of 20. Communities have 20 to 100 nodes, a fifth of the nodes are in two,
     * and 15% of the edges ignore them. Node ids are shuffled, so neighbours are not close in memory.
     */
    public static Edges planted(int edgeCount) {
        Random random = new Random(SEED + 1);
        int nodeCount = edgeCount / EDGES_PER_NODE;
        Edges.Builder edges = new Edges.Builder();
        double degreeInside = 2.0 * edgeCount * (1 - NOISE_SHARE) / (nodeCount * (1 + OVERLAPPING_SHARE));
        for (int[] group : plantedGroups(edgeCount)) {
            for (int a = 0; a < group.length; a++) {
                for (int b = a + 1; b < group.length; b++) {
                    if (random.nextDouble() < degreeInside / (group.length - 1)) {
                        edges.add(group[a], group[b]);
                    }
                }
            }
        }
        for (int i = 0; i < edgeCount * NOISE_SHARE; i++) {
            edges.add(random.nextInt(nodeCount), random.nextInt(nodeCount));
        }
        return edges.build("planted-" + edgeCount);
    }

    /** The ids in each community of {@link #planted}. */
    public static int[][] plantedGroups(int edgeCount) {
        Random random = new Random(SEED);
        int nodeCount = edgeCount / EDGES_PER_NODE;
        int[] seats = new int[(int) (nodeCount * (1 + OVERLAPPING_SHARE))];
        Arrays.setAll(seats, seat -> seat % nodeCount);
        IntArrays.shuffle(seats, random);
        List<int[]> groups = new ArrayList<>();
        for (int first = 0, end; first < seats.length; first = end) {
            end = Math.min(seats.length, first + random.nextInt(SMALLEST_COMMUNITY, LARGEST_COMMUNITY + 1));
            groups.add(Arrays.copyOfRange(seats, first, end));
        }
        return groups.toArray(int[][]::new);
    }

    /**
     * About this many edges between people and items. Each hundred people have 25 items of their own, of which each
     * person takes eight, and five more items are each taken by 40% of all people.
     */
    public static Edges twoSided(int edgeCount) {
        Random random = new Random(SEED);
        int people = edgeCount / EDGES_PER_NODE;
        int[] choice = IntStream.range(0, ITEMS_OF_TASTE).toArray();
        Edges.Builder edges = new Edges.Builder();
        for (int person = 0; person < people; person++) {
            for (int item = 0; item < POPULAR_ITEMS; item++) {
                if (random.nextDouble() < POPULAR_CHANCE) {
                    edges.add(person, people + item);
                }
            }
            int firstItem = people + POPULAR_ITEMS + person / PEOPLE_OF_TASTE * ITEMS_OF_TASTE;
            IntArrays.shuffle(choice, random);
            for (int i = 0; i < CHOSEN_ITEMS; i++) {
                edges.add(person, firstItem + choice[i]);
            }
        }
        int nodeCount = people + POPULAR_ITEMS + (people / PEOPLE_OF_TASTE + 1) * ITEMS_OF_TASTE;
        int[] ids = IntArrays.shuffle(IntStream.range(0, nodeCount).toArray(), random);
        String name = "two-sided-" + edgeCount;
        return edges.build(name).withIds(node -> ids[node]).build(name);
    }

    /** About this many edges, at a mean degree of 20, in ten equal blocks. 15% of the edges ignore them. */
    public static Edges tenBlocks(int edgeCount) {
        Random random = new Random(SEED);
        int blockSize = edgeCount / EDGES_PER_NODE / BLOCKS;
        Edges.Builder edges = new Edges.Builder();
        for (int i = 0; i < edgeCount; i++) {
            int node = random.nextInt(blockSize * BLOCKS);
            int block = random.nextDouble() < NOISE_SHARE ? random.nextInt(BLOCKS) : node % BLOCKS;
            edges.add(node, random.nextInt(blockSize) * BLOCKS + block);
        }
        return edges.build("ten-blocks-" + edgeCount);
    }

    /**
     * About this many edges, at a mean degree of 10, that all lead from a lower id to a higher. In each pipeline four
     * stages of 20 nodes feed one another, and 15% of the edges ignore them.
     */
    public static Edges pipelines(int edgeCount) {
        Random random = new Random(SEED);
        int stageNodes = Math.max(1, 2 * edgeCount / EDGES_PER_NODE / STAGES / STAGE_SIZE) * STAGE_SIZE;
        int[] ids = IntArrays.shuffle(IntStream.range(0, stageNodes).toArray(), random);
        Edges.Builder edges = new Edges.Builder();
        for (int i = 0; i < edgeCount; i++) {
            int stage = random.nextInt(STAGES - 1);
            int source = random.nextInt(stageNodes);
            int target = random.nextDouble() < NOISE_SHARE
                    ? random.nextInt(STAGES * stageNodes)
                    : (stage + 1) * stageNodes + ids[source / STAGE_SIZE * STAGE_SIZE + random.nextInt(STAGE_SIZE)];
            edges.add(stage * stageNodes + ids[source], target);
        }
        return edges.build("pipelines-" + edgeCount);
    }

    public static Edges clique(int nodeCount) {
        Edges.Builder edges = new Edges.Builder();
        for (int a = 0; a < nodeCount; a++) {
            for (int b = 0; b < a; b++) {
                edges.add(a, b);
            }
        }
        return edges.build("clique-" + nodeCount);
    }

    /** Every pair of some points, weighted by a bell curve of their distance. They lie around ten centres, in turn. */
    public static Edges similarities(int nodeCount) {
        Random random = new Random(SEED);
        double[][] points = new double[nodeCount][BLOCKS];
        Edges.Builder edges = new Edges.Builder();
        for (int a = 0; a < nodeCount; a++) {
            for (int axis = 0; axis < BLOCKS; axis++) {
                points[a][axis] = random.nextGaussian(axis == a % BLOCKS ? 1 : 0, SCATTER);
            }
            for (int b = 0; b < a; b++) {
                double squares = 0;
                for (int axis = 0; axis < BLOCKS; axis++) {
                    squares += Math.pow(points[a][axis] - points[b][axis], 2);
                }
                edges.add(a, b, Math.exp(-squares));
            }
        }
        return edges.build("similarities-" + nodeCount);
    }

    public static Edges star(int leaves) {
        Edges.Builder edges = new Edges.Builder();
        for (int leaf = 1; leaf <= leaves; leaf++) {
            edges.add(0, leaf);
        }
        return edges.build("star-" + leaves);
    }

    /** Cliques of five nodes that all share one node and no other. */
    public static Edges hubInCliques(int cliques) {
        Edges.Builder edges = new Edges.Builder();
        int others = CLIQUE_SIZE - 1;
        for (int first = 1; first <= cliques * others; first += others) {
            for (int a = first; a < first + others; a++) {
                edges.add(0, a);
                for (int b = a + 1; b < first + others; b++) {
                    edges.add(a, b);
                }
            }
        }
        return edges.build("hub-in-cliques-" + cliques);
    }
}
