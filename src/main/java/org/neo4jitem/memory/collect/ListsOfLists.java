package org.neo4jitem.memory.collect;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** Builds any number of lists from each item in parallel. A source appends each list's size and then its elements. */
public final class ListsOfLists {
    private ListsOfLists() {}

    /** All lists, in the order of their items, each sorted. Adds each list's item to {@code items}. */
    public static IntLists build(
            int itemCount, IntVector items, Arena arena, Workers workers, ListBuilder.Source source) {
        try (Arena scratch = arena.child()) {
            IntLists packed = ListBuilder.build(itemCount, scratch, workers, source);
            LongArray positions = scratch.longs(0);
            int count = 0;
            for (int item = 0; item < itemCount; item++) {
                for (long at = packed.start(item); at < packed.end(item); at += packed.get(at) + 1) {
                    positions.ensureLength(count + 1L);
                    positions.set(count++, at);
                    items.add(item);
                }
            }
            return ListBuilder.build(count, packed.totalSize(), arena, workers, (worker, list, out) -> {
                long start = out.size();
                for (long at = positions.get(list) + 1, end = at + packed.get(at - 1); at < end; at++) {
                    out.add(packed.get(at));
                }
                out.values().sort(start, out.size());
            });
        }
    }
}
