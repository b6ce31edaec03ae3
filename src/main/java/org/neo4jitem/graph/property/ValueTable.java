package org.neo4jitem.graph.property;

import java.util.Arrays;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListTable;

/**
 * Numbers the distinct values of properties, off-heap, since a property may differ on every node. A value is kept as a
 * list of ints: its property, its kind, and its content. Such lists order by property first. For one thread.
 */
final class ValueTable {
    private static final int BOOLEAN = 0;
    private static final int INTEGER = 1;
    private static final int TEXT = 2;
    private static final int HEAD = 2;

    private final ListTable table;

    ValueTable(Arena arena) {
        table = new ListTable(arena);
    }

    int count() {
        return table.count();
    }

    /** The first {@link #count} of these are the values. */
    IntLists lists() {
        return table.lists();
    }

    /** The number of a String, a Long or a Boolean. */
    int numberOf(int property, Object value) {
        if (value instanceof Boolean flag) {
            return table.number(property, BOOLEAN, flag ? 1 : 0);
        }
        if (value instanceof Long number) {
            return table.number(property, INTEGER, (int) (number >> Integer.SIZE), number.intValue());
        }
        String text = (String) value;
        int[] list = Arrays.copyOf(new int[] {property, TEXT, text.length()}, HEAD + 1 + (text.length() + 1) / 2);
        for (int i = 0; i < text.length(); i++) {
            list[HEAD + 1 + i / 2] |= text.charAt(i) << (i % 2 == 0 ? Character.SIZE : 0);
        }
        return table.number(list);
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
}
