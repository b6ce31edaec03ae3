package org.neo4jitem.store.result;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Optional;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** Levels of communities in the database's terms: the Neo4j id of each node and the stored id of each community. */
public final class NumberedResult {
    private final LongArray nodeIds;
    private final LevelRange levels;
    private final Cover cover;
    private final double margin;
    private final ResultDetails details;
    private final int[] communityIds;
    private final Int2IntOpenHashMap communityOfId;

    public NumberedResult(NewResult found, LevelRange levels, int[] communityIds) {
        this.nodeIds = found.nodeIds();
        this.details = found.details();
        this.levels = levels;
        this.cover = levels.cover(levels.lowest());
        this.margin = found.margin();
        this.communityIds = communityIds;
        communityOfId = new Int2IntOpenHashMap(communityIds.length);
        communityOfId.defaultReturnValue(-1);
        for (int community = 0; community < communityIds.length; community++) {
            communityOfId.put(communityIds[community], community);
        }
    }

    /** The result without communities. Bringing a place up to date with it empties the place. */
    public static NumberedResult empty(Arena arena, Workers workers) {
        Cover none = Cover.of(new int[0][], new double[0][], arena, workers);
        ResultDetails details = level -> Captioner.byScore(none, member -> 0);
        NewResult nothing = new NewResult(
                arena.longs(0), LevelRange.flat(none), 0, details, Optional.empty(), false, "", ""::equals);
        return new NumberedResult(nothing, new LevelRange(nothing.hierarchy(), 0, 0), new int[0]);
    }

    /** Tells one result from another by the members and the parents of its communities. */
    public static long fingerprint(LongArray nodeIds, LevelRange levels, Workers workers) {
        Cover cover = levels.cover(levels.lowest());
        long hash = cover.communityCount();
        for (int community = 0; community < cover.communityCount(); community++) {
            workers.check();
            hash = mix(hash, -1);
            for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                hash = mix(hash, nodeIds.get(cover.node(member)));
            }
        }
        for (int community = 0; community < levels.first(levels.highest()); community++) {
            hash = mix(hash, levels.parent(community));
        }
        return hash;
    }

    /** One step of the hashes that are stored, and so part of the stored format. */
    public static long mix(long hash, long value) {
        long mixed = (hash * 0x9E3779B97F4A7C15L + value + 1) * 0xBF58476D1CE4E5B9L;
        return mixed ^ mixed >>> 29;
    }

    public LevelRange levels() {
        return levels;
    }

    public ResultDetails details() {
        return details;
    }

    /** How far a stored strength may be from the true one. */
    public double margin() {
        return margin;
    }

    /** The lowest level, which members attach to. */
    public Cover cover() {
        return cover;
    }

    public long nodeId(int node) {
        return nodeIds.get(node);
    }

    public int id(int community) {
        return communityIds[community];
    }

    /** The id of a community's parent, or -1. */
    public int parentId(int community) {
        int parent = levels.parent(community);
        return parent < 0 ? parent : id(parent);
    }

    /** The community of the lowest level that has an id, or -1. */
    int communityWithMembers(int id) {
        int community = community(id);
        return community < cover.communityCount() ? community : -1;
    }

    /** The community that has an id, or -1. */
    public int community(int id) {
        return communityOfId.get(id);
    }

    /** The ids of a node's communities, strongest first. */
    public long[] idsOf(int node) {
        long first = cover.firstMembership(node);
        long[] ids = new long[(int) (cover.endMembership(node) - first)];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = id(cover.community(first + i));
        }
        return ids;
    }
}
