package org.neo4jitem.search.rules;

import java.util.stream.LongStream;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.search.model.CommunityTable;

/**
 * What holds a search back beside its objective. The defaults hold nothing back. A community keeps its number from the
 * start of the search to the end of its finish, and new ones are numbered after all others.
 */
public interface Rules {
    Rules NONE = new Rules() {};

    /** Whether a node's surroundings are worth a look. */
    default boolean isOpen(int node) {
        return true;
    }

    /** Whether any node of a list is {@linkplain #isOpen open}. */
    default boolean hasOpenMember(IntLists members, int community) {
        return LongStream.range(members.start(community), members.end(community))
                .anyMatch(at -> isOpen(members.get(at)));
    }

    /** Tells that a node has a part in a new community, and is free to follow that up. */
    default void open(int node) {}

    /** What is added to a node's score for being in a community with this many others. It may be infinite. */
    default double ofMembership(int node, int community, int others, boolean present) {
        return 0;
    }

    /** What a change must be worth. It may be infinite. */
    default double toll(Change change, CommunityTable communities) {
        return 0;
    }

    /** Whether a community, or a new one if that is {@link Change#NONE}, may grow up to this size. */
    default boolean allowsSize(int community, long size) {
        return true;
    }

    /** The communities below this number are fixed: the finish leaves them as they are, and in their places. */
    default int fixedCount() {
        return 0;
    }

    /** Whether communities may be born, split and end at all. */
    default boolean regroups() {
        return true;
    }

    /** Whether the finish must leave a community standing. */
    default boolean keeps(int community) {
        return false;
    }

    /** Whether the finish finds a place for this node if it has edges but no community. */
    default boolean places(int node) {
        return true;
    }
}
