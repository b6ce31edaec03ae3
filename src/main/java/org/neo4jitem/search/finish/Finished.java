package org.neo4jitem.search.finish;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.rules.Rules;

/**
 * A cover that keeps the guarantees.
 *
 * @param memberships for each node its communities, ascending and below {@code communityLimit}
 */
public record Finished(IntLists memberships, int communityLimit) {
    /** Places the nodes of a graph that the search has seen only a part of. Closes these lists. */
    public Finished placedIn(Graph whole, Rules rules, Arena arena, Workers workers) {
        try (IntLists some = memberships) {
            return Stragglers.place(some, communityLimit, whole, rules, arena, workers);
        }
    }
}
