package org.neo4jitem.seeding;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;

/**
 * Many binary min-heaps in one off-heap array. Items are numbered as they are added, and ordered by a key and then a
 * tie-breaker. Only a heap's top is ever changed, and only upwards.
 */
final class Heaps {
    private final IntArray items;
    private final LongArray keys;
    private final IntArray tieBreakers;
    private final IntArray starts;
    private final IntArray sizes;
    private int itemCount;
    private int heapCount;

    Heaps(int capacity, Arena arena) {
        items = arena.ints(capacity);
        keys = arena.longs(capacity);
        tieBreakers = arena.ints(capacity);
        starts = arena.ints(capacity);
        sizes = arena.ints(capacity);
    }

    void startHeap() {
        starts.set(heapCount++, itemCount);
    }

    /** Adds an item of key 0 to the last heap. */
    void add(int tieBreaker) {
        int start = starts.get(heapCount - 1);
        int at = sizes.add(heapCount - 1, 1);
        tieBreakers.set(itemCount, tieBreaker);
        while (at > 0 && precedes(itemCount, items.get(start + (at - 1) / 2))) {
            items.set(start + at, items.get(start + (at - 1) / 2));
            at = (at - 1) / 2;
        }
        items.set(start + at, itemCount++);
    }

    boolean isEmpty(int heap) {
        return sizes.get(heap) == 0;
    }

    int top(int heap) {
        return items.get(starts.get(heap));
    }

    long topKey(int heap) {
        return keys.get(top(heap));
    }

    int topTieBreaker(int heap) {
        return tieBreakers.get(top(heap));
    }

    /** Gives the top item new values, and tells whether they differ from the old. */
    boolean raiseTop(int heap, long key, int tieBreaker) {
        int item = top(heap);
        if (keys.get(item) == key && tieBreakers.get(item) == tieBreaker) {
            return false;
        }
        keys.set(item, key);
        tieBreakers.set(item, tieBreaker);
        sink(heap, item);
        return true;
    }

    void removeTop(int heap) {
        int last = sizes.add(heap, -1) - 1;
        sink(heap, items.get(starts.get(heap) + last));
    }

    private void sink(int heap, int item) {
        int start = starts.get(heap);
        int size = sizes.get(heap);
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && precedes(items.get(start + child + 1), items.get(start + child))) {
                child++;
            }
            if (!precedes(items.get(start + child), item)) {
                break;
            }
            items.set(start + at, items.get(start + child));
            at = child;
        }
        items.set(start + at, item);
    }

    private boolean precedes(int item, int other) {
        long difference = keys.get(item) - keys.get(other);
        return difference < 0 || (difference == 0 && tieBreakers.get(item) < tieBreakers.get(other));
    }
}
