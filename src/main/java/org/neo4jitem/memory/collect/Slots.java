package org.neo4jitem.memory.collect;

import java.util.Arrays;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/**
 * Numbers the few keys met in one small step 0, 1, 2... in the order they come, and keeps a sum and a count for each.
 * Clearing costs only the keys met. For one thread; 4 off-heap bytes for each possible key.
 */
public final class Slots {
    private static final int FIRST_CAPACITY = 32;

    /** For each key its place in the arrays below, which is its slot plus 1. Place 0 stays empty. */
    private final IntArray places;

    private int[] keys = new int[FIRST_CAPACITY];
    private double[] sums = new double[FIRST_CAPACITY];
    private int[] counts = new int[FIRST_CAPACITY];
    private int size;

    public Slots(int keyCount, Arena arena) {
        places = arena.ints(keyCount);
    }

    /** Makes room for the keys below {@code keyCount}. */
    public void ensureKeys(int keyCount) {
        places.ensureLength(keyCount);
    }

    /** The key's slot, made with a sum and count of zero if it has none. */
    public int open(int key) {
        // Without a branch on whether the key is new, which would be unpredictable.
        if (size + 1 == keys.length) {
            grow();
        }
        int known = places.get(key);
        int isNew = (known - 1) >>> 31;
        sums[size + 1] = 0;
        counts[size + 1] = 0;
        size += isNew;
        int place = known + isNew * size;
        keys[place] = key;
        places.set(key, place);
        return place - 1;
    }

    /** The key's slot, or -1. */
    public int find(int key) {
        return places.get(key) - 1;
    }

    /** Adds to a key's sum and returns its slot. */
    public int add(int key, double amount) {
        int slot = open(key);
        addAt(slot, amount);
        return slot;
    }

    public void addAt(int slot, double amount) {
        sums[slot + 1] += amount;
    }

    public void countAt(int slot, int count) {
        counts[slot + 1] += count;
    }

    public int size() {
        return size;
    }

    public int key(int slot) {
        return keys[slot + 1];
    }

    public double sum(int slot) {
        return sums[slot + 1];
    }

    public int count(int slot) {
        return counts[slot + 1];
    }

    /** The first key with the highest sum. There must be one. */
    public int heaviest() {
        int best = 0;
        for (int slot = 1; slot < size; slot++) {
            best = sum(slot) > sum(best) ? slot : best;
        }
        return key(best);
    }

    /** The key's sum, or 0 if it has no slot. */
    public double sumOf(int key) {
        return sums[places.get(key)];
    }

    public void clear() {
        for (int slot = 0; slot - size < 0; slot++) {
            places.set(key(slot), 0);
        }
        size = 0;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * keys.length);
        sums = Arrays.copyOf(sums, keys.length);
        counts = Arrays.copyOf(counts, keys.length);
    }
}
