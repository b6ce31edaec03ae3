package org.neo4jitem.search.finish;

import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.BreadthFirst;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * Finds a place for each node that has edges but no community. It joins the community that gets most of its weight
 * beyond chance, the nearest nodes first, so that communities stay connected. A component without any community becomes
 * one.
 */
final class Stragglers {
    private static final int NONE = -1;

    private final Graph graph;
    private final IntLists memberships;
    private final Rules rules;
    /** For each node the community that it was placed in, or its {@link #home} once that is known. */
    private final IntArray places;

    private final BreadthFirst walk;
    private final Slots ties;
    /** For each community its share of the graph's volume. */
    private final DoubleArray shares;

    private int communityLimit;

    private Stragglers(
            Graph graph, IntLists memberships, int communityLimit, Rules rules, Arena arena, Workers workers) {
        this.graph = graph;
        this.rules = rules;
        this.memberships = memberships;
        this.communityLimit = communityLimit;
        places = arena.unclearedInts(graph.nodeCount()).fill(NONE);
        walk = new BreadthFirst(graph.nodeCount(), arena, workers);
        ties = new Slots(communityLimit, arena);
        shares = arena.doubles(communityLimit);
        double total = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            double volume = graph.volume(node);
            total += volume;
            for (long at = memberships.start(node), end = memberships.end(node); at < end; at++) {
                shares.add(memberships.get(at), volume / memberships.size(node));
            }
        }
        for (int community = 0; community < communityLimit; community++) {
            shares.set(community, shares.get(community) / total);
        }
    }

    static Memberships place(Memberships cover, Graph graph, Rules rules, Arena arena, Workers workers) {
        IntLists memberships = cover.ofNodes();
        try (Arena scratch = arena.child()) {
            Stragglers stragglers = new Stragglers(graph, memberships, cover.communityLimit(), rules, scratch, workers);
            stragglers.joinNeighbours();
            if (rules.regroups()) {
                stragglers.foundComponents();
            }
            IntLists placed = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
                out.addAll(memberships, node);
                if (memberships.size(node) == 0 && stragglers.places.get(node) != NONE) {
                    out.add(stragglers.places.get(node));
                }
            });
            return new Memberships(placed, stragglers.communityLimit);
        }
    }

    private void joinNeighbours() {
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (isWaiting(node) && hasPlacedNeighbour(node)) {
                walk.reach(node);
            }
        }
        drain(this::strongestTie);
    }

    private void foundComponents() {
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (isWaiting(node) && graph.degree(node) > 0) {
                int community = communityLimit++;
                walk.reach(node);
                drain(any -> community);
            }
        }
    }

    private void drain(IntUnaryOperator choice) {
        for (int node = walk.next(); node != BreadthFirst.END; node = walk.next()) {
            places.set(node, choice.applyAsInt(node));
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                if (isWaiting(graph.neighbour(arc))) {
                    walk.reach(graph.neighbour(arc));
                }
            }
        }
    }

    private boolean isWaiting(int node) {
        return memberships.size(node) == 0 && !walk.hasReached(node) && rules.places(node);
    }

    private boolean hasPlacedNeighbour(int node) {
        long arc = graph.firstArc(node);
        while (arc < graph.endArc(node) && memberships.size(graph.neighbour(arc)) == 0) {
            arc++;
        }
        return arc < graph.endArc(node);
    }

    private int strongestTie(int node) {
        for (long arc = graph.firstArc(node), last = graph.endArc(node); arc < last; arc++) {
            int home = home(graph.neighbour(arc));
            if (home != NONE) {
                ties.add(home, graph.weight(arc));
            }
        }
        double volume = graph.volume(node);
        for (int slot = 0; slot < ties.size(); slot++) {
            ties.addAt(slot, -volume * shares.get(ties.key(slot)));
        }
        int community = ties.heaviest();
        ties.clear();
        return community;
    }

    /** Of a node's communities the one that has most of its neighbours. Of a hub's, only the first are read. */
    private int home(int node) {
        if (places.get(node) == NONE && memberships.size(node) > 0) {
            int best = 0;
            long most = 0;
            for (int i = 0;
                    memberships.size(node) > 1 && i < Math.min(memberships.size(node), Objective.MAX_MEMBERSHIPS);
                    i++) {
                int community = memberships.get(memberships.start(node) + i);
                long inside = LongStream.range(graph.firstArc(node), graph.endArc(node))
                        .filter(arc -> memberships.find(graph.neighbour(arc), community) >= 0)
                        .count();
                best = inside > most ? i : best;
                most = Math.max(most, inside);
            }
            places.set(node, memberships.get(memberships.start(node) + best));
        }
        return places.get(node);
    }
}
