package org.neo4jitem.memory.collect;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;

/**
 * Numbers lists of ints from 0, in the order in which they come. A list takes 8 off-heap bytes besides its elements,
 * and 8 to 16 more if it can be found again. For one thread.
 */
public final class ListTable {
    public static final int ABSENT = -1;

    private static final int FIRST_SLOTS = 16;
    private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

    private final IntVector content;
    private final LongArray starts;
    private final IntLists lists;

    /** Open addressing; a slot holds its list's number plus 1. */
    private final IntArray slots;

    private int count;

    public ListTable(Arena arena) {
        content = new IntVector(arena);
        starts = arena.longs(1);
        lists = new IntLists(starts, content.values());
        slots = arena.ints(FIRST_SLOTS);
    }

    public int count() {
        return count;
    }

    /** The first {@link #count} of these are the table's. */
    public IntLists lists() {
        return lists;
    }

    /** Gives a list the next number, even if it has come before. For a table that is never searched. */
    public int add(int... list) {
        for (int element : list) {
            content.add(element);
        }
        starts.ensureLength(count + 2L);
        starts.set(count + 1L, content.size());
        count = Math.incrementExact(count);
        return count - 1;
    }

    /** The list's number, which is the next one if it is new. */
    public int number(int... list) {
        long slot = slotOf(list);
        if (slots.get(slot) != 0) {
            return slots.get(slot) - 1;
        }
        slots.set(slot, add(list) + 1);
        if (2L * count > slots.length()) {
            slots.clear();
            slots.resize(2 * slots.length());
            for (int number = 0; number < count; number++) {
                slots.set(slotOf(lists.toArray(number)), number + 1);
            }
        }
        return count - 1;
    }

    public int find(int... list) {
        return slots.get(slotOf(list)) - 1;
    }

    /** Frees what {@link #number} and {@link #find} need. The lists stay. */
    public void closeIndex() {
        slots.close();
    }

    /** The slot that holds a list equal to this one, or the free one where it would go. */
    private long slotOf(int[] list) {
        long hash = list.length;
        for (int element : list) {
            hash = (hash + element) * HASH_FACTOR;
        }
        long mask = slots.length() - 1;
        long slot = HashCommon.murmurHash3(hash) & mask;
        while (slots.get(slot) != 0 && !isEqual(slots.get(slot) - 1, list)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean isEqual(int number, int[] list) {
        long start = lists.start(number);
        boolean equal = lists.size(number) == list.length;
        for (int at = 0; equal && at < list.length; at++) {
            equal = lists.get(start + at) == list[at];
        }
        return equal;
    }
}
