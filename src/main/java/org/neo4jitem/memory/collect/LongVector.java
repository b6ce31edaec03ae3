package org.neo4jitem.memory.collect;

import it.unimi.dsi.fastutil.Arrays;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;

/** A growing off-heap list of longs, for one writing thread. */
public final class LongVector {
    private final LongArray values;
    private int size;

    public LongVector(Arena arena) {
        values = arena.longs(0);
    }

    /** The index of a value among the first {@code count} of an ascending array, or -1. */
    public static int find(LongArray ascending, int count, long value) {
        int index = (int) ascending.lowerBound(0, count, value);
        return index < count && ascending.get(index) == value ? index : -1;
    }

    public void add(long value) {
        values.ensureLength(size + 1L);
        values.set(size, value);
        size = Math.incrementExact(size);
    }

    public long get(int index) {
        return values.get(index);
    }

    public int size() {
        return size;
    }

    public void sort() {
        Arrays.quickSort(0, size, (a, b) -> Long.compare(get(a), get(b)), (a, b) -> {
            long first = get(a);
            values.set(a, get(b));
            values.set(b, first);
        });
    }

    /** In a list that is ascending, the index of the first value that is not less than this one, or the size. */
    public int firstAtLeast(long value) {
        return (int) values.lowerBound(0, size, value);
    }

    /** Whether a list that is ascending holds a value. */
    public boolean contains(long value) {
        return find(values, size, value) >= 0;
    }
}
