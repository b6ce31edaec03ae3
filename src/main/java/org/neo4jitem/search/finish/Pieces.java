package org.neo4jitem.search.finish;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Walk;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListsOfLists;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Objective;

/**
 * Replaces each community by its connected pieces. A piece of one or two nodes is let go. The first few are fixed, and
 * stay whole.
 */
final class Pieces {
    private Pieces() {}

    static IntLists of(IntLists members, int fixedCount, Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            PerWorker<Walk> walks = new PerWorker<>(workers, () -> new Walk(graph, scratch, workers));
            return ListsOfLists.build(
                    members.count(), new IntVector(scratch), arena, workers, (worker, community, out) -> {
                        if (community < fixedCount) {
                            out.add(members.size(community));
                            out.addAll(members, community);
                            return;
                        }
                        Walk walk = walks.get(worker);
                        walk.visit(members, community);
                        for (int first = 0, end; first < members.size(community); first = end) {
                            end = walk.endOfPiece(first);
                            append(walk, first, end, out);
                        }
                    });
        }
    }

    private static void append(Walk walk, int first, int end, IntVector out) {
        if (end - first >= Objective.LEAST_SIZE) {
            out.add(end - first);
            for (int step = first; step < end; step++) {
                out.add(walk.node(step));
            }
        }
    }
}
