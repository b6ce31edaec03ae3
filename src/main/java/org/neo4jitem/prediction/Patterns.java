package org.neo4jitem.prediction;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * The broad patterns in which the most linked targets come together: the leading singular vectors of their links, by
 * subspace iteration. A source's links, projected onto them, say what it should have. A few megabytes of heap, and 4
 * off-heap bytes for each node.
 */
final class Patterns {
    /** The projection is read off after this many patterns, since the first few generalise and the later specify. */
    static final int[] RANKS = {8, 24, 64};

    private static final int MOST_TARGETS = 4096;
    private static final int PASSES = 3;
    /** Sums are taken in this many parts at any concurrency, so that they round alike. */
    private static final int PARTS = 4;
    /** A pattern that is this close to lying among the earlier ones is dropped. */
    private static final double DEPENDENT = 1e-5;

    private final Arcs forward;
    /** Each target's row plus 1, or 0. */
    private final IntArray rows;
    /** Each row's links count by this, so that the most popular do not make all the patterns. */
    private final float[] damping;

    private final int rank;
    private float[][] basis;

    Patterns(Arcs forward, Arcs backward, Arena arena, Workers workers) {
        this.forward = forward;
        rows = arena.ints(forward.nodeCount());
        Best best = new Best();
        best.start(MOST_TARGETS);
        IntStream.range(0, forward.nodeCount()).forEach(node -> best.offer(node, backward.degree(node) - 1f));
        damping = new float[best.finishInOrder()];
        for (int row = 0; row < damping.length; row++) {
            rows.set(best.item(row), row + 1);
            damping[row] = (float) Math.pow(best.score(row) + 2, -0.25);
        }
        rank = Math.min(RANKS[RANKS.length - 1], damping.length / RANKS[0]);
        basis = new float[damping.length][rank];
        SplittableRandom random = new SplittableRandom(0);
        for (float[] row : basis) {
            for (int i = 0; i < rank; i++) {
                row[i] = random.nextFloat() - 0.5f;
            }
        }
        for (int pass = 0; pass < PASSES; pass++) {
            basis = multiply(workers);
            orthonormalise(workers);
        }
    }

    float[] newProfile() {
        return new float[rank];
    }

    /** Fills in how much of each pattern a source has, and returns whether it has a link to any of the targets. */
    boolean project(int source, float[] profile) {
        Arrays.fill(profile, 0);
        boolean any = false;
        for (long arc = forward.first(source), end = forward.end(source); arc < end; arc++) {
            int row = rows.get(forward.neighbour(arc)) - 1;
            if (row >= 0) {
                add(profile, damping[row] * forward.weight(arc), basis[row]);
                any = true;
            }
        }
        return any;
    }

    /** Writes for each of the {@link #RANKS} what a profile expects of a target, and then whether that is known. */
    void expect(float[] profile, int target, float[] out, int first) {
        int row = rows.get(target) - 1;
        float sum = 0;
        for (int step = 0, i = 0; step < RANKS.length; step++) {
            for (int end = row < 0 ? 0 : Math.min(rank, RANKS[step]); i < end; i++) {
                sum += profile[i] * basis[row][i];
            }
            out[first + step] = row < 0 ? 0 : Math.max(0, sum / damping[row]);
        }
        out[first + RANKS.length] = row < 0 ? 0 : 1;
    }

    private float[][] multiply(Workers workers) {
        float[][][] sums = new float[PARTS][basis.length][rank];
        workers.forTasks(PARTS, (worker, part) -> {
            float[] profile = newProfile();
            for (long source = part; source < forward.nodeCount(); source += PARTS) {
                workers.checkNowAndThen(source / PARTS);
                if (project((int) source, profile)) {
                    handBack((int) source, profile, sums[part]);
                }
            }
        });
        return total(sums);
    }

    private void handBack(int source, float[] profile, float[][] sums) {
        for (long arc = forward.first(source), end = forward.end(source); arc < end; arc++) {
            int row = rows.get(forward.neighbour(arc)) - 1;
            if (row >= 0) {
                add(sums[row], damping[row] * forward.weight(arc) / (forward.degree(source) + 1), profile);
            }
        }
    }

    /** By the Cholesky factor of the columns' products, which leaves the leading patterns first. */
    private void orthonormalise(Workers workers) {
        float[][][] products = new float[PARTS][rank][rank];
        workers.forTasks(PARTS, (worker, part) -> {
            for (int row = part; row < basis.length; row += PARTS) {
                for (int i = 0; i < rank; i++) {
                    add(products[part][i], basis[row][i], basis[row]);
                }
            }
        });
        float[][] inverse = inverseFactor(total(products));
        workers.forRanges(basis.length, (worker, from, to) -> {
            for (int row = from; row < to; row++) {
                float[] turned = newProfile();
                for (int i = 0; i < rank; i++) {
                    add(turned, basis[row][i], inverse[i]);
                }
                basis[row] = turned;
            }
        });
    }

    /** Eliminates column by column, and does the same to the identity. */
    private float[][] inverseFactor(float[][] products) {
        float[] lengths = new float[rank];
        float[][] steps = new float[rank][rank];
        for (int i = 0; i < rank; i++) {
            lengths[i] = products[i][i];
            steps[i][i] = 1;
        }
        float[][] inverse = new float[rank][rank];
        for (int pivot = 0; pivot < rank; pivot++) {
            float rest = products[pivot][pivot];
            if (rest > DEPENDENT * lengths[pivot]) {
                for (int i = 0; i <= pivot; i++) {
                    inverse[i][pivot] = (float) (steps[pivot][i] / Math.sqrt(rest));
                }
                for (int later = pivot + 1; later < rank; later++) {
                    float factor = -products[later][pivot] / rest;
                    add(products[later], factor, products[pivot]);
                    add(steps[later], factor, steps[pivot]);
                }
            }
        }
        return inverse;
    }

    private static float[][] total(float[][][] parts) {
        for (int part = 1; part < parts.length; part++) {
            for (int row = 0; row < parts[0].length; row++) {
                add(parts[0][row], 1, parts[part][row]);
            }
        }
        return parts[0];
    }

    // Both arrays from their starts, which is the shape that the compiler turns into vector instructions.
    private static void add(float[] sums, float factor, float[] values) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }
}
