package org.neo4jitem.collect;

import java.util.Arrays;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/**
 * Numbers the few keys met in one small step 0, 1, 2... in the order they come, and keeps a sum for each. Clearing
 * costs only the keys met. For one thread; 4 off-heap bytes for each possible key.
 */
public final class Slots {
    private final IntArray slotPlusOne;
    private int[] keys = new int[32];
    private double[] sums = new double[32];
    private int size;

    public Slots(int keyCount, Arena arena) {
        slotPlusOne = arena.ints(keyCount);
    }

    /** Makes room for the keys below {@code keyCount}. */
    public void ensureKeys(int keyCount) {
        slotPlusOne.ensureLength(keyCount);
    }

    /** The key's slot, made with a sum of zero if it has none. */
    public int open(int key) {
        int slot = find(key);
        return slot >= 0 ? slot : append(key);
    }

    /** The key's slot, or -1. */
    public int find(int key) {
        return slotPlusOne.get(key) - 1;
    }

    /** Adds to a key's sum and returns its slot. */
    public int add(int key, double amount) {
        int slot = open(key);
        sums[slot] += amount;
        return slot;
    }

    public void addAt(int slot, double amount) {
        sums[slot] += amount;
    }

    public int size() {
        return size;
    }

    public int key(int slot) {
        return keys[slot];
    }

    public double sum(int slot) {
        return sums[slot];
    }

    /** The key's sum, or zero. */
    public double sumOf(int key) {
        int slot = find(key);
        return slot < 0 ? 0 : sums[slot];
    }

    public void clear() {
        for (int slot = 0; slot < size; slot++) {
            slotPlusOne.set(keys[slot], 0);
        }
        size = 0;
    }

    private int append(int key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            sums = Arrays.copyOf(sums, 2 * size);
        }
        keys[size] = key;
        sums[size] = 0;
        slotPlusOne.set(key, ++size);
        return size - 1;
    }
}
