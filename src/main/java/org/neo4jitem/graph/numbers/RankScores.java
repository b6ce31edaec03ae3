package org.neo4jitem.graph.numbers;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.collect.IntVector;

/**
 * A column's ranks, scaled to a mean of 0 and a variance of 1, so that skew, scale and outliers do not matter. Ranks
 * alone would close the gap between two clear groups of values, so such a gap is kept open.
 */
final class RankScores {
    /** A gap is compared with the ranges of this many distinct values on its two sides. */
    private static final int BESIDE_GAP = 12;
    /** About the chance that a smooth column has a clear gap. */
    private static final double FALSE_GAP = 1e-5;
    /** A gap counts for as many ranks as lie on its smaller side, up to this share of all. */
    private static final double WIDEST_GAP = 0.25;

    private final Column column;
    private final FloatArray scores;
    /** The rank at which each distinct value begins, and then the count. */
    private final IntVector starts;

    private double gaps;

    /** The column must vary. */
    RankScores(Column column, int nodeCount, Arena arena) {
        this.column = column;
        scores = arena.floats(nodeCount);
        starts = new IntVector(arena);
        int count = column.count();
        for (int rank = 0; rank <= count; rank++) {
            if (rank == 0 || rank == count || valueAt(rank) > valueAt(rank - 1)) {
                starts.add(rank);
            }
        }
        try (DoubleArray places = arena.doubles(count)) {
            double sum = 0;
            double squares = 0;
            for (int value = 0; value + 1 < starts.size(); value++) {
                int start = starts.get(value);
                gaps += followsGap(value) ? Math.min(WIDEST_GAP * count, Math.min(start, count - start)) : 0;
                for (int rank = start; rank < starts.get(value + 1L); rank++) {
                    places.set(rank, gaps + (start + (double) starts.get(value + 1L)) / 2);
                    sum += places.get(rank);
                    squares += places.get(rank) * places.get(rank);
                }
            }
            double mean = sum / count;
            double deviation = Math.sqrt(squares / count - mean * mean);
            for (int rank = 0; rank < count; rank++) {
                scores.set(column.holder(rank), (float) ((places.get(rank) - mean) / deviation));
            }
        }
        starts.close();
    }

    Column column() {
        return column;
    }

    /** 0 for a node without a value. */
    float of(int node) {
        return scores.get(node);
    }

    /** As vectors of one dimension. */
    Vectors alone(Arena arena) {
        Vectors vectors = new Vectors(1, arena);
        for (int rank = 0; rank < column.count(); rank++) {
            int node = column.holder(rank);
            vectors.add(node, axis -> of(node));
        }
        return vectors;
    }

    /** Whether the values alone fall into large groups. */
    boolean hasGaps() {
        return gaps >= WIDEST_GAP * column.count() / 2;
    }

    private boolean followsGap(int value) {
        int beside = Math.min(BESIDE_GAP, starts.intSize() / 8 + 1);
        if (value <= beside || value + beside + 1 >= starts.size()) {
            return false;
        }
        double gap = distinct(value) - distinct(value - 1);
        double below = distinct(value - 1) - distinct(value - 1 - beside);
        double above = distinct(value + beside) - distinct(value);
        // Spacings are about exponential, so one is c times the mean range by a chance of (1 + c / 2) ^ (-2 beside).
        double least = 2 * (StrictMath.pow(starts.intSize() / FALSE_GAP, 0.5 / beside) - 1);
        return (gap / below) * (gap / above) > least * least;
    }

    private double distinct(int value) {
        return valueAt(starts.get(value));
    }

    private double valueAt(int rank) {
        return column.of(column.holder(rank));
    }
}
