package org.neo4jitem.collect;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Ascending sets of ints that can be replaced one by one, off-heap. A set that grows moves to the end of a shared pool.
 * Any number of threads may read while none writes.
 */
public final class IntSets implements AutoCloseable {
    // A set's position and size share a long, so that reading a neighbour's set costs one cache miss less.
    private static final int SIZE_BITS = 28;
    private static final int MAX_SIZE = (1 << SIZE_BITS) - 1;

    private final LongArray heads;
    private final IntArray pool;
    private long poolSize;

    /** Empty sets. */
    public IntSets(int count, Arena arena) {
        heads = arena.longs(count);
        pool = arena.ints(0);
    }

    /** A copy of ascending lists. */
    public IntSets(IntLists lists, Arena arena, Workers workers) {
        heads = arena.longs(lists.count());
        poolSize = lists.totalSize();
        pool = arena.ints(poolSize);
        workers.forRanges(lists.count(), (worker, from, to) -> {
            for (int set = from; set < to; set++) {
                place(set, lists.start(set), lists.size(set));
            }
            for (long at = lists.start(from), end = lists.start(to); at < end; at++) {
                pool.set(at, lists.get(at));
            }
        });
    }

    public int count() {
        return (int) heads.length();
    }

    public int size(int set) {
        return (int) heads.get(set) & MAX_SIZE;
    }

    public long start(int set) {
        return heads.get(set) >>> SIZE_BITS;
    }

    public long end(int set) {
        return start(set) + size(set);
    }

    public int get(long position) {
        return pool.get(position);
    }

    /** A set's lowest value; any value if it is empty. */
    public int peek(int set) {
        return pool.peek(start(set));
    }

    public boolean contains(int set, int value) {
        return pool.find(start(set), end(set), value) >= 0;
    }

    /** Adds an amount to the sum of each of a set's values. */
    public void tally(int set, double amount, Slots sums) {
        for (long at = start(set), end = end(set); at < end; at++) {
            sums.add(get(at), amount);
        }
    }

    /** Replaces a set by {@code size} ascending values. */
    public void replace(int set, IntArray values, long from, int size) {
        long start = size <= size(set) ? start(set) : allocate(size);
        for (int i = 0; i < size; i++) {
            pool.set(start + i, values.get(from + i));
        }
        place(set, start, size);
    }

    /** Adds a value that the set does not have. */
    public void add(int set, int value) {
        long old = start(set);
        int size = size(set);
        long start = allocate(size + 1);
        for (int i = 0; i < size; i++) {
            pool.set(start + i, pool.get(old + i));
        }
        pool.set(start + size, value);
        pool.sort(start, start + size + 1);
        place(set, start, size + 1);
    }

    public IntLists toLists(Arena arena, Workers workers) {
        return ListBuilder.build(count(), arena, workers, (worker, set, out) -> {
            for (long at = start(set), end = end(set); at < end; at++) {
                out.add(get(at));
            }
        });
    }

    @Override
    public void close() {
        heads.close();
        pool.close();
    }

    private long allocate(int size) {
        pool.ensureLength(poolSize + size);
        poolSize += size;
        return poolSize - size;
    }

    private void place(int set, long start, int size) {
        if (size > MAX_SIZE) {
            throw new IllegalArgumentException("A node cannot be in more than " + MAX_SIZE + " communities.");
        }
        heads.set(set, start << SIZE_BITS | size);
    }
}
