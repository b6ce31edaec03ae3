package org.neo4jitem.store;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** A cover in the database's terms: with the Neo4j id of each node and the stored id of each community. */
final class Result {
    private final LongArray nodeIds;
    private final Cover cover;
    private final int[] communityIds;
    private final Int2IntOpenHashMap communityOfId;

    Result(LongArray nodeIds, Cover cover, int[] communityIds) {
        this.nodeIds = nodeIds;
        this.cover = cover;
        this.communityIds = communityIds;
        communityOfId = new Int2IntOpenHashMap(communityIds.length);
        communityOfId.defaultReturnValue(-1);
        for (int community = 0; community < communityIds.length; community++) {
            communityOfId.put(communityIds[community], community);
        }
    }

    /** The result without communities. Bringing a place up to date with it empties the place. */
    static Result empty(Arena arena, Workers workers) {
        return new Result(arena.longs(0), Cover.of(new int[0][], new double[0][], arena, workers), new int[0]);
    }

    /** Tells one cover from another by the members of its communities. */
    static long fingerprint(LongArray nodeIds, Cover cover, Workers workers) {
        long hash = cover.communityCount();
        for (int community = 0; community < cover.communityCount(); community++) {
            workers.check();
            hash = mix(hash, -1);
            for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                hash = mix(hash, nodeIds.get(cover.node(member)));
            }
        }
        return hash;
    }

    /** One step of the hashes that are stored, and so part of the stored format. */
    static long mix(long hash, long value) {
        long mixed = (hash * 0x9E3779B97F4A7C15L + value + 1) * 0xBF58476D1CE4E5B9L;
        return mixed ^ mixed >>> 29;
    }

    Cover cover() {
        return cover;
    }

    long nodeId(int node) {
        return nodeIds.get(node);
    }

    int id(int community) {
        return communityIds[community];
    }

    /** The community that has an id, or -1. */
    int community(int id) {
        return communityOfId.get(id);
    }

    /** The ids of a node's communities, strongest first. */
    long[] idsOf(int node) {
        long first = cover.firstMembership(node);
        long[] ids = new long[(int) (cover.endMembership(node) - first)];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = id(cover.community(first + i));
        }
        return ids;
    }
}
