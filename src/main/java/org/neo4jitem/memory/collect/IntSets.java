package org.neo4jitem.memory.collect;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.Prefetch;
import org.neo4jitem.parallel.Workers;

/**
 * Ascending sets of ints that can be replaced one by one, off-heap. Any number of threads may read while none writes.
 *
 * <p>Most sets have one value, and are read at random. So each set has a <em>cell</em> of 4 bytes that holds such a
 * value itself, and the cells of a million sets still fit a processor's cache. Any other set's cell is negative and
 * names a <em>record</em>: the size and then the values, in units of 16 bytes. A set that outgrows its record moves.
 */
public final class IntSets implements AutoCloseable {
    private static final int UNIT = 4;
    // Record 0 has the size 1 and stands in for all sets that are held in their cells, which spares a branch.
    private static final int EMPTY_RECORD = 1;
    private static final int FIRST_RECORD = 2;

    /** The cells, and then the records. */
    private final IntArray pool;

    private final int count;
    private int unitCount = FIRST_RECORD;

    /** Empty sets. */
    public IntSets(int count, Arena arena) {
        this.count = count;
        pool = arena.unclearedInts(positionOf(unitCount)).fill(~EMPTY_RECORD);
        pool.set(positionOf(0), 1);
        pool.set(positionOf(EMPTY_RECORD), 0);
        pool.set(positionOf(EMPTY_RECORD) + 1, 0);
    }

    /** A copy of ascending lists. */
    public IntSets(IntLists lists, Arena arena, Workers workers) {
        this(lists.count(), arena);
        workers.forRangesInOrder(count, (worker, from, to) -> {
            for (int set = from; set < to; set++) {
                replace(set, lists.values(), lists.start(set), lists.size(set));
            }
        });
    }

    public int count() {
        return count;
    }

    /** A set's value if it has just one that is not negative, and a negative number otherwise. The cheapest read. */
    public int sole(int set) {
        return pool.get(set);
    }

    public int size(int set) {
        return pool.get(recordOf(sole(set)));
    }

    public long start(int set) {
        int cell = sole(set);
        return set + ((recordOf(cell) + 1 - set) & (cell >> 31));
    }

    public long end(int set) {
        return start(set) + size(set);
    }

    public int get(long position) {
        return pool.get(position);
    }

    /** A set's lowest value, or 0 if it is empty. */
    public int first(int set) {
        return pool.get(start(set));
    }

    /** Prefetches the sets that a range of an array names. */
    public void prefetch(IntArray sets, long from, long to) {
        long sum = pool.touch(sets, from, to);
        for (long at = from, end = Math.min(to, from + Prefetch.MOST); at < end; at++) {
            sum += size(sets.get(at));
        }
        Prefetch.keep(sum);
    }

    public boolean contains(int set, int value) {
        int cell = sole(set);
        return cell >= 0 ? cell == value : find(set, value) >= 0;
    }

    /** The position of a value in a set, or -1. */
    public long find(int set, int value) {
        return pool.find(start(set), end(set), value);
    }

    public void appendTo(int set, IntVector out) {
        for (long at = start(set), end = end(set); at < end; at++) {
            out.add(get(at));
        }
    }

    /** Adds an amount to the sum of each of a set's values. */
    public void tally(int set, double amount, Slots sums) {
        int cell = sole(set);
        if (cell >= 0) {
            sums.add(cell, amount);
            return;
        }
        for (long at = start(set), end = end(set); at < end; at++) {
            sums.add(get(at), amount);
        }
    }

    /** Replaces a set by {@code size} ascending values. */
    public void replace(int set, IntArray values, long from, int size) {
        if (size == 0) {
            pool.set(set, ~EMPTY_RECORD);
        } else if (size == 1 && values.get(from) >= 0) {
            pool.set(set, values.get(from));
        } else {
            long start = resize(set, size);
            for (int i = 0; i < size; i++) {
                pool.set(start + i, values.get(from + i));
            }
        }
    }

    /** Adds a value that the set does not have. */
    public void add(int set, int value) {
        int size = size(set);
        if (size == 0 && value >= 0) {
            pool.set(set, value);
            return;
        }
        long old = start(set);
        int lowest = pool.get(old);
        long start = resize(set, size + 1);
        pool.set(start, lowest);
        for (int i = 1; i < size; i++) {
            pool.set(start + i, pool.get(old + i));
        }
        pool.set(start + size, value);
        pool.sort(start, start + size + 1);
    }

    public IntLists toLists(Arena arena, Workers workers) {
        return ListBuilder.build(count(), arena, workers, (worker, set, out) -> appendTo(set, out));
    }

    @Override
    public void close() {
        pool.close();
    }

    private long positionOf(long record) {
        return count + UNIT * record;
    }

    private long recordOf(int cell) {
        return positionOf(~cell & (cell >> 31));
    }

    private boolean hasRecord(int set) {
        return sole(set) <= ~FIRST_RECORD;
    }

    private static int unitsFor(int size) {
        return size / UNIT + 1;
    }

    /** Gives a set a record of this size, its own if that has room, and returns where the values go. */
    private long resize(int set, int size) {
        int units = unitsFor(size);
        if (!hasRecord(set) || units > unitsFor(size(set))) {
            if (units > Integer.MAX_VALUE - unitCount) {
                throw new IllegalArgumentException("The nodes that are in several communities need more than 32 GiB. "
                        + "Raise overlapPenalty, or choose fewer labels or types.");
            }
            pool.ensureLength(positionOf(unitCount + units));
            pool.set(set, ~unitCount);
            unitCount += units;
        }
        pool.set(recordOf(sole(set)), size);
        return start(set);
    }
}
