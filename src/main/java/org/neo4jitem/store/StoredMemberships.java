package org.neo4jitem.store;

import org.neo4jitem.collect.IntVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** The memberships found in one place of the database, as numbered entries: 16 off-heap bytes each. */
final class StoredMemberships {
    private final LongVector nodeIds;
    private final IntVector communityIds;
    private final IntArray nodes;

    StoredMemberships(Arena arena) {
        nodeIds = new LongVector(arena);
        communityIds = new IntVector(arena);
        nodes = arena.ints(0);
    }

    void add(long nodeId, int communityId) {
        nodeIds.add(nodeId);
        communityIds.add(communityId);
    }

    /** Looks every entry's node up among the first {@code count} ascending ids, which are the projected nodes. */
    void locate(LongArray projected, int count, Workers workers) {
        nodes.resize(size());
        workers.forRanges(size(), (worker, from, to) -> {
            for (int entry = from; entry < to; entry++) {
                nodes.set(entry, LongVector.find(projected, count, nodeId(entry)));
            }
        });
    }

    int size() {
        return nodeIds.size();
    }

    long nodeId(int entry) {
        return nodeIds.get(entry);
    }

    int communityId(int entry) {
        return communityIds.get(entry);
    }

    /** The entry's node in the projected graph, or -1. Needs {@link #locate}. */
    int node(int entry) {
        return nodes.get(entry);
    }

    /** The membership of a result that an entry stands for, or -1 if the result has no such. */
    long membershipIn(NumberedResult result, int entry) {
        int community = result.communityWithMembers(communityId(entry));
        return community < 0 || node(entry) < 0 ? -1 : result.cover().membershipOf(node(entry), community);
    }
}
