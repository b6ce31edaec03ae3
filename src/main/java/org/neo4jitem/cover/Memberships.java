package org.neo4jitem.cover;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * A cover while it is being searched for: its communities have no order yet, and some may be empty. Every step of the
 * search takes and gives one of these. {@link Numbering} turns the last into the final {@link Cover}.
 *
 * @param ofNodes for each node its communities, ascending and below {@code communityLimit}
 */
public record Memberships(IntLists ofNodes, int communityLimit) implements AutoCloseable {
    /** From the nodes of each community. */
    public static Memberships ofMembers(IntLists members, int nodeCount, Arena arena, Workers workers) {
        return new Memberships(members.transpose(nodeCount, arena, workers), members.count());
    }

    /** For each community its nodes, ascending. */
    public IntLists members(Arena arena, Workers workers) {
        return ofNodes.transpose(communityLimit, arena, workers);
    }

    @Override
    public void close() {
        ofNodes.close();
    }
}
