package org.neo4jitem.paper.expansion;

import static org.neo4jitem.paper.expansion.Ballot.NONE;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntSets;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Until nothing changes, a node that is in none of the communities most frequent among its neighbours joins the first
 * of them. All nodes of a round decide on the same state, and a round visits only the neighbours of nodes that joined.
 */
public final class NeighbourVote {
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
        PerWorker<Ballot> ballots = new PerWorker<>(workers, () -> new Ballot(graph, sets, communityCount, arena));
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
                        int node = round.get(i);
                        if (round.size() == graph.nodeCount()) {
                            graph.readAhead().beforeNode(node, sets);
                        }
                        choices.set(
                                i,
                                hasMajority(node) ? NONE : ballots.get(worker).choose(node));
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

    /** A quick test that settles most nodes: half its neighbours or more are in its first community alone. */
    private boolean hasMajority(int node) {
        int community = sets.first(node);
        long alike = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            alike += sets.sole(graph.neighbour(arc)) == community ? 1 : 0;
        }
        return sets.size(node) > 0 && 2 * alike >= graph.degree(node);
    }
}
