package org.neo4jitem.collect;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/** An off-heap set of small ints, one bit each, for one writing thread. */
public final class Bits {
    private final IntArray words;

    public Bits(int size, Arena arena) {
        words = arena.ints((size >>> 5) + 1L);
    }

    public void add(int index) {
        words.set(index >>> 5, words.get(index >>> 5) | 1 << index);
    }

    public void remove(int index) {
        words.set(index >>> 5, words.get(index >>> 5) & ~(1 << index));
    }

    /** 1 or 0, so that hot loops can count without a branch. */
    public int bit(int index) {
        return (words.get(index >>> 5) >>> index) & 1;
    }

    public boolean contains(int index) {
        return bit(index) != 0;
    }
}
