package org.neo4jitem.store.result;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.Workers;

/** The memberships found in one place of the database, as numbered entries: 16 off-heap bytes each. */
public final class StoredMemberships {
    private final LongVector nodeIds;
    private final IntVector communityIds;
    private final IntArray nodes;

    public StoredMemberships(Arena arena) {
        nodeIds = new LongVector(arena);
        communityIds = new IntVector(arena);
        nodes = arena.ints(0);
    }

    public void add(long nodeId, int communityId) {
        nodeIds.add(nodeId);
        communityIds.add(communityId);
    }

    /** Looks every entry's node up among the first {@code count} ascending ids, which are the projected nodes. */
    public void locate(LongArray projected, int count, Workers workers) {
        nodes.resize(size());
        workers.forRanges(size(), (worker, from, to) -> {
            for (int entry = from; entry < to; entry++) {
                nodes.set(entry, LongVector.find(projected, count, nodeId(entry)));
            }
        });
    }

    public int size() {
        return nodeIds.size();
    }

    public long nodeId(int entry) {
        return nodeIds.get(entry);
    }

    public int communityId(int entry) {
        return communityIds.get(entry);
    }

    /** The entry's node in the projected graph, or -1. Needs {@link #locate}. */
    public int node(int entry) {
        return nodes.get(entry);
    }

    /** The membership of a result that an entry stands for, or -1 if the result has no such. */
    public long membershipIn(NumberedResult result, int entry) {
        int community = result.communityWithMembers(communityId(entry));
        return community < 0 || node(entry) < 0 ? -1 : result.cover().membershipOf(node(entry), community);
    }
}
