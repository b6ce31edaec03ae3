package org.neo4jitem.search.finish;

import java.util.function.IntUnaryOperator;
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
    private static final int WANTED = -2;

    private final Graph graph;
    private final IntLists memberships;
    private final Rules rules;
    /** For each node the community that it was placed in, or its {@link #home} if a neighbour is waiting. */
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
            stragglers.joinNeighbours(workers);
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

    private void joinNeighbours(Workers workers) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (isWaiting(node) && markPlacedNeighbours(node)) {
                walk.reach(node);
            }
        }
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                if (places.get(node) == WANTED) {
                    places.set(node, home(node));
                }
            }
        });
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

    /** Returns whether there are any. */
    private boolean markPlacedNeighbours(int node) {
        boolean any = false;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (memberships.size(graph.neighbour(arc)) > 0) {
                places.set(graph.neighbour(arc), WANTED);
                any = true;
            }
        }
        return any;
    }

    private int strongestTie(int node) {
        for (long arc = graph.firstArc(node), last = graph.endArc(node); arc < last; arc++) {
            int home = places.get(graph.neighbour(arc));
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
        long first = memberships.start(node);
        int[] inside = new int[Math.min(memberships.size(node), Objective.MAX_MEMBERSHIPS)];
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end && inside.length > 1; arc++) {
            for (int i = 0; i < inside.length; i++) {
                inside[i] += memberships.find(graph.neighbour(arc), memberships.get(first + i)) >= 0 ? 1 : 0;
            }
        }
        int best = 0;
        for (int i = 1; i < inside.length; i++) {
            best = inside[i] > inside[best] ? i : best;
        }
        return memberships.get(first + best);
    }
}
