package org.neo4jitem.graph.numbers;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/** Centred vectors beside the links of their nodes. */
final class AlongLinks {
    /** About this many pairs of linked nodes are compared. */
    private static final int PAIRS = 20_000;

    private static final int PAIRS_OF_NODE = 16;
    /** Linked nodes are alike if their correlation is this high, and this many standard errors above 0. */
    private static final double LEAST_CORRELATION = 0.02;

    private static final double LEAST_ERRORS = 4;

    private static final int STEPS = 6;
    /** The share of its own vector that a node gets back in each step. */
    private static final double OWN = 0.3;
    /** This many axes are averaged at once, which spares a copy of the vectors. */
    private static final int AXES = 32;

    /** From this many axes on, a vector says most by its direction. */
    private static final int MANY_AXES = 16;

    private final Graph graph;
    private final Vectors vectors;
    private final IntArray rows;

    AlongLinks(Graph graph, Vectors vectors, Arena arena) {
        this.graph = graph;
        this.vectors = vectors;
        rows = vectors.rows(graph.nodeCount(), arena);
    }

    /** Whether nodes are alike that are linked, or share a neighbour without a vector, as buyers share a product. */
    boolean agree() {
        LongSet seen = new LongOpenHashSet();
        double products = 0;
        double squares = 0;
        double lengths = 0;
        int draws = Math.max(1, Math.min(PAIRS_OF_NODE, PAIRS / vectors.count()));
        for (int row = 0; row < vectors.count(); row += vectors.count() / PAIRS + 1) {
            float[] own = vectors.row(row);
            for (int draw = 0; draw < draws; draw++) {
                int salt = PAIRS_OF_NODE * row + draw;
                int next = step(vectors.node(row), salt);
                int other = rows.get(rows.get(next) == Vectors.NO_ROW ? step(next, ~salt) : next);
                long pair = (long) Math.min(row, other) << Integer.SIZE | Math.max(row, other);
                if (other != Vectors.NO_ROW && other != row && seen.add(pair)) {
                    double product = vectors.dot(other, own);
                    products += product;
                    squares += product * product;
                    lengths += vectors.dot(row, own);
                }
            }
        }
        return products > Math.max(LEAST_CORRELATION * lengths, LEAST_ERRORS * Math.sqrt(squares));
    }

    /**
     * Mixes each vector with those of the nodes around it, as personalised PageRank does (Gasteiger et al. 2019,
     * arXiv:1810.05997). What linked nodes have in common stays, and what is peculiar to one fades.
     */
    void average(Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            FloatArray lengths = scratch.floats(vectors.count());
            IntStream.range(0, vectors.count()).forEach(row -> lengths.set(row, length(row)));
            FloatArray[] steps = {
                scratch.floats((long) AXES * vectors.count()), scratch.floats((long) AXES * vectors.count())
            };
            for (int axis = 0; axis < vectors.dimensions(); axis += AXES) {
                for (int step = 0; step <= STEPS; step++) {
                    mix(axis, step, steps[step % 2], steps[1 - step % 2], workers);
                }
            }
            // Averaging shortens most the vectors of nodes with many links, which would all meet in the centre.
            for (int row = 0; row < vectors.count() && vectors.dimensions() >= MANY_AXES; row++) {
                float length = length(row);
                for (int axis = 0; axis < vectors.dimensions() && length > 0; axis++) {
                    vectors.set(row, axis, vectors.get(row, axis) * lengths.get(row) / length);
                }
            }
        }
    }

    private float length(int row) {
        return (float) Math.sqrt(vectors.dot(row, vectors.row(row)));
    }

    /** One step for the axes from {@code start} on. Step 0 only reads the vectors, and the last one writes them. */
    private void mix(int start, int step, FloatArray before, FloatArray after, Workers workers) {
        int width = Math.min(AXES, vectors.dimensions() - start);
        workers.forRanges(vectors.count(), (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                float[] around = new float[width];
                int count = step == 0 ? 0 : addNeighbours(row, before, around);
                for (int axis = 0; axis < width; axis++) {
                    float own = vectors.get(row, start + axis);
                    double mixed = count == 0 ? own : OWN * own + (1 - OWN) * around[axis] / count;
                    after.set((long) AXES * row + axis, (float) mixed);
                    if (step == STEPS) {
                        vectors.set(row, start + axis, mixed);
                    }
                }
            }
        });
    }

    /** Returns how many there are. A hub says little of each neighbour, so the row itself stands in for most of it. */
    private int addNeighbours(int row, FloatArray numbers, float[] sums) {
        int count = 0;
        long first = graph.firstArc(vectors.node(row));
        for (long arc = first, end = graph.endArc(vectors.node(row)); arc < end; arc++) {
            int other = rows.get(graph.neighbour(arc));
            if (other != Vectors.NO_ROW) {
                count++;
                float weight =
                        (float) Math.sqrt(Math.min(1, (double) (end - first) / graph.degree(graph.neighbour(arc))));
                for (int axis = 0; axis < sums.length; axis++) {
                    sums[axis] += weight * numbers.get((long) AXES * other + axis)
                            + (1 - weight) * numbers.get((long) AXES * row + axis);
                }
            }
        }
        return count;
    }

    /** A neighbour drawn by a number, or the node itself if it has none. */
    private int step(int node, int salt) {
        int degree = graph.degree(node);
        return degree == 0
                ? node
                : graph.neighbour(graph.firstArc(node) + Math.floorMod(HashCommon.murmurHash3(salt), degree));
    }
}
