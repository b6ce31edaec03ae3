package org.neo4jitem.search;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Gives a stored result back what is never stored: the communities of the values and the nodes that are no members.
 * Each joins those of its neighbours' communities that hold more of them than chance would.
 */
public final class NonMembers {
    /** A film is one step from its viewers, and its genre two. */
    private static final int STEPS = 3;

    private final Graph graph;
    private final IntLists known;
    private final DoubleArray shares;
    private final double leastSurprise;
    private final Slots neighbours;
    private final Slots votes;

    private NonMembers(Graph graph, IntLists known, DoubleArray shares, Arena arena) {
        this.graph = graph;
        this.known = known;
        this.shares = shares;
        leastSurprise = Math.log((double) shares.length());
        neighbours = new Slots((int) shares.length(), arena);
        votes = new Slots((int) shares.length(), arena);
    }

    /** {@code stored} covers the real nodes. One that is no longer a member loses what it had. */
    public static EarlierResult restore(EarlierResult stored, PropertyGraph graph, Arena arena, Workers workers) {
        if (!graph.hasNonMembers()) {
            return stored;
        }
        int nodeCount = graph.graph().nodeCount();
        IntLists lists = ListBuilder.build(nodeCount, arena, workers, (worker, node, out) -> {
            if (graph.isMember(node)) {
                out.addAll(stored.memberships(), node);
            }
        });
        for (int step = 0; step < STEPS; step++) {
            try (IntLists known = lists) {
                lists = spread(known, stored.communityCount(), graph, arena, workers);
            }
        }
        return new EarlierResult(
                lists,
                stored.communityCount(),
                stored.parents(),
                stored.withLevels(),
                stored.upToDate(),
                stored.changed().map(changed -> widened(changed, graph, arena)));
    }

    private static Bits widened(Bits real, PropertyGraph graph, Arena arena) {
        Bits all = new Bits(graph.graph().nodeCount(), arena);
        for (int node = 0; node < graph.realNodeCount(); node++) {
            if (real.contains(node)) {
                all.add(node);
            }
        }
        return all;
    }

    private static IntLists spread(
            IntLists known, int communityCount, PropertyGraph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            DoubleArray shares = shares(known, communityCount, graph.graph(), scratch);
            PerWorker<NonMembers> joiners =
                    new PerWorker<>(workers, () -> new NonMembers(graph.graph(), known, shares, scratch));
            return ListBuilder.build(known.count(), known.totalSize(), arena, workers, (worker, node, out) -> {
                if (graph.isMember(node) || known.size(node) > 0) {
                    out.addAll(known, node);
                } else {
                    joiners.get(worker).join(node, out);
                }
            });
        }
    }

    /** For each community the chance that an edge to a placed node leads into it. */
    private static DoubleArray shares(IntLists known, int communityCount, Graph graph, Arena arena) {
        double total = 0;
        for (int node = 0; node < known.count(); node++) {
            total += known.size(node) > 0 ? graph.degree(node) : 0;
        }
        DoubleArray shares = arena.doubles(communityCount);
        for (int node = 0; node < known.count(); node++) {
            for (long at = known.start(node); at < known.end(node); at++) {
                shares.add(known.get(at), graph.degree(node) / Math.max(1, total));
            }
        }
        return shares;
    }

    /** Each neighbour votes for one of its communities, so that those which merely overlap the best one get none. */
    private void join(int node, IntVector out) {
        neighbours.clear();
        votes.clear();
        int placed = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int other = graph.neighbour(arc);
            placed += known.size(other) > 0 ? 1 : 0;
            for (long at = known.start(other); at < known.end(other); at++) {
                neighbours.add(known.get(at), 1);
            }
        }
        for (int slot = 0; slot < neighbours.size(); slot++) {
            double count = neighbours.sum(slot);
            neighbours.addAt(slot, surprise(count, placed, neighbours.key(slot)) - count);
        }
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            vote(graph.neighbour(arc));
        }
        long start = out.size();
        accept(placed, out);
        out.values().sort(start, out.size());
    }

    /** The most surprising first, and each further one against the neighbours that are still unexplained. */
    private void accept(double placed, IntVector out) {
        int[] order = IntStream.range(0, votes.size()).toArray();
        IntArrays.stableSort(order, (a, b) -> Double.compare(merit(b, placed), merit(a, placed)));
        double rest = placed;
        double restOfGraph = 1;
        for (int slot : order) {
            int community = votes.key(slot);
            double count = votes.sum(slot);
            if (slot == order[0] || (count > 1 && surprise(count, rest / restOfGraph, community) > leastSurprise)) {
                out.add(community);
                rest -= count;
                restOfGraph *= 1 - shares.get(community);
            }
        }
    }

    private double merit(int slot, double placed) {
        return surprise(votes.sum(slot), placed, votes.key(slot));
    }

    private void vote(int voter) {
        if (known.size(voter) > 0) {
            int choice = known.first(voter);
            for (long at = known.start(voter) + 1; at < known.end(voter); at++) {
                choice = neighbours.sumOf(known.get(at)) > neighbours.sumOf(choice) ? known.get(at) : choice;
            }
            votes.add(choice, 1);
        }
    }

    /** The log-likelihood ratio of a Poisson count that is above its expectation, and else 0. */
    private double surprise(double count, double placed, int community) {
        double expected = placed * shares.get(community);
        return count <= expected ? 0 : count * Math.log(count / expected) - count + expected;
    }
}
