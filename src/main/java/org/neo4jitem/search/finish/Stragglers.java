package org.neo4jitem.search.finish;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.BreadthFirst;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * Finds a place for each node that has edges but no community. It joins the community that most of its weight goes to,
 * the nearest nodes first, so that communities stay connected. A component without any community becomes one.
 */
final class Stragglers {
    private static final int NONE = -1;

    private final Graph graph;
    private final IntLists memberships;
    private final Rules rules;
    private final IntArray places;
    private final BreadthFirst walk;
    private final Slots ties;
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
    }

    /** Leaves a component of two nodes without a community, for a graph that is only a part of the whole. */
    static Memberships joinNeighbours(
            IntLists memberships, int communityLimit, Graph graph, Rules rules, Arena arena, Workers workers) {
        return place(memberships, communityLimit, graph, rules, node -> graph.degree(node) > 1, arena, workers);
    }

    static Memberships place(
            IntLists memberships, int communityLimit, Graph graph, Rules rules, Arena arena, Workers workers) {
        return place(memberships, communityLimit, graph, rules, node -> graph.degree(node) > 0, arena, workers);
    }

    private static Memberships place(
            IntLists memberships,
            int communityLimit,
            Graph graph,
            Rules rules,
            IntPredicate founder,
            Arena arena,
            Workers workers) {
        try (Arena scratch = arena.child()) {
            Stragglers stragglers = new Stragglers(graph, memberships, communityLimit, rules, scratch, workers);
            stragglers.joinNeighbours();
            if (rules.regroups()) {
                stragglers.foundComponents(founder);
            }
            IntLists placed = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
                out.addAll(memberships, node);
                if (stragglers.places.get(node) != NONE) {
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

    private void foundComponents(IntPredicate founder) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (isWaiting(node) && founder.test(node)) {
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

    /** A neighbour's weight is divided among its communities, of which only the first are read if it is a hub. */
    private int strongestTie(int node) {
        for (long arc = graph.firstArc(node), last = graph.endArc(node); arc < last; arc++) {
            int neighbour = graph.neighbour(arc);
            int size = memberships.size(neighbour);
            for (int i = 0; i < Math.min(size, Objective.MAX_MEMBERSHIPS); i++) {
                ties.add(memberships.get(memberships.start(neighbour) + i), graph.weight(arc) / size);
            }
            if (places.get(neighbour) != NONE) {
                ties.add(places.get(neighbour), graph.weight(arc));
            }
        }
        int community = ties.heaviest();
        ties.clear();
        return community;
    }
}
