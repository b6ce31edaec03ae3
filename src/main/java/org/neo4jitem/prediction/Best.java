package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Keeps the few items with the highest scores above 0, the lower item winning a tie. Linear in the items offered. */
final class Best {
    /** A score's bits above an item's complement, so that they order as longs. */
    private long[] entries = new long[Long.SIZE];

    private int wanted;
    private int size;
    private float least;

    void start(int count) {
        wanted = count;
        size = 0;
        least = count == 0 ? Float.POSITIVE_INFINITY : Float.MIN_VALUE;
    }

    /** Whether an item with this score might be kept. Few are, once the list is full. */
    boolean admits(float score) {
        return score >= least;
    }

    void offer(int item, float score) {
        if (admits(score)) {
            if (size == entries.length) {
                entries = Arrays.copyOf(entries, 2 * size);
            }
            entries[size++] = (long) Float.floatToRawIntBits(score) << Integer.SIZE | (Integer.MAX_VALUE - item);
            if (size == 2L * wanted) {
                finish();
            }
        }
    }

    /** Returns how many were kept. They are in no order. */
    int finish() {
        if (size > wanted) {
            select();
            size = wanted;
            least = score(size - 1);
        }
        return size;
    }

    /** Like {@link #finish}, and puts the best first. */
    int finishInOrder() {
        Arrays.sort(entries, 0, finish());
        LongArrays.reverse(entries, 0, size);
        return size;
    }

    int item(int index) {
        return Integer.MAX_VALUE - (int) entries[index];
    }

    float score(int index) {
        return Float.intBitsToFloat((int) (entries[index] >>> Integer.SIZE));
    }

    /** Hoare's selection: the last entry wanted comes to its place, with the better ones before it. */
    private void select() {
        int from = 0;
        int to = size;
        while (to - from > 1) {
            int place = partition(from, to);
            if (place == wanted - 1) {
                return;
            }
            from = place < wanted ? place + 1 : from;
            to = place < wanted ? to : place;
        }
    }

    // Swaps every entry and advances only past the better ones: a branch here would be unpredictable.
    private int partition(int from, int to) {
        int chosen = from + Math.floorMod(HashCommon.mix(from + to), to - from);
        long pivot = entries[chosen];
        entries[chosen] = entries[to - 1];
        int place = from;
        for (int at = from; at < to - 1; at++) {
            long entry = entries[at];
            entries[at] = entries[place];
            entries[place] = entry;
            place += (int) ((pivot - entry) >>> 63);
        }
        entries[to - 1] = entries[place];
        entries[place] = pivot;
        return place;
    }
}
