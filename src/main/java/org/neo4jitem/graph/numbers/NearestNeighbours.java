package org.neo4jitem.graph.numbers;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Approximately the nearest rows of each row, in time n log n. Rows that share a leaf of a random projection tree are
 * compared (Dasgupta and Freund 2008, doi:10.1145/1374376.1374452), and then each with its neighbours' neighbours (Dong
 * et al. 2011, doi:10.1145/1963405.1963487). Only one thread at a time writes a row's list, and the order of offers
 * does not matter to it, so the result is the same at any concurrency.
 */
final class NearestNeighbours {
    private static final int TREES = 8;
    private static final int LEAF = 256;
    private static final int ROUNDS = 2;

    private final Vectors vectors;
    private final int wanted;
    private final Workers workers;
    private final IntArray nearest;
    private final FloatArray distances;

    /** There must be more rows than are wanted for each. */
    NearestNeighbours(Vectors vectors, int wanted, Arena arena, Workers workers) {
        this.vectors = vectors;
        this.wanted = wanted;
        this.workers = workers;
        nearest = arena.unclearedInts((long) wanted * vectors.count()).fill(Vectors.NO_ROW);
        distances = arena.floats(nearest.length());
        try (Arena scratch = arena.child()) {
            IntArray order = scratch.unclearedInts(vectors.count());
            IntArray hashes = scratch.unclearedInts(vectors.count());
            for (int row = 0; row < vectors.count(); row++) {
                workers.checkNowAndThen(row);
                order.set(row, row);
                hashes.set(row, vectors.hash(row));
            }
            int leaves = (vectors.count() - 1) / LEAF + 1;
            PerWorker<float[][]> blocks = new PerWorker<>(workers, () -> new float[vectors.dimensions()][LEAF]);
            FloatArray heights = scratch.floats(vectors.count());
            for (int tree = 0; tree < (leaves == 1 ? 1 : TREES); tree++) {
                int salt = tree;
                // The leaves are equally large, and each level of the tree halves runs of them.
                for (int level = Integer.highestOneBit(leaves - 1); level > 0; level /= 2) {
                    int run = 2 * level;
                    workers.forTasks(
                            (leaves - 1) / run + 1,
                            (worker, part) -> sortAlongLine(
                                    order,
                                    start(part * run, leaves),
                                    start(Math.min(leaves, (part + 1) * run), leaves),
                                    row -> HashCommon.murmurHash3(hashes.get(row) + TREES * run + salt),
                                    heights));
                }
                workers.forTasks(
                        leaves,
                        (worker, leaf) ->
                                compareAll(order, start(leaf, leaves), start(leaf + 1, leaves), blocks.get(worker)));
            }
            IntArray before = scratch.unclearedInts(nearest.length());
            for (int round = 0; leaves > 1 && round < ROUNDS; round++) {
                before.copy(0, nearest, 0, nearest.length());
                workers.forRanges(vectors.count(), (worker, from, to) -> {
                    for (int at = from; at < to; at++) {
                        compareWithSecondNeighbours(order.get(at), before);
                    }
                });
            }
        }
    }

    int wanted() {
        return wanted;
    }

    /** A row's neighbours, the nearest first. */
    int of(int row, int rank) {
        return nearest.get((long) wanted * row + rank);
    }

    /** The square of the distance to one. */
    float distance(int row, int rank) {
        return distances.get((long) wanted * row + rank);
    }

    private int start(int leaf, int leaves) {
        return (int) ((long) leaf * vectors.count() / leaves);
    }

    /** The line joins the rows with the least and the greatest lot, which their numbers alone decide. */
    private void sortAlongLine(IntArray order, int from, int to, IntUnaryOperator lot, FloatArray heights) {
        int least = order.get(from);
        int greatest = least;
        for (int at = from; at < to; at++) {
            int row = order.get(at);
            least = lot.applyAsInt(row) < lot.applyAsInt(least) ? row : least;
            greatest = lot.applyAsInt(row) > lot.applyAsInt(greatest) ? row : greatest;
        }
        float[] line = vectors.row(least);
        for (int axis = 0; axis < line.length; axis++) {
            line[axis] -= vectors.get(greatest, axis);
        }
        for (int at = from; at < to; at++) {
            workers.checkNowAndThen(at);
            heights.set(order.get(at), (float) vectors.dot(order.get(at), line));
        }
        int salt = lot.applyAsInt(least);
        order.sort(from, to, (a, b) -> {
            int byHeight = Float.compare(heights.get(a), heights.get(b));
            return byHeight != 0 ? byHeight : Integer.compare(tieBreak(salt, a), tieBreak(salt, b));
        });
    }

    /** The block has the leaf axis by axis, since the compiler can use vector instructions only across rows. */
    private void compareAll(IntArray order, int from, int to, float[][] block) {
        for (int at = from; at < to; at++) {
            for (int axis = 0; axis < block.length; axis++) {
                block[axis][at - from] = vectors.get(order.get(at), axis);
            }
        }
        float[] sums = new float[LEAF];
        for (int own = 1; own < to - from; own++) {
            Arrays.fill(sums, 0);
            for (float[] numbers : block) {
                addSquares(numbers, own, sums);
            }
            for (int other = 0; other < own; other++) {
                offer(order.get(from + own), order.get(from + other), sums[other]);
                offer(order.get(from + other), order.get(from + own), sums[other]);
            }
        }
    }

    private static void addSquares(float[] numbers, int own, float[] sums) {
        float number = numbers[own];
        for (int other = 0; other < own; other++) {
            float difference = numbers[other] - number;
            sums[other] += difference * difference;
        }
    }

    private void compareWithSecondNeighbours(int row, IntArray before) {
        float[] point = vectors.row(row);
        IntSet seen = new IntOpenHashSet(wanted * wanted);
        for (int rank = 0; rank < wanted; rank++) {
            long list = (long) wanted * before.get((long) wanted * row + rank);
            for (long at = list; at < list + wanted; at++) {
                if (before.get(at) != row && seen.add(before.get(at))) {
                    offer(row, before.get(at), vectors.distance(before.get(at), point));
                }
            }
        }
    }

    private void offer(int row, int other, float distance) {
        long first = (long) wanted * row;
        long place = first + wanted;
        while (place > first && isNearer(row, other, distance, place - 1)) {
            place--;
        }
        if (place == first + wanted || (place > first && nearest.get(place - 1) == other)) {
            return;
        }
        for (long at = first + wanted - 1; at > place; at--) {
            nearest.set(at, nearest.get(at - 1));
            distances.set(at, distances.get(at - 1));
        }
        nearest.set(place, other);
        distances.set(place, distance);
    }

    /** Each row breaks ties in its own way, so that equal rows are linked at random and none becomes a hub. */
    private boolean isNearer(int row, int other, float distance, long at) {
        int rival = nearest.get(at);
        return rival == Vectors.NO_ROW
                || distance < distances.get(at)
                || (distance == distances.get(at) && tieBreak(row, other) < tieBreak(row, rival));
    }

    private static int tieBreak(int salt, int row) {
        return HashCommon.murmurHash3(HashCommon.murmurHash3(salt) + row);
    }
}
