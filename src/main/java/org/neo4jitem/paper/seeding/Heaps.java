package org.neo4jitem.paper.seeding;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;

/**
 * Many binary min-heaps in one off-heap array. Items are numbered as they are added, and ordered by a key and then a
 * tie-breaker. Only a heap's top is ever changed, and only upwards.
 */
final class Heaps {
    // By position in the heaps, which lie end to end.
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
        while (at > 0 && tieBreaker < tieBreakers.get(start + (at - 1) / 2)) {
            move(start + (at - 1) / 2, start + at);
            at = (at - 1) / 2;
        }
        place(start + at, itemCount++, 0, tieBreaker);
    }

    boolean isEmpty(int heap) {
        return sizes.get(heap) == 0;
    }

    int top(int heap) {
        return items.get(starts.get(heap));
    }

    long topKey(int heap) {
        return keys.get(starts.get(heap));
    }

    int topTieBreaker(int heap) {
        return tieBreakers.get(starts.get(heap));
    }

    /** Gives the top item new values, and tells whether they differ from the old. */
    boolean raiseTop(int heap, long key, int tieBreaker) {
        if (topKey(heap) == key && topTieBreaker(heap) == tieBreaker) {
            return false;
        }
        sink(heap, top(heap), key, tieBreaker);
        return true;
    }

    void removeTop(int heap) {
        int last = starts.get(heap) + sizes.add(heap, -1) - 1;
        sink(heap, items.get(last), keys.get(last), tieBreakers.get(last));
    }

    private void sink(int heap, int item, long key, int tieBreaker) {
        int start = starts.get(heap);
        int end = start + sizes.get(heap);
        int at = start;
        for (int child = at + 1; child < end; child = at + (at - start) + 1) {
            if (child + 1 < end && precedes(child + 1, keys.get(child), tieBreakers.get(child))) {
                child++;
            }
            if (!precedes(child, key, tieBreaker)) {
                break;
            }
            move(child, at);
            at = child;
        }
        place(at, item, key, tieBreaker);
    }

    private boolean precedes(int position, long key, int tieBreaker) {
        long difference = keys.get(position) - key;
        return difference < 0 || (difference == 0 && tieBreakers.get(position) < tieBreaker);
    }

    private void move(int from, int to) {
        place(to, items.get(from), keys.get(from), tieBreakers.get(from));
    }

    private void place(int position, int item, long key, int tieBreaker) {
        items.set(position, item);
        keys.set(position, key);
        tieBreakers.set(position, tieBreaker);
    }
}
