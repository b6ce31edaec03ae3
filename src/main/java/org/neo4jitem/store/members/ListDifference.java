package org.neo4jitem.store.members;

import java.util.Arrays;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.StoredMemberships;

/** The nodes whose lists of community ids differ from a result. */
final class ListDifference {
    private final StoredMemberships stored;
    private final NumberedResult result;
    private final Workers workers;
    /** For each node whose list stays as it is, its first entry; else -1. */
    private final IntArray keptAt;

    private final LongVector stale;
    private final IntVector outdated;

    /** The stored entries must have been located. Those of one node follow each other, in the order of its list. */
    ListDifference(StoredMemberships stored, NumberedResult result, Arena arena, Workers workers) {
        this.stored = stored;
        this.result = result;
        this.workers = workers;
        Cover cover = result.cover();
        keptAt = arena.unclearedInts(cover.nodeCount()).fill(-1);
        stale = new LongVector(arena);
        outdated = new IntVector(arena);
        StoppableLoops.forEach(stored.size(), workers, entry -> {
            if (entry > 0 && stored.nodeId(entry) == stored.nodeId(entry - 1)) {
                return;
            }
            int node = stored.node(entry);
            if (!hasMemberships(cover, node)) {
                stale.add(stored.nodeId(entry));
            } else if (canStay(entry)) {
                keptAt.set(node, entry);
            }
        });
        StoppableLoops.forEach(cover.nodeCount(), workers, node -> {
            if (hasMemberships(cover, node) && keptAt.get(node) < 0) {
                outdated.add(node);
            }
        });
    }

    /** The result's nodes that need another list. */
    IntVector outdated() {
        return outdated;
    }

    /** The ids of the nodes that are to lose theirs. */
    LongVector stale() {
        return stale;
    }

    /** Adds the marks of the lists that a key holds once the difference is written. */
    void addMarks(String key, LongVector marks) {
        StoppableLoops.forEach(result.cover().nodeCount(), workers, node -> {
            if (hasMemberships(result.cover(), node)) {
                long[] ids = keptAt.get(node) < 0 ? result.idsOf(node) : listAt(keptAt.get(node));
                marks.add(Ledger.mark(result.nodeId(node), key, ids));
            }
        });
    }

    private static boolean hasMemberships(Cover cover, int node) {
        return node >= 0 && node < cover.nodeCount() && cover.endMembership(node) > cover.firstMembership(node);
    }

    /** The stored list that starts at an entry. */
    private long[] listAt(int first) {
        int end = first;
        while (end < stored.size() && stored.nodeId(end) == stored.nodeId(first)) {
            end++;
        }
        long[] ids = new long[end - first];
        Arrays.setAll(ids, i -> stored.communityId(first + i));
        return ids;
    }

    /** Whether the list that starts at an entry has the result's ids, in an order that is right within its margin. */
    private boolean canStay(int first) {
        long[] list = listAt(first);
        long[] ids = result.idsOf(stored.node(first));
        if (Arrays.equals(list, ids)) {
            return true;
        }
        Arrays.sort(list);
        Arrays.sort(ids);
        boolean stays = result.margin() > 0 && Arrays.equals(list, ids);
        double weakest = Double.POSITIVE_INFINITY;
        for (int entry = first; stays && entry < first + list.length; entry++) {
            double strength = result.cover().strength(stored.membershipIn(result, entry));
            weakest = Math.min(weakest, strength);
            stays = strength - weakest <= result.margin();
        }
        return stays;
    }
}
