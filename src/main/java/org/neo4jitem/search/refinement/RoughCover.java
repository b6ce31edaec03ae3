package org.neo4jitem.search.refinement;

import java.util.function.IntUnaryOperator;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.Objective;

/**
 * A cover to start from.
 *
 * @param memberships for each node its communities, ascending and below {@code communityLimit}
 */
public record RoughCover(IntLists memberships, int communityLimit) {
    /** Numbers the communities by their first nodes, so that those of one tile are near each other in memory. */
    public static RoughCover of(IntLists memberships, int communityLimit, Arena arena, Workers workers) {
        try (IntArray numbers = arena.unclearedInts(communityLimit).fill(-1)) {
            int count = 0;
            for (long at = 0; at < memberships.totalSize(); at++) {
                if (numbers.get(memberships.get(at)) < 0) {
                    numbers.set(memberships.get(at), count++);
                }
            }
            return new RoughCover(first(memberships, numbers::get, arena, workers), count);
        }
    }

    /** From the nodes of each cluster. */
    public static RoughCover ofClusters(IntLists clusters, int nodeCount, Arena arena, Workers workers) {
        return new RoughCover(clusters.transpose(nodeCount, arena, workers), clusters.count());
    }

    /** Each node's first communities, as many as the search allows, by new numbers. */
    static IntLists first(IntLists memberships, IntUnaryOperator numbers, Arena arena, Workers workers) {
        return ListBuilder.build(memberships.count(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (int i = 0; i < Math.min(memberships.size(node), Objective.MAX_MEMBERSHIPS); i++) {
                out.add(numbers.applyAsInt(memberships.get(memberships.start(node) + i)));
            }
            out.values().sort(start, out.size());
        });
    }

    /** Closes the lists. */
    Model toModel(Layers layers, double backgroundShare, Arena arena, Workers workers) {
        try (IntLists lists = memberships) {
            return new Model(layers, lists, communityLimit, backgroundShare, arena, workers);
        }
    }
}
