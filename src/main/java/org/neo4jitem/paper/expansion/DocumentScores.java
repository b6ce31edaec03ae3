package org.neo4jitem.paper.expansion;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;

/**
 * One document's score in each community, on one thread, and its <em>options</em>: the communities that it might go to.
 * 16 off-heap bytes for each community.
 *
 * <p>Each {@linkplain Savings#key key} has a sum, so a community's members are summed apart from its other terms.
 * Savings are positive: a second member shows in that the members' sum exceeds the first one's saving. Only an
 * option's sums are reset and read, which lets a term add to all its communities without looking.
 */
final class DocumentScores {
    private final DoubleArray sums;
    private int[] options = new int[1];
    private double[] bars = new double[1];
    private int count;

    DocumentScores(int communityCount, Arena arena) {
        sums = arena.doubles(2L * communityCount);
    }

    void clear() {
        count = 0;
    }

    /** Starts a community's score from its prior. */
    void reset(int community, double logPrior) {
        sums.set(2L * community, logPrior);
        sums.set(2L * community + 1, 0);
    }

    void add(Savings savings, long fromEntry, long toEntry) {
        savings.addTo(sums, fromEntry, toEntry);
    }

    /**
     * Adds to a sum that was reset, and makes the community an option if this is its first member. Has no branch on
     * the data, as most steps of the E-step pass here.
     *
     * @param bar what the members' sum must exceed for the edge to be potential
     */
    void addAndEnlist(int key, double saving, double bar) {
        double before = sums.get(key);
        sums.set(key, before + saving);
        int wasZero = (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
        enlist(key >>> 1, bar, key & wasZero);
    }

    /** {@link #reset} and {@link #addAndEnlist} in one. */
    void startAndEnlist(int key, double logPrior, double saving, double bar) {
        int membership = key & 1;
        sums.set(key - membership, logPrior + saving * (1 - membership));
        sums.set(key | 1, saving * membership);
        enlist(key >>> 1, bar, membership);
    }

    int count() {
        return count;
    }

    int community(int option) {
        return options[option];
    }

    /** The log-probability of the document and the community, up to a constant. */
    double of(int option) {
        return sums.get(2L * options[option]) + sums.get(2L * options[option] + 1);
    }

    /** Whether the document is potential for the community. */
    boolean isPotential(int option) {
        return sums.get(2L * options[option] + 1) > bars[option];
    }

    void disqualify(int option) {
        bars[option] = Double.POSITIVE_INFINITY;
    }

    /** Enlists a community once or not at all. */
    private void enlist(int community, double bar, int times) {
        if (count == options.length) {
            options = IntArrays.grow(options, 2 * count);
            bars = DoubleArrays.grow(bars, 2 * count);
        }
        options[count] = community;
        bars[count] = bar;
        count += times;
    }
}
