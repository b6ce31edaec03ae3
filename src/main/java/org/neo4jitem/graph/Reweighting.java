package org.neo4jitem.graph;

import java.util.function.LongToDoubleFunction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.parallel.Workers;

/** Gives a graph's edges other weights. */
public final class Reweighting {
    private Reweighting() {}

    /** The same nodes and edges without weights. */
    public static Graph none(Graph graph) {
        return graph.withWeights(null);
    }

    /** The same nodes and edges. An edge's two arcs must get the same weight, which is kept above 0. */
    public static Graph of(Graph graph, LongToDoubleFunction weightOfArc, Arena arena, Workers workers) {
        FloatArray weights = arena.floats(2L * graph.edgeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (long arc = graph.firstArc(from), end = graph.firstArc(to); arc < end; arc++) {
                weights.set(arc, (float) Math.max(Float.MIN_NORMAL, weightOfArc.applyAsDouble(arc)));
            }
        });
        return graph.withWeights(weights);
    }
}
