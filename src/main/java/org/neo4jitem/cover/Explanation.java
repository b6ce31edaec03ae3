package org.neo4jitem.cover;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * How a cover explains the edges. An edge is divided among the communities that its ends share, and a background, in
 * proportion to the rate at which each makes such an edge; a community's rate is the higher the smaller its volume.
 * Strengths, the community of each edge and the modularity all follow from this.
 */
public final class Explanation {
    private final Graph graph;
    private final IntLists sets;
    private final int communityCount;
    private final double background;
    /** For each community, its members' volumes, each divided by the member's number of communities. */
    private final DoubleArray volumes;

    /** {@code background} is the share of the edges expected to fall at random; it may be 0. */
    public Explanation(Graph graph, Numbering numbering, double background, Arena arena) {
        this.graph = graph;
        this.background = background;
        sets = numbering.memberships();
        communityCount = numbering.communityCount();
        volumes = arena.doubles(communityCount);
        for (int node = 0; node < graph.nodeCount(); node++) {
            double share = graph.volume(node) / Math.max(1, sets.size(node));
            for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
                volumes.add(sets.get(at), share);
            }
        }
    }

    public int communityCount() {
        return communityCount;
    }

    /** The cover, with each membership's share of its node's edges as its strength. */
    public Cover cover(Arena arena, Workers workers) {
        DoubleArray strengths = arena.doubles(sets.totalSize());
        try (Arena scratch = arena.child()) {
            workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
                try (IntVector shared = new IntVector(scratch)) {
                    for (int node = from; node < to; node++) {
                        addStrengths(node, shared, strengths);
                    }
                }
            });
        }
        IntLists copy = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
                out.add(sets.get(at));
            }
        });
        return new Cover(copy, strengths, communityCount, arena, workers);
    }

    /** For each edge the community that explains most of it, or -1 where its ends share none. */
    public IntArray edgeCommunities(Arena arena, Workers workers) {
        IntArray communities = arena.ints(graph.edgeCount());
        workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
            try (IntVector shared = new IntVector(arena)) {
                for (int edge = from; edge < to; edge++) {
                    findShared(graph.source(edge), graph.target(edge), shared);
                    int best = -1;
                    for (int i = 0; i < shared.size(); i++) {
                        int community = sets.get(sets.start(graph.source(edge)) + shared.get(i));
                        best = best < 0 || volumes.get(community) < volumes.get(best) ? community : best;
                    }
                    communities.set(edge, best);
                }
            }
        });
        return communities;
    }

    /** The overlapping modularity EQ of Shen et al. (2009), with weights where the graph has them. */
    public double modularity(Arena arena, Workers workers) {
        if (graph.edgeCount() == 0) {
            return 0;
        }
        double inside = workers.sum(graph.nodeCount(), (worker, from, to) -> {
            try (IntVector shared = new IntVector(arena)) {
                double sum = 0;
                for (int node = from; node < to; node++) {
                    for (long arc = graph.endArc(node) - 1;
                            arc >= graph.firstArc(node) && graph.neighbour(arc) > node;
                            arc--) {
                        findShared(node, graph.neighbour(arc), shared);
                        sum += shared.size() == 0 ? 0 : graph.weight(arc) * shared.intSize() / pairs(node, arc);
                    }
                }
                return sum;
            }
        });
        double expected = 0;
        for (int community = 0; community < communityCount; community++) {
            expected += Math.pow(volumes.get(community) / (2.0 * graph.edgeCount()), 2);
        }
        return inside / graph.edgeCount() - expected;
    }

    private void addStrengths(int node, IntVector shared, DoubleArray strengths) {
        long start = sets.start(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            findShared(node, graph.neighbour(arc), shared);
            double scale = (1 - background) * 2 * graph.edgeCount() / pairs(node, arc);
            double total = background;
            for (int i = 0; i < shared.size(); i++) {
                total += scale / volumes.get(sets.get(start + shared.get(i)));
            }
            for (int i = 0; i < shared.size(); i++) {
                double rate = scale / volumes.get(sets.get(start + shared.get(i)));
                strengths.add(start + shared.get(i), graph.weight(arc) * (rate / total));
            }
        }
        double volume = graph.volume(node);
        for (long at = start, end = sets.end(node); at < end; at++) {
            strengths.set(at, Math.min(1, strengths.get(at) / volume));
        }
    }

    private double pairs(int node, long arc) {
        return (double) sets.size(node) * sets.size(graph.neighbour(arc));
    }

    /** The indexes, in the node's list, of the communities that the other has too. Reads only the shorter list. */
    private void findShared(int node, int other, IntVector shared) {
        shared.clear();
        int shorter = sets.size(node) <= sets.size(other) ? node : other;
        for (long at = sets.start(shorter), end = sets.end(shorter); at < end; at++) {
            long match = sets.find(shorter == node ? other : node, sets.get(at));
            if (match >= 0) {
                shared.add((int) ((shorter == node ? at : match) - sets.start(node)));
            }
        }
    }
}
