package org.neo4jitem.graph.property;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;

/**
 * Numbers the distinct values of properties, off-heap, since a property may differ on every node. A value is kept as a
 * list of ints: its property, its kind, and its content. Such lists order by property first. For one thread.
 */
final class ValueTable {
    private static final int BOOLEAN = 0;
    private static final int INTEGER = 1;
    private static final int TEXT = 2;
    private static final int HEAD = 2;
    private static final int FIRST_SLOTS = 16;
    private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

    private final IntVector content;
    private final LongArray starts;
    private final IntLists lists;
    /** Open addressing; a slot holds its value's number plus 1. */
    private final IntArray slots;

    private int count;

    ValueTable(Arena arena) {
        content = new IntVector(arena);
        starts = arena.longs(1);
        lists = new IntLists(starts, content.values());
        slots = arena.ints(FIRST_SLOTS);
    }

    int count() {
        return count;
    }

    /** The first {@link #count} of these are the values. */
    IntLists lists() {
        return lists;
    }

    /** The number of a String, a Long or a Boolean. */
    int numberOf(int property, Object value) {
        // Written as if it were new, and taken back if it is not.
        append(property, value);
        starts.ensureLength(count + 2L);
        starts.set(count + 1L, content.size());
        long slot = slotOf(count);
        if (slots.get(slot) != 0) {
            content.setSize(starts.get(count));
            return slots.get(slot) - 1;
        }
        slots.set(slot, ++count);
        if (2L * count > slots.length()) {
            slots.clear();
            slots.resize(2 * slots.length());
            for (int number = 0; number < count; number++) {
                slots.set(slotOf(number), number + 1);
            }
        }
        return count - 1;
    }

    static Object decode(IntLists values, int number) {
        long at = values.start(number) + HEAD;
        return switch (values.get(at - 1)) {
            case BOOLEAN -> values.get(at) != 0;
            case INTEGER -> (long) values.get(at) << Integer.SIZE | Integer.toUnsignedLong(values.get(at + 1));
            default -> decodeText(values, at, values.end(number));
        };
    }

    private static String decodeText(IntLists values, long from, long to) {
        StringBuilder text = new StringBuilder();
        for (long at = from + 1; at < to; at++) {
            text.append((char) (values.get(at) >>> Character.SIZE)).append((char) values.get(at));
        }
        return text.substring(0, values.get(from));
    }

    private void append(int property, Object value) {
        content.add(property);
        if (value instanceof Boolean flag) {
            content.add(BOOLEAN);
            content.add(flag ? 1 : 0);
        } else if (value instanceof Long number) {
            content.add(INTEGER);
            content.add((int) (number >> Integer.SIZE));
            content.add(number.intValue());
        } else {
            String text = (String) value;
            content.add(TEXT);
            content.add(text.length());
            for (int i = 0; i < text.length(); i += 2) {
                content.add(text.charAt(i) << Character.SIZE | (i + 1 < text.length() ? text.charAt(i + 1) : 0));
            }
        }
    }

    /** The slot that holds a value equal to this one, or the free one where it would go. */
    private long slotOf(int number) {
        long hash = 0;
        for (long at = lists.start(number); at < lists.end(number); at++) {
            hash = (hash + lists.get(at)) * HASH_FACTOR;
        }
        long mask = slots.length() - 1;
        long slot = HashCommon.murmurHash3(hash) & mask;
        while (slots.get(slot) != 0 && lists.compare(slots.get(slot) - 1, number) != 0) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
