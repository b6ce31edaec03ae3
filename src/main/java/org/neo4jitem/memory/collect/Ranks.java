package org.neo4jitem.memory.collect;

/**
 * Finds the best of some scored numbers without a branch, which a processor would mostly guess wrong. A <em>rank</em>
 * is a long that holds a score, as a float, and a number that is not negative. Of equal scores the lower number wins.
 */
public final class Ranks {
    private Ranks() {}

    public static long of(double score, int number) {
        int bits = Float.floatToRawIntBits((float) score);
        // Negative floats are in the reverse order of their bits.
        return ((long) (bits ^ (bits >> 31 >>> 1)) << 31) | (Integer.MAX_VALUE - number);
    }

    public static long better(long rank, long other) {
        long lead = rank - other;
        return rank - (lead & (lead >> 63));
    }

    public static int number(long rank) {
        return Integer.MAX_VALUE - ((int) rank & Integer.MAX_VALUE);
    }
}
