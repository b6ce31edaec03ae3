package org.neo4jitem.graph;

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

    private static GraphBuilder.ArcFilter above(FloatArray floors, Graph graph) {
        return (node, arc) ->
                graph.weight(arc) >= floors.get(node) || graph.weight(arc) >= floors.get(graph.neighbour(arc));
    }

    /** For each node with edges, a share of its typical weight. */
    static FloatArray typicalWeights(Graph graph, double share, Arena arena, Workers workers) {

        FloatArray typical = arena.floats(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                double sum = 0;
                double counts = 0;
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    sum += graph.weight(arc) * graph.weight(arc);
                    counts += graph.weight(arc);
                }
                typical.set(node, (float) (share * sum / counts));
            }
        });
        return typical;
    }
}
