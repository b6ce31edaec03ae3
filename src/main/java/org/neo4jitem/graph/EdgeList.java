package org.neo4jitem.graph;

import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;

/** Pairs of nodes as one thread read them: 8 off-heap bytes each, and 8 more once any weight is not 1. */
@PublicApi
public final class EdgeList implements AutoCloseable {
    private final IntArray ends;
    private final DoubleArray weights;
    private long size;

    public EdgeList(Arena arena) {
        ends = arena.ints(0);
        weights = arena.doubles(0);
    }

    /** Adds a pair of weight 1. A loop is skipped. */
    public void add(int source, int target) {
        add(source, target, 1);
    }

    /** Adds a pair with a finite weight that is not negative. A loop or a weight of 0 is skipped. */
    public void add(int source, int target, double weight) {
        if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("A weight must be finite and not negative, but is " + weight);
        }
        if (source != target && weight != 0) {
            append(source, target, weight);
        }
    }

    /** Adds any pair, for a list that is kept as it was read. No graph is built from such a list. */
    public void append(int source, int target, double weight) {
        ends.ensureLength(2 * size + 2);
        ends.set(2 * size, source);
        ends.set(2 * size + 1, target);
        if (weight != 1) {
            weights.ensureLength(size + 1);
            weights.set(size, weight == 0 ? -0.0 : weight);
        }
        size++;
    }

    public long size() {
        return size;
    }

    public int source(long pair) {
        return ends.get(2 * pair);
    }

    public int target(long pair) {
        return ends.get(2 * pair + 1);
    }

    /** Changes a pair's nodes, for a reader that learns the final numbering only at the end. */
    public void setEnds(long pair, int source, int target) {
        ends.set(2 * pair, source);
        ends.set(2 * pair + 1, target);
    }

    public double weight(long pair) {
        // A weight of 1 is never stored, so it reads as the array's initial zero. A weight of 0 has a sign.
        double stored = pair < weights.length() ? weights.get(pair) : 0;
        return Double.doubleToRawLongBits(stored) == 0 ? 1 : Math.abs(stored);
    }

    @Override
    public void close() {
        ends.close();
        weights.close();
    }
}
