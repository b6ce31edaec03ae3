package org.neo4jitem.memory;

import it.unimi.dsi.fastutil.Arrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/** Off-heap {@code int}s. */
public final class IntArray extends NativeArray {
    private static final int SHORT_RANGE = 48;
    private static final int HEAP_RANGE = 1 << 16;
    /** A search costs about as much as reading this many elements in a row. */
    private static final int SEARCH_COST = 16;

    IntArray(Arena arena, boolean cleared) {
        super(arena, Integer.BYTES, cleared);
    }

    public int get(long index) {
        return read32(index);
    }

    /** An element that holds a float's bits, in a record of mixed fields. */
    public float getFloat(long index) {
        return Float.intBitsToFloat(read32(index));
    }

    /** The element nearest to an index that may be one too high, or 0 if there is none. For {@link Prefetch}. */
    public int peek(long index) {
        return length() == 0 ? 0 : read32(Math.min(index, length() - 1));
    }

    public void set(long index, int value) {
        write32(index, value);
    }

    public void setFloat(long index, double value) {
        write32(index, Float.floatToRawIntBits((float) value));
    }

    /** Adds to an element and returns its earlier value. */
    public int add(long index, int delta) {
        int before = read32(index);
        write32(index, before + delta);
        return before;
    }

    /** Copies {@code count} elements of another array to here, from {@code index} on. */
    public void copy(long index, IntArray source, long sourceIndex, long count) {
        copyFrom(index, source, sourceIndex, count);
    }

    public IntArray fill(int value) {
        for (long i = 0; i < length(); i++) {
            write32(i, value);
        }
        return this;
    }

    /** Whether searching an ascending range this many times costs less than reading all of it. */
    public static boolean isSearchCheaper(long length, long searches) {
        return length > SEARCH_COST * searches;
    }

    /** The index of {@code value} in an ascending range, or -1. */
    public long find(long from, long to, int value) {
        long at = lowerBound(from, to, value);
        return at < to && get(at) == value ? at : -1;
    }

    /** The first index of an ascending range whose element is at least {@code value}, or {@code to}. */
    public long lowerBound(long from, long to, int value) {
        return bisect(from, to, value, -1);
    }

    /** Sorts a range of fewer than 2^31 elements, ascending. */
    public void sort(long from, long to) {
        if (to - from <= SHORT_RANGE) {
            insertionSort(from, to);
        } else if (isSorted(from, to)) {
            return;
        } else if (to - from <= HEAP_RANGE) {
            sortOnHeap(from, (int) (to - from));
        } else {
            sort(from, to, Integer::compare);
        }
    }

    /** Sorts a range of fewer than 2^31 elements. Not stable. */
    public void sort(long from, long to, IntComparator order) {
        Arrays.quickSort(
                0, Math.toIntExact(to - from), (a, b) -> order.compare(get(from + a), get(from + b)), (a, b) -> {
                    int first = get(from + a);
                    set(from + a, get(from + b));
                    set(from + b, first);
                });
    }

    /** Sorts a range so that it begins with its distinct values, and returns their number. */
    public long moveDistinctToFront(long from, long to) {
        sort(from, to);
        long end = from;
        for (long at = from; at < to; at++) {
            if (end == from || get(at) != get(end - 1)) {
                set(end++, get(at));
            }
        }
        return end - from;
    }

    private void sortOnHeap(long from, int count) {
        int[] copy = new int[count];
        for (int i = 0; i < count; i++) {
            copy[i] = get(from + i);
        }
        java.util.Arrays.sort(copy);
        for (int i = 0; i < count; i++) {
            set(from + i, copy[i]);
        }
    }

    private boolean isSorted(long from, long to) {
        for (long i = from + 1; i < to; i++) {
            if (get(i - 1) > get(i)) {
                return false;
            }
        }
        return true;
    }

    private void insertionSort(long from, long to) {
        for (long i = from + 1; i < to; i++) {
            int value = get(i);
            long at = i;
            while (at > from && get(at - 1) > value) {
                set(at, get(at - 1));
                at--;
            }
            set(at, value);
        }
    }
}
