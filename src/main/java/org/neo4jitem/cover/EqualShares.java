package org.neo4jitem.cover;

import java.util.Optional;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntSets;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The shares without a fitted model. An edge is divided among the communities that its ends share, in proportion
 * to the rate at which each makes such an edge; a community's rate is the higher the smaller its volume.
 */
final class EqualShares implements Shares {
    private final Graph graph;
    private final IntLists lists;
    /** The same, for reading at random. */
    private final IntSets sets;

    /** For each community, its members' volumes, each divided by the member's number of communities. */
    private final DoubleArray volumes;

    private final Cover cover;
    private final double modularity;

    EqualShares(Graph graph, Numbering numbering, Arena arena, Workers workers) {
        this.graph = graph;
        lists = numbering.memberships();
        sets = new IntSets(lists, arena, workers);
        volumes = Modularity.volumes(graph, numbering, arena);
        DoubleArray strengths = arena.doubles(lists.totalSize());
        double inside = explainAll(strengths, arena, workers);
        modularity = Modularity.of(graph, inside, volumes);
        cover = Cover.copying(numbering, strengths, arena, workers);
    }

    @Override
    public Cover cover() {
        return cover;
    }

    @Override
    public double modularity() {
        return modularity;
    }

    @Override
    public IntArray edgeCommunities(Arena arena, Workers workers) {
        IntArray communities = arena.unclearedInts(graph.edgeCount());
        try (Arena scratch = arena.child()) {
            PerWorker<IntVector> shared = new PerWorker<>(workers, () -> new IntVector(scratch));
            workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
                for (int edge = from; edge < to; edge++) {
                    communities.set(edge, smallestShared(graph.source(edge), graph.target(edge), shared.get(worker)));
                }
            });
        }
        return communities;
    }

    @Override
    public Optional<FloatArray> confidences(Cover members, Arena arena, Workers workers) {
        return Optional.empty();
    }

    private int smallestShared(int node, int other, IntVector shared) {
        findShared(node, other, shared);
        int best = -1;
        for (int i = 0; i < shared.size(); i++) {
            int community = sets.get(sets.start(node) + shared.get(i));
            best = best < 0 || volumes.get(community) < volumes.get(best) ? community : best;
        }
        return best;
    }

    private double explainAll(DoubleArray strengths, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            PerWorker<IntVector> shared = new PerWorker<>(workers, () -> new IntVector(scratch));
            return workers.sum(graph.nodeCount(), (worker, from, to) -> {
                double inside = 0;
                for (int node = from; node < to; node++) {
                    graph.readAhead().beforeNode(node, sets);
                    inside += sets.sole(node) >= 0
                            ? explainSole(node, strengths)
                            : explain(node, shared.get(worker), strengths);
                }
                return inside;
            });
        }
    }

    /** Sets a node's strengths, and returns the weight of its arcs that the modularity counts as inside. */
    private double explain(int node, IntVector shared, DoubleArray strengths) {
        long start = lists.start(node);
        double inside = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            findShared(node, graph.neighbour(arc), shared);
            if (shared.size() > 0) {
                double perPair = 1 / ((double) sets.size(node) * sets.size(graph.neighbour(arc)));
                inside += graph.weight(arc) * shared.intSize() * perPair;
                divide(graph.weight(arc), scale(perPair), start, shared, strengths);
            }
        }
        double volume = graph.volume(node);
        for (long at = start, end = lists.end(node); at < end; at++) {
            strengths.set(at, Shares.strength(strengths.get(at), volume));
        }
        return inside;
    }

    /** The same for a node in one community, as most are. */
    private double explainSole(int node, DoubleArray strengths) {
        int community = sets.sole(node);
        double inside = 0;
        double explained = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (sets.contains(graph.neighbour(arc), community)) {
                double perPair = 1.0 / sets.size(graph.neighbour(arc));
                inside += graph.weight(arc) * perPair;
                explained += graph.weight(arc);
            }
        }
        strengths.set(lists.start(node), Shares.strength(explained, graph.volume(node)));
        return inside;
    }

    private double scale(double perPair) {
        return 2.0 * graph.edgeCount() * perPair;
    }

    private void divide(double weight, double scale, long start, IntVector shared, DoubleArray strengths) {
        double total = 0;
        for (int i = 0; i < shared.size(); i++) {
            total += scale / volumes.get(lists.get(start + shared.get(i)));
        }
        for (int i = 0; i < shared.size(); i++) {
            double rate = scale / volumes.get(lists.get(start + shared.get(i)));
            strengths.add(start + shared.get(i), weight * (rate / total));
        }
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
