package org.neo4jitem.memory.collect;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;

/** An off-heap set of small ints, one bit each, for one writing thread unless a method says otherwise. */
public final class Bits {
    private final LongArray words;

    public Bits(int size, Arena arena) {
        words = arena.longs((size >>> 6) + 1L);
    }

    public void add(int index) {
        words.set(index >>> 6, words.get(index >>> 6) | 1L << index);
    }

    /** Like {@link #add}, for a set that several threads add to. */
    public void addAtomically(int index) {
        words.orAtomically(index >>> 6, 1L << index);
    }

    /** Removes the 64 elements from {@code 64 * word} on, and returns them as bits. */
    public long takeWord(int word) {
        long bits = words.get(word);
        words.set(word, 0);
        return bits;
    }

    /** Adds the elements that {@link #takeWord} would return as these bits, like {@link #addAtomically}. */
    public void addWordAtomically(int word, long bits) {
        words.orAtomically(word, bits);
    }

    public void remove(int index) {
        words.set(index >>> 6, words.get(index >>> 6) & ~(1L << index));
    }

    public void clear() {
        words.clear();
    }

    /** 1 or 0, so that hot loops can count without a branch. */
    public int bit(int index) {
        return (int) (words.get(index >>> 6) >>> index) & 1;
    }

    public boolean contains(int index) {
        return bit(index) != 0;
    }
}
