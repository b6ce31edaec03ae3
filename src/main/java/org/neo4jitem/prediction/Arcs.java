package org.neo4jitem.prediction;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/** Each node's neighbours along some of a graph's links, ascending: 8 off-heap bytes a node, and 4 or 8 an arc. */
final class Arcs {
    /** A walk goes on through all neighbours of a node that has up to this many. */
    private static final int FULL_DEGREE = 512;
    /** It goes on through an even sample of this many of a hub's, which says little about any of them. */
    private static final int HUB_SAMPLE = 64;

    private final IntLists neighbours;
    private final @Nullable IntLists weights;

    /** Chooses links, each as seen from one of its ends. */
    @FunctionalInterface
    interface Filter {
        boolean keeps(int link, int node, int other);
    }

    private Arcs(IntLists neighbours, @Nullable IntLists weights) {
        this.neighbours = neighbours;
        this.weights = weights;
    }

    static Arcs of(PropertyGraph whole, Filter filter, Arena arena, Workers workers) {
        Graph graph = whole.graph();
        IntLists neighbours = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                if (keptLink(whole, filter, node, arc) >= 0) {
                    out.add(graph.neighbour(arc));
                }
            }
        });
        if (!whole.links().isWeighted()) {
            return new Arcs(neighbours, null);
        }
        return new Arcs(
                neighbours,
                ListBuilder.build(
                        graph.nodeCount(),
                        arena,
                        workers,
                        (worker, node, out) -> appendWeights(whole, filter, node, out)));
    }

    /** The same arcs from their other ends, without weights. */
    Arcs reversed(Arena arena, Workers workers) {
        return new Arcs(neighbours.transpose(nodeCount(), arena, workers), null);
    }

    /** Those that end at some nodes, without weights. */
    Arcs endingAt(IntPredicate wanted, Arena arena, Workers workers) {
        return new Arcs(
                ListBuilder.build(nodeCount(), arena, workers, (worker, node, out) -> {
                    for (long arc = first(node), end = end(node); arc < end; arc++) {
                        if (wanted.test(neighbour(arc))) {
                            out.add(neighbour(arc));
                        }
                    }
                }),
                null);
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

    /** With a mean of 1 at each node. */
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

    /** A link of ten times the weight is still one link, so weights count by their roots. */
    private static void appendWeights(PropertyGraph whole, Filter filter, int node, IntVector out) {
        Graph graph = whole.graph();
        long start = out.size();
        double sum = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int link = keptLink(whole, filter, node, arc);
            if (link >= 0) {
                double root = Math.sqrt(Math.max(Float.MIN_NORMAL, whole.links().weight(link)));
                out.addFloat(root);
                sum += root;
            }
        }
        for (long at = start; at < out.size(); at++) {
            out.values().setFloat(at, out.values().getFloat(at) * (out.size() - start) / sum);
        }
    }
}
