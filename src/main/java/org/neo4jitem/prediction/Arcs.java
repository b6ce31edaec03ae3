package org.neo4jitem.prediction;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * Each node's neighbours along some of a graph's links, ascending: 8 off-heap bytes a node and 4 an arc, and 4 more for
 * each with weights.
 */
final class Arcs {
    /** A walk goes on through all neighbours of a node that has up to this many. */
    private static final int FULL_DEGREE = 512;
    /** It goes on through an even sample of this many of a hub's, which says little about any of them. */
    private static final int HUB_SAMPLE = 64;

    static final Filter ALL = (link, node, other) -> true;

    private final IntLists neighbours;
    private final @Nullable IntLists weights;
    private final @Nullable FloatArray volumes;

    /** Chooses links, each as seen from one of its ends. */
    @FunctionalInterface
    interface Filter {
        boolean keeps(int link, int node, int other);
    }

    private Arcs(IntLists neighbours) {
        this.neighbours = neighbours;
        weights = null;
        volumes = null;
    }

    private Arcs(IntLists neighbours, ListBuilder.Source weightsOfNode, Arena arena, Workers workers) {
        this.neighbours = neighbours;
        FloatArray sums = arena.floats(neighbours.count());
        weights = ListBuilder.build(neighbours.count(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            weightsOfNode.append(worker, node, out);
            for (long at = start; at < out.size(); at++) {
                sums.set(node, sums.get(node) + out.values().getFloat(at));
            }
        });
        volumes = sums;
    }

    static Arcs of(PropertyGraph whole, Filter filter, Arena arena, Workers workers) {
        return of(whole, filter, Weighting.EVIDENCE, arena, workers);
    }

    static Arcs of(PropertyGraph whole, Filter filter, Weighting weighting, Arena arena, Workers workers) {
        Graph graph = whole.graph();
        IntLists neighbours = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                if (keptLink(whole, filter, node, arc) >= 0) {
                    out.add(graph.neighbour(arc));
                }
            }
        });
        return whole.links().isWeighted()
                ? new Arcs(
                        neighbours,
                        (worker, node, out) -> appendWeights(whole, filter, weighting, node, out),
                        arena,
                        workers)
                : new Arcs(neighbours);
    }

    /** The same arcs and weights from their other ends. */
    Arcs reversed(Arena arena, Workers workers) {
        IntLists sources = neighbours.transpose(nodeCount(), arena, workers);
        ListBuilder.Source weightsOfNode = (worker, node, out) -> {
            for (long at = sources.start(node), end = sources.end(node); at < end; at++) {
                out.addFloat(weight(sources.get(at), node));
            }
        };
        return weights == null ? new Arcs(sources) : new Arcs(sources, weightsOfNode, arena, workers);
    }

    /** Those that end at some nodes, without weights. */
    Arcs endingAt(IntPredicate wanted, Arena arena, Workers workers) {
        return new Arcs(ListBuilder.build(nodeCount(), arena, workers, (worker, node, out) -> {
            for (long arc = first(node), end = end(node); arc < end; arc++) {
                if (wanted.test(neighbour(arc))) {
                    out.add(neighbour(arc));
                }
            }
        }));
    }

    int nodeCount() {
        return neighbours.count();
    }

    long count() {
        return neighbours.totalSize();
    }

    int degree(int node) {
        return neighbours.size(node);
    }

    long first(int node) {
        return neighbours.start(node);
    }

    long end(int node) {
        return neighbours.end(node);
    }

    int neighbour(long arc) {
        return neighbours.get(arc);
    }

    /** The sum of a node's weights. */
    float volume(int node) {
        return volumes == null ? degree(node) : volumes.get(node);
    }

    /** Of an arc that exists. */
    float weight(int node, int other) {
        return weight(neighbours.find(node, other));
    }

    float weight(long arc) {
        return weights == null ? 1 : weights.values().getFloat(arc);
    }

    boolean contains(int node, int other) {
        return neighbours.find(node, other) >= 0;
    }

    /** The step through the arcs of a node at which a walk starts. */
    int strideFrom(int node) {
        return (degree(node) - 1) / FULL_DEGREE + 1;
    }

    /** The step through the arcs of a node that a walk passes. */
    int strideThrough(int node) {
        return degree(node) <= FULL_DEGREE ? 1 : degree(node) / HUB_SAMPLE;
    }

    private static int keptLink(PropertyGraph whole, Filter filter, int node, long arc) {
        int edge = whole.graph().edge(arc);
        for (int link = whole.links().first(edge), end = whole.links().end(edge); link < end; link++) {
            if (filter.keeps(link, node, whole.graph().neighbour(arc))) {
                return link;
            }
        }
        return -1;
    }

    private static void appendWeights(
            PropertyGraph whole, Filter filter, Weighting weighting, int node, IntVector out) {
        Graph graph = whole.graph();
        long start = out.size();
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int link = keptLink(whole, filter, node, arc);
            if (link >= 0) {
                out.addFloat(Math.max(Float.MIN_NORMAL, whole.links().weight(link)));
            }
        }
        weighting.apply(out.values(), start, out.size());
    }
}
