package org.neo4jitem.memory.collect;

import java.util.List;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.Prefetch;
import org.neo4jitem.parallel.Workers;

/** Lists of ints laid end to end, off-heap: 8 bytes for each list and 4 for each element. */
public final class IntLists implements AutoCloseable {
    private final LongArray starts;
    private final IntArray values;

    /** Takes over the arrays. {@code starts} has one more element than there are lists. */
    public IntLists(LongArray starts, IntArray values) {
        this.starts = starts;
        this.values = values;
    }

    /** The lists of several, one after the other. */
    public static IntLists joined(List<IntLists> parts, Arena arena) {
        IntLists all = new IntLists(
                arena.longs(parts.stream().mapToLong(IntLists::count).sum() + 1),
                arena.unclearedInts(
                        parts.stream().mapToLong(IntLists::totalSize).sum()));
        int count = 0;
        for (IntLists part : parts) {
            long offset = all.start(count);
            all.values.copy(offset, part.values, 0, part.totalSize());
            for (int list = 0; list < part.count(); list++) {
                all.starts.set(++count, offset + part.end(list));
            }
        }
        return all;
    }

    public int count() {
        return (int) (starts.length() - 1);
    }

    public long totalSize() {
        return starts.get(count());
    }

    /** The position of a list's first element. */
    public long start(int list) {
        return starts.get(list);
    }

    /** The position after a list's last element. */
    public long end(int list) {
        return starts.get(list + 1L);
    }

    public int size(int list) {
        return (int) (end(list) - start(list));
    }

    public int get(long position) {
        return values.get(position);
    }

    /** The list that has a position. */
    public int listAt(long position) {
        return (int) starts.lowerBound(1, Math.max(1, count()), position + 1) - 1;
    }

    /** The first value of a list that is not empty. */
    public int first(int list) {
        return get(start(list));
    }

    /** For a {@link Prefetch}: a list's first value, or any value if it is empty. */
    public int peek(int list) {
        return values.peek(start(list));
    }

    /** Prefetches the sizes of the lists that a range of an array names. */
    public void prefetchSizes(IntArray lists, long from, long to) {
        Prefetch.keep(starts.touch(lists, from, to));
    }

    /** The same for their first values too. */
    public void prefetch(IntArray lists, long from, long to) {
        prefetchSizes(lists, from, to);
        long sum = 0;
        for (long at = from, end = Math.min(to, from + Prefetch.MOST); at < end; at++) {
            sum += peek(lists.get(at));
        }
        Prefetch.keep(sum);
    }

    public IntArray values() {
        return values;
    }

    /** The position of a value in an ascending list, or -1. */
    public long find(int list, int value) {
        return values.find(start(list), end(list), value);
    }

    /** A heap copy of one list. */
    public int[] toArray(int list) {
        int[] copy = new int[size(list)];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = get(start(list) + i);
        }
        return copy;
    }

    /** Orders two lists as a dictionary would. */
    public int compare(int first, int second) {
        int common = Math.min(size(first), size(second));
        for (int i = 0; i < common; i++) {
            int order = Integer.compare(get(start(first) + i), get(start(second) + i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(size(first), size(second));
    }

    /** For each value below {@code valueCount}, the lists that hold it, ascending. */
    public IntLists transpose(int valueCount, Arena arena, Workers workers) {
        return Grouping.group(valueCount, count(), arena, workers, (from, to, groups) -> {
            for (int list = from; list < to; list++) {
                for (long at = start(list), end = end(list); at < end; at++) {
                    groups.add(get(at), list);
                }
            }
        });
    }

    @Override
    public void close() {
        starts.close();
        values.close();
    }
}
