package org.neo4jitem.memory.collect;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/** A growing off-heap list of ints, for one thread. */
public final class IntVector implements AutoCloseable {
    private static final int FIRST_CAPACITY = 32;

    private final IntArray values;
    private long size;

    public IntVector(Arena arena) {
        values = arena.unclearedInts(FIRST_CAPACITY);
    }

    public void add(int value) {
        values.ensureLength(size + 1);
        values.set(size++, value);
    }

    /** Adds a float's bits, for {@link IntArray#getFloat}. */
    public void addFloat(double value) {
        add(Float.floatToRawIntBits((float) value));
    }

    /** Adds elements of any value, for the caller to set, and returns the index of the first. */
    public long extend(int count) {
        values.ensureLength(size + count);
        size += count;
        return size - count;
    }

    /** Appends one of the lists. */
    public void addAll(IntLists lists, int list) {
        long start = lists.start(list);
        int count = lists.size(list);
        values.ensureLength(size + count);
        for (int i = 0; i < count; i++) {
            values.set(size + i, lists.get(start + i));
        }
        size += count;
    }

    /** For a caller that wrote the elements straight to {@link #values}. */
    public void setSize(long newSize) {
        size = newSize;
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

    /** Clears, and gives back the memory. */
    public void clearAndShrink() {
        size = 0;
        values.resize(FIRST_CAPACITY);
    }

    @Override
    public void close() {
        values.close();
    }
}
