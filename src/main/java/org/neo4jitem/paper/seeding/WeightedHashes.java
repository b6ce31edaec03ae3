package org.neo4jitem.paper.seeding;

import it.unimi.dsi.fastutil.longs.LongArrays;

/** Weighted 64-bit hashes, which vote on each bit. Their weights must sum to less than 2^31. For one thread. */
final class WeightedHashes {
    private static final int FIRST_CAPACITY = 64;
    private static final int NARROWEST = 16;
    private static final long NARROWEST_LANES = 0x0001_0001_0001_0001L;
    private static final int NARROW = 21;
    private static final long NARROW_LANES = (1L << (2 * NARROW)) | (1L << NARROW) | 1;
    // Three narrow lanes leave out bit 63, which takes one shift more.
    private static final int NARROW_SHIFTS = NARROW + 1;
    private static final int WIDE = 32;
    private static final long WIDE_LANES = (1L << WIDE) | 1;

    /** Each hash and then its weight. */
    private long[] pairs = new long[FIRST_CAPACITY];

    private int end;
    private long total;

    void clear() {
        end = 0;
        total = 0;
    }

    void add(long hash, int weight) {
        pairs = LongArrays.grow(pairs, end + 2);
        pairs[end++] = hash;
        pairs[end++] = weight;
        total += weight;
    }

    /** The bits that are set in hashes with more than half the weight. */
    long majority() {
        if (total < (1 << NARROWEST)) {
            return majority(NARROWEST_LANES, NARROWEST, NARROWEST);
        }
        return total < (1 << NARROW) ? majority(NARROW_LANES, NARROW, NARROW_SHIFTS) : majority(WIDE_LANES, WIDE, WIDE);
    }

    /**
     * A long sums several bits at once, one in each lane, and a pass over the hashes fills four longs. A lane starts
     * where it reaches its top bit exactly when it has more than half the total.
     */
    private long majority(long lanes, int width, int shifts) {
        int top = width - 1;
        long start = ((1L << top) - 1 - total / 2) * lanes;
        long majority = 0;
        for (int shift = 0; shift < shifts; shift += 4) {
            long first = start;
            long second = start;
            long third = start;
            long fourth = start;
            for (int at = 0; at < end; at += 2) {
                long bits = pairs[at] >>> shift;
                long weight = pairs[at + 1];
                first += (bits & lanes) * weight;
                second += ((bits >>> 1) & lanes) * weight;
                third += ((bits >>> 2) & lanes) * weight;
                fourth += ((bits >>> 3) & lanes) * weight;
            }
            long tops = ((first >>> top) & lanes)
                    | (((second >>> top) & lanes) << 1)
                    | (((third >>> top) & lanes) << 2)
                    | (((fourth >>> top) & lanes) << 3);
            majority |= tops << shift;
        }
        return majority;
    }
}
