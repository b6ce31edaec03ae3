package org.neo4jitem.cli.input;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/** One of few values, such as a type, for each of many items: 4 off-heap bytes each, once there is a second value. */
final class Repeating<T> {
    private final List<T> distinct = new ArrayList<>();
    private final Object2IntOpenHashMap<T> numberOfValue = new Object2IntOpenHashMap<>();
    private final IntArray numbers;

    Repeating(Arena arena) {
        numbers = arena.ints(0);
        numberOfValue.defaultReturnValue(-1);
    }

    /** Once for each item. */
    void set(long item, T value) {
        int number = numberOfValue.getInt(value);
        if (number < 0) {
            number = distinct.size();
            numberOfValue.put(value, number);
            distinct.add(value);
        }
        if (number > 0) {
            numbers.ensureLength(item + 1);
            numbers.set(item, number);
        }
    }

    /** The place of an item's value among the distinct ones. */
    int number(long item) {
        return item < numbers.length() ? numbers.get(item) : 0;
    }

    T get(long item) {
        return distinct.get(number(item));
    }

    List<T> distinct() {
        return Collections.unmodifiableList(distinct);
    }
}
