package org.neo4jitem.collect;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/** A growing off-heap list of ints, for one thread. */
public final class IntVector implements AutoCloseable {
    private static final int FIRST_CAPACITY = 32;

    private final IntArray values;
    private long size;

    public IntVector(Arena arena) {
        values = arena.ints(FIRST_CAPACITY);
    }

    public void add(int value) {
        values.ensureLength(size + 1);
        values.set(size++, value);
    }

    public int get(long index) {
        return values.get(index);
    }

    public long size() {
        return size;
    }

    /** The size of a list that has at most one element for each node, edge or community. */
    public int intSize() {
        return Math.toIntExact(size);
    }

    /** The backing array, which may be longer than the list. */
    public IntArray values() {
        return values;
    }

    public void sort() {
        values.sort(0, size);
    }

    public void clear() {
        size = 0;
    }

    @Override
    public void close() {
        values.close();
    }
}
