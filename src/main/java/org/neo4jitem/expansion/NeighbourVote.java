package org.neo4jitem.expansion;

import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Until nothing changes, a node that is in none of the communities most frequent among its neighbours joins the first
 * of them. All nodes of a round decide on the same state, and a round visits only the neighbours of nodes that joined.
 */
public final class NeighbourVote {
    private static final int NONE = -1;
    private static final int MANY_COMMUNITIES = 32;

    private final Graph graph;
    private final IntSets sets;

    private NeighbourVote(Graph graph, IntSets sets) {
        this.graph = graph;
        this.sets = sets;
    }

    /** Takes and returns each node's communities, ascending. */
    public static IntLists apply(Graph graph, IntLists memberships, int communityCount, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntSets sets = new IntSets(memberships, scratch, workers);
            new NeighbourVote(graph, sets).run(communityCount, scratch, workers);
            return sets.toLists(arena, workers);
        }
    }

    private void run(int communityCount, Arena arena, Workers workers) {
        PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(communityCount, arena));
        IntArray choices = arena.ints(graph.nodeCount());
        Bits queued = new Bits(graph.nodeCount(), arena);
        IntVector voters = new IntVector(arena);
        for (int node = 0; node < graph.nodeCount(); node++) {
            voters.add(node);
        }
        while (voters.size() > 0) {
            try (IntVector round = voters) {
                workers.forRanges(round.intSize(), (worker, from, to) -> {
                    for (int i = from; i < to; i++) {
                        if (round.size() == graph.nodeCount()) {
                            graph.prefetchAhead(round.get(i), sets);
                        }
                        choices.set(i, choose(round.get(i), tallies.get(worker)));
                    }
                });
                voters = join(round, choices, queued, arena);
            }
        }
    }

    /** Applies the choices and returns the nodes that must vote again. */
    private IntVector join(IntVector round, IntArray choices, Bits queued, Arena arena) {
        IntVector next = new IntVector(arena);
        for (int i = 0; i < round.size(); i++) {
            if (choices.get(i) != NONE) {
                int node = round.get(i);
                sets.add(node, choices.get(i));
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    if (!queued.contains(graph.neighbour(arc))) {
                        queued.add(graph.neighbour(arc));
                        next.add(graph.neighbour(arc));
                    }
                }
            }
        }
        for (int i = 0; i < next.size(); i++) {
            queued.remove(next.get(i));
        }
        return next;
    }

    private int choose(int node, Slots votes) {
        if (hasMajority(node)) {
            return NONE;
        }
        votes.clear();
        countVotes(node, votes);
        int first = NONE;
        double most = 0;
        for (int slot = 0; slot < votes.size(); slot++) {
            if (votes.sum(slot) > most || (votes.sum(slot) == most && votes.key(slot) < first)) {
                first = votes.key(slot);
                most = votes.sum(slot);
            }
        }
        for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
            if (votes.sumOf(sets.get(at)) == most) {
                return NONE;
            }
        }
        return first;
    }

    /** A quick test that settles most nodes: half its neighbours or more are in its first community alone. */
    private boolean hasMajority(int node) {
        int community = sets.peek(node);
        long alike = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            alike += sets.sole(graph.neighbour(arc)) == community ? 1 : 0;
        }
        return sets.size(node) > 0 && 2 * alike >= graph.degree(node);
    }

    // A neighbour with many communities is a hub, and the busiest one is only asked about those that can matter.
    private void countVotes(int node, Slots votes) {
        int busiest = NONE;
        int most = MANY_COMMUNITIES;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int voter = graph.neighbour(arc);
            if (sets.size(voter) > most) {
                most = sets.size(voter);
                int earlier = busiest;
                busiest = voter;
                voter = earlier;
            }
            if (voter != NONE) {
                sets.tally(voter, 1, votes);
            }
        }
        if (busiest != NONE) {
            sets.tally(node, 0, votes);
            votes.open(sets.peek(busiest));
            for (int slot = 0; slot < votes.size(); slot++) {
                votes.addAt(slot, sets.contains(busiest, votes.key(slot)) ? 1 : 0);
            }
        }
    }
}
