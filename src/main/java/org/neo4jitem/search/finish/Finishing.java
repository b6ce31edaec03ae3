package org.neo4jitem.search.finish;

import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.rules.Rules;

/**
 * Turns the search's cover into one that keeps the guarantees: every community is connected, and every node with an
 * edge is in one, which has three members or more unless it is a whole component. Before that it adds the groups that
 * anybody would see, but that have too few edges to convince the objective.
 */
public final class Finishing {
    private Finishing() {}

    /** Closes the lists of members. Away from what is open, only the guarantees are enforced. */
    public static Memberships of(IntLists found, Layers layers, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Graph graph = layers.merged(scratch, workers);
            IntLists members = found;
            // Among nodes of several kinds, a node with its own tags looks like a star, and is none.
            if (layers.isSingle()) {
                members = replace(members, EvidentCliques.addTo(members, graph, rules, scratch, workers));
                members = replace(members, EvidentStars.divide(members, graph, rules, scratch, workers));
            }
            members = replace(members, Pieces.of(members, rules.fixedCount(), graph, scratch, workers));
            members = replace(members, Completion.of(members, graph, rules, scratch, workers));
            int count = members.count();
            IntLists memberships = replace(members, members.transpose(graph.nodeCount(), scratch, workers));
            return Stragglers.joinNeighbours(memberships, count, graph, rules, arena, workers);
        }
    }

    /** Places the nodes of a graph of which the search has seen only a part. Closes the cover that it is given. */
    public static Memberships placedIn(Graph whole, Memberships cover, Rules rules, Arena arena, Workers workers) {
        try (cover) {
            return Stragglers.place(cover.ofNodes(), cover.communityLimit(), whole, rules, arena, workers);
        }
    }

    /** Only enforces the guarantees, for the nodes that have a community. */
    public static Memberships guaranteed(Memberships cover, Graph graph, Arena arena, Workers workers) {
        Rules placed = new Rules() {
            @Override
            public boolean places(int node) {
                return cover.ofNodes().size(node) > 0;
            }
        };
        try (Arena scratch = arena.child()) {
            IntLists pieces = Pieces.of(cover.members(scratch, workers), 0, graph, scratch, workers);
            return placedIn(
                    graph, Memberships.ofMembers(pieces, graph.nodeCount(), scratch, workers), placed, arena, workers);
        }
    }

    private static IntLists replace(IntLists old, IntLists next) {
        old.close();
        return next;
    }
}
