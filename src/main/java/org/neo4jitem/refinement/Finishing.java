package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * Turns the search's cover into one that keeps the guarantees: every community is connected, and every node with an
 * edge is in one, which has three members or more unless it is a whole component.
 */
final class Finishing {
    /** @param memberships for each node its communities, ascending */
    record Finished(IntLists memberships, int communityLimit) {
        Refinement.Result asResult(double overlapPenalty, boolean settled) {
            return new Refinement.Result(memberships, communityLimit, overlapPenalty, settled);
        }
    }

    private Finishing() {}

    /** Closes the lists of members. Away from what has changed, only the guarantees are enforced. */
    static Finished of(IntLists found, Graph graph, Restraint restraint, Arena arena, Workers workers) {
        IntLists members =
                replace(found, Unions.removeFrom(found, graph.nodeCount(), restraint.earlierLimit(), arena, workers));
        members = replace(members, EvidentCliques.addTo(members, graph, restraint::hasChanged, arena, workers));
        members = replace(members, Pieces.of(members, graph, arena, workers));
        try (IntLists completed =
                        replace(members, Completion.of(members, graph, restraint::hasChanged, arena, workers));
                IntLists memberships = completed.transpose(graph.nodeCount(), arena, workers)) {
            return Stragglers.place(memberships, completed.count(), graph, arena, workers);
        }
    }

    private static IntLists replace(IntLists old, IntLists next) {
        old.close();
        return next;
    }
}
