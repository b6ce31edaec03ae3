package org.neo4jitem.graph;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.parallel.Workers;

/**
 * Turns weights into amounts of evidence. An edge of ten times the weight is still one edge, not ten that each speak
 * for its ends belonging together. So a wide range is narrowed by a root, and each weight is measured against what is
 * typical at its lighter end. A typical one counts as 1, and one above that as its square root.
 */
public final class EvidenceWeights {
    /** The most that the weights' logarithms may spread, as a standard deviation: a factor of 2.5 either way. */
    private static final double MOST_SPREAD = 0.9;

    private static final double POWER_STEPS = 1024;

    private EvidenceWeights() {}

    /**
     * The same nodes and edges with other weights, whose mean is not 1; the graph itself if it has none. The range is
     * that of the {@code measured} nodes' edges.
     */
    public static Graph of(Graph graph, IntPredicate measured, Arena arena, Workers workers) {
        if (!graph.isWeighted() || graph.edgeCount() == 0) {
            return graph;
        }
        long arcs = 2L * graph.edgeCount();
        // Rounded, since the last digits of a sum depend on the order of the nodes.
        double power =
                Math.ceil(POWER_STEPS * Math.min(1, MOST_SPREAD / logSpread(graph, measured, workers))) / POWER_STEPS;
        FloatArray weights = arena.floats(arcs);
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (long arc = graph.firstArc(from), end = graph.firstArc(to); arc < end; arc++) {
                weights.set(arc, (float) Math.pow(graph.weight(arc), power));
            }
        });
        Graph tempered = graph.withWeights(weights);
        try (FloatArray typical = Backbone.typicalWeights(tempered, 1, arena, workers)) {
            workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                        double ratio =
                                weights.get(arc) / Math.min(typical.get(node), typical.get(graph.neighbour(arc)));
                        weights.set(arc, (float) (ratio > 1 ? Math.sqrt(ratio) : ratio));
                    }
                }
            });
        }
        return tempered;
    }

    private static double logSpread(Graph graph, IntPredicate nodes, Workers workers) {
        double arcs = Math.max(1, sumOverArcs(graph, nodes, workers, weight -> 1));
        double mean = sumOverArcs(graph, nodes, workers, Math::log) / arcs;
        return Math.sqrt(sumOverArcs(graph, nodes, workers, weight -> Math.pow(Math.log(weight) - mean, 2)) / arcs);
    }

    /** The sum of a function of the weights, over the arcs of some nodes. */
    public static double sumOverArcs(Graph graph, IntPredicate nodes, Workers workers, DoubleUnaryOperator function) {
        return workers.sum(graph.nodeCount(), (worker, from, to) -> {
            double part = 0;
            for (int node = from; node < to; node++) {
                for (long arc = graph.firstArc(node), end = nodes.test(node) ? graph.endArc(node) : 0;
                        arc < end;
                        arc++) {
                    part += function.applyAsDouble(graph.weight(arc));
                }
            }
            return part;
        });
    }
}
