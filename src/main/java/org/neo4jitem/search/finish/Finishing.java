package org.neo4jitem.search.finish;

import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.rules.Rules;

/** The steps that turn the search's cover into a final one. A community keeps its number until the guarantees. */
public final class Finishing {
    private Finishing() {}

    /**
     * Adds the groups and members that anybody would see, but that have too few edges to convince the objective. Closes
     * the lists of members. Only what is open changes.
     */
    public static IntLists withEvident(IntLists found, Layers layers, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child();
                found) {
            Graph graph = layers.merged(scratch, workers);
            return Completion.of(
                    EvidentCliques.addTo(found, graph, rules, scratch, workers), graph, rules, arena, workers);
        }
    }

    /**
     * Enforces the guarantees: no two communities are nearly the same, each is connected, and every node with an edge
     * is in one, which has three members or more unless it is a whole component. Closes the lists of members.
     */
    public static Memberships guaranteed(IntLists members, Graph graph, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists distinct = NearCopies.merge(members, graph.nodeCount(), rules, scratch, workers);
            members.close();
            IntLists pieces = Pieces.of(distinct, rules.fixedCount(), graph, scratch, workers);
            distinct.close();
            return placedIn(
                    graph, Memberships.ofMembers(pieces, graph.nodeCount(), scratch, workers), rules, arena, workers);
        }
    }

    /**
     * Places the nodes of a graph of which the search has seen only a part, and then divides the communities that their
     * leaves have made trees of stars. Closes the cover that it is given.
     */
    public static Memberships placedIn(Graph whole, Memberships cover, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists members;
            try (cover;
                    Memberships placed = Stragglers.place(cover, whole, rules, scratch, workers)) {
                members = placed.members(scratch, workers);
            }
            IntLists divided = EvidentStars.divide(members, whole, rules, scratch, workers);
            members.close();
            // The root of a tree of stars is in none of them.
            return Stragglers.place(
                    Memberships.ofMembers(divided, whole.nodeCount(), scratch, workers), whole, rules, arena, workers);
        }
    }
}
