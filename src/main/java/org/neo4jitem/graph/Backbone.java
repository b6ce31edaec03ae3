package org.neo4jitem.graph;

import java.util.stream.IntStream;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.parallel.Workers;

/**
 * Lets steps that only count edges respect weights: it leaves out each edge that is light for both its ends. An edge
 * is light for a node when it weighs less than a third of the node's typical weight, the weighted mean of its weights.
 * So every node keeps its heaviest edge.
 */
public final class Backbone {
    private static final double LIGHT = 1.0 / 3;
    private static final double CROWDED_LIGHT = 0.95;
    /** Among fewer nodes, being linked to all is no sign that the graph lists every pair. */
    private static final double FEWEST_OTHERS = 30;

    private Backbone() {}

    /** The graph itself when it has no weights. */
    public static Graph of(Graph graph, Arena arena, Workers workers) {
        if (!graph.isWeighted()) {
            return graph;
        }
        try (FloatArray floors = typicalWeights(graph, LIGHT, arena, workers)) {
            return GraphBuilder.subgraph(graph, above(floors, graph), arena, workers);
        }
    }

    /**
     * For steps that use the weights. That a node has an edge says the less, the more of all nodes it has one to; in a
     * complete graph only the weights speak. So the bar rises with the square of that share, up to nearly the weight of
     * a heavy edge. The graph itself if no edge falls below it.
     */
    static Graph ofCrowded(Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            FloatArray floors = meanWeights(graph, true, CROWDED_LIGHT, scratch, workers);
            double others = IntStream.range(0, graph.nodeCount())
                            .filter(node -> graph.degree(node) > 0)
                            .count()
                    - 1.0;
            IntVector all = new IntVector(scratch);
            for (int node = 0; node < graph.nodeCount(); node++) {
                double share = graph.degree(node) / Math.max(others, FEWEST_OTHERS);
                floors.set(node, (float) (floors.get(node) * share * share));
                all.add(node);
            }
            GraphBuilder.ArcFilter heavy = above(floors, graph);
            return keepsAll(heavy, graph, workers)
                    ? graph
                    : GraphBuilder.renumbered(graph, all, all.values(), heavy, arena, workers);
        }
    }

    private static GraphBuilder.ArcFilter above(FloatArray floors, Graph graph) {
        return (node, arc) ->
                graph.weight(arc) >= floors.get(node) || graph.weight(arc) >= floors.get(graph.neighbour(arc));
    }

    private static boolean keepsAll(GraphBuilder.ArcFilter filter, Graph graph, Workers workers) {
        double dropped = workers.sum(graph.nodeCount(), (worker, from, to) -> {
            long count = 0;
            for (int node = from; node < to; node++) {
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    count += filter.keeps(node, arc) ? 0 : 1;
                }
            }
            return (double) count;
        });
        return dropped == 0;
    }

    /** For each node with edges, a share of its typical weight. */
    static FloatArray typicalWeights(Graph graph, double share, Arena arena, Workers workers) {
        return meanWeights(graph, false, share, arena, workers);
    }

    /** A share of the mean of each node's weights, in which each counts as itself or as its square. */
    private static FloatArray meanWeights(Graph graph, boolean bySquares, double share, Arena arena, Workers workers) {
        FloatArray typical = arena.floats(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                double sum = 0;
                double counts = 0;
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    double count = bySquares ? graph.weight(arc) * graph.weight(arc) : graph.weight(arc);
                    sum += count * graph.weight(arc);
                    counts += count;
                }
                typical.set(node, (float) (share * sum / counts));
            }
        });
        return typical;
    }
}
