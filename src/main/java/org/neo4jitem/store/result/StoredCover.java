package org.neo4jitem.store.result;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;

/**
 * One level of what is stored, by node and whatever the order of its entries.
 *
 * @param idsOfNode for each projected node its community ids, ascending and without repeats
 * @param sizes for each id its members, projected or not
 */
public record StoredCover(IntLists idsOfNode, Int2IntMap sizes) {
    /** Takes each located entry for a member of the id that {@code idOfEntry} gives, unless that is -1. */
    public static StoredCover of(
            StoredMemberships stored, IntUnaryOperator idOfEntry, int nodeCount, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntArray ids = scratch.unclearedInts(stored.size());
            workers.forRanges(stored.size(), (worker, from, to) -> {
                for (int entry = from; entry < to; entry++) {
                    ids.set(entry, idOfEntry.applyAsInt(entry));
                }
            });
            IntLists repeating = Grouping.group(nodeCount, stored.size(), scratch, workers, (from, to, groups) -> {
                for (int entry = from; entry < to; entry++) {
                    if (stored.node(entry) >= 0 && ids.get(entry) >= 0) {
                        groups.add(stored.node(entry), ids.get(entry));
                    }
                }
            });
            IntLists idsOfNode = distinct(repeating, arena, workers);
            Int2IntOpenHashMap sizes = new Int2IntOpenHashMap();
            StoppableLoops.forEach((int) idsOfNode.totalSize(), workers, at -> sizes.addTo(idsOfNode.get(at), 1));
            StoppableLoops.forEach(stored.size(), workers, entry -> {
                if (stored.node(entry) < 0 && ids.get(entry) >= 0) {
                    sizes.addTo(ids.get(entry), 1);
                }
            });
            return new StoredCover(idsOfNode, sizes);
        }
    }

    private static IntLists distinct(IntLists lists, Arena arena, Workers workers) {
        return ListBuilder.build(lists.count(), lists.totalSize(), arena, workers, (worker, list, out) -> {
            lists.values().sort(lists.start(list), lists.end(list));
            for (long at = lists.start(list); at < lists.end(list); at++) {
                if (at == lists.start(list) || lists.get(at) != lists.get(at - 1)) {
                    out.add(lists.get(at));
                }
            }
        });
    }
}
