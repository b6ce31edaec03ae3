package org.neo4jitem.detection;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded graphs of many shapes, for what must hold on all. */
final class Shapes {
    static final int KINDS = 9;

    private Shapes() {}

    static Sample of(int seed, int nodes) {
        SplittableRandom random = new SplittableRandom(seed);
        Sample planted = Sample.planted(seed, nodes, nodes / 3, 3, 12, 0.2);
        Sample sample = new Sample();
        switch (seed % KINDS) {
            case 0 -> sample = planted;
            case 1 -> sample.noise(random, nodes, nodes * random.nextInt(1, 6));
            case 2 -> {
                IntStream.range(0, nodes).forEach(node -> planted.edge(random.nextInt(3), node));
                sample = planted;
            }
            case 3 -> sample = weighted(seed, nodes, 6);
            case 4 -> {
                for (int i = 0; i < nodes / 3; i++) {
                    sample.clique(random.ints(random.nextInt(2, 8), 0, nodes).toArray());
                }
            }
            case 5 -> {
                // A tree with hubs.
                for (int node = 1; node < nodes; node++) {
                    sample.edge(node, random.nextInt(random.nextInt(node) + 1));
                }
            }
            case 6 -> sample = twoSided(random, nodes, 4, 0.2);
            case 7 -> sample.noise(random, nodes, nodes / 2);
            default -> sample = nested(random, nodes / 60 + 1, 4, 15);
        }
        return sample;
    }

    /** Planted groups, and a band of edges whose weights' logarithms have this standard deviation. */
    static Sample weighted(int seed, int nodes, double spread) {
        SplittableRandom random = new SplittableRandom(seed);
        Sample sample = Sample.planted(seed, nodes, nodes / 3, 3, 12, 0.2);
        for (int i = 0; i < 4 * nodes; i++) {
            sample.edge(i / 4, (i / 4 + i % 4) % nodes, Math.exp(random.nextGaussian(0, spread)));
        }
        return sample;
    }

    /** Even nodes link to five odd ones, mostly of their own block. */
    static Sample twoSided(SplittableRandom random, int nodes, int blocks, double mixing) {
        Sample sample = new Sample();
        int half = Math.max(1, nodes / blocks / 2);
        for (int node = 0; node < 2 * half * blocks; node += 2) {
            for (int i = 0; i < 5; i++) {
                int block = random.nextDouble() < mixing ? random.nextInt(blocks) : node / (2 * half);
                sample.edge(node, 2 * (block * half + random.nextInt(half)) + 1);
            }
        }
        IntStream.range(0, blocks)
                .forEach(block -> sample.group(Sample.range(2 * half * block, 2 * half * (block + 1))));
        return sample;
    }

    /** Teams, which are the groups, in departments. */
    static Sample nested(SplittableRandom random, int departments, int teams, int size) {
        Sample sample = new Sample();
        int nodes = departments * teams * size;
        for (int node = 0; node < nodes; node++) {
            for (int other = node - node % (teams * size); other < node; other++) {
                if (random.nextDouble() < (node / size == other / size ? 0.7 : 0.05)) {
                    sample.edge(node, other);
                }
            }
            if (node % size == 0) {
                sample.group(Sample.range(node, node + size));
            }
        }
        return sample.noise(random, nodes, nodes / 4);
    }

    /** Everybody is in a family of five and a club of sixty. */
    static Sample town(SplittableRandom random, int nodes) {
        Sample sample = new Sample();
        for (int first = 0; first < nodes; first += 5) {
            sample.clique(Sample.range(first, first + 5));
        }
        int[] order = IntArrays.shuffle(Sample.range(0, nodes), new Random(random.nextLong()));
        for (int first = 0; first < nodes; first += 60) {
            int[] club = Arrays.copyOfRange(order, first, first + 60);
            for (int i = 0; i < club.length; i++) {
                for (int j = 0; j < i; j++) {
                    if (random.nextDouble() < 0.15) {
                        sample.edge(club[i], club[j]);
                    }
                }
            }
            sample.group(club);
        }
        return sample.noise(random, nodes, nodes / 2);
    }
}
