package org.neo4jitem.memory.collect;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Groups values by key with a parallel counting sort. Values keep the order of the items that gave them, at any
 * concurrency. Each part of the items has counters of its own, so threads never contend for a hub's counter.
 */
public final class Grouping {
    // Each part costs 8 bytes for each key.
    private static final int MAX_PARTS = 4;
    private static final int ITEMS_BETWEEN_CHECKS = 4096;

    private final LongArray cursors;
    private final IntArray values;
    private final boolean counting;

    /** Gives the pairs of a range of items. It is asked twice and must answer the same. */
    @FunctionalInterface
    public interface Source {
        void emit(int from, int to, Grouping groups);
    }

    private Grouping(LongArray cursors, IntArray values, boolean counting) {
        this.cursors = cursors;
        this.values = values;
        this.counting = counting;
    }

    public void add(int key, int value) {
        long position = cursors.add(key, 1);
        if (!counting) {
            values.set(position, value);
        }
    }

    public static IntLists group(int keyCount, int itemCount, Arena arena, Workers workers, Source source) {
        try (Arena scratch = arena.child()) {
            LongArray[] cursors = new LongArray[Math.min(MAX_PARTS, workers.concurrency())];
            IntArray values = arena.unclearedInts(0);
            workers.forTasks(cursors.length, (worker, part) -> {
                cursors[part] = scratch.longs(keyCount);
                new Grouping(cursors[part], values, true).read(source, itemCount, part, cursors.length, workers);
            });
            LongArray starts = arena.longs(keyCount + 1L);
            values.resize(placeGroups(cursors, starts));
            workers.forTasks(
                    cursors.length,
                    (worker, part) -> new Grouping(cursors[part], values, false)
                            .read(source, itemCount, part, cursors.length, workers));
            return new IntLists(starts, values);
        }
    }

    private void read(Source source, long itemCount, int part, int parts, Workers workers) {
        long end = itemCount * (part + 1) / parts;
        for (long from = itemCount * part / parts; from < end; from += ITEMS_BETWEEN_CHECKS) {
            workers.check();
            source.emit((int) from, (int) Math.min(end, from + ITEMS_BETWEEN_CHECKS), this);
        }
    }

    /** Turns each part's counts into the positions where it writes, and returns the total. */
    private static long placeGroups(LongArray[] cursors, LongArray starts) {
        long position = 0;
        for (long key = 0; key < starts.length() - 1; key++) {
            for (LongArray part : cursors) {
                long count = part.get(key);
                part.set(key, position);
                position += count;
            }
            starts.set(key + 1, position);
        }
        return position;
    }
}
