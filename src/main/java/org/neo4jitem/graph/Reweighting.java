package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.parallel.Workers;

/** Gives a graph's edges other weights. */
public final class Reweighting {
    /** The new weight of one of a node's arcs. */
    @FunctionalInterface
    public interface ArcWeight {
        double of(int node, long arc);
    }

    private Reweighting() {}

    /** The same nodes and edges without weights. */
    public static Graph none(Graph graph) {
        return graph.withWeights(null);
    }

    /** The same nodes and edges. An edge's two arcs must get the same weight, which is kept above 0. */
    public static Graph of(Graph graph, ArcWeight weightOfArc, Arena arena, Workers workers) {
        FloatArray weights = arena.floats(2L * graph.edgeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    weights.set(arc, (float) Math.max(Float.MIN_NORMAL, weightOfArc.of(node, arc)));
                }
            }
        });
        return graph.withWeights(weights);
    }
}
