package org.neo4jitem.graph;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** Leaves out edges at random from a graph that is dense with triangles, so that listing those stays affordable. */
@Internal
public final class Thinning {
    /** A sparser graph stays whole. */
    public static final int TRIANGLES_PER_EDGE = 4;

    /** A smaller share would seed many large false communities, which are slow to undo. None is kept then. */
    private static final double LEAST_KEPT = 0.35;

    private Thinning() {}

    /** The graph itself, or a part without weights that has about {@link #TRIANGLES_PER_EDGE} for each old edge. */
    public static Graph of(Graph graph, Arena arena, Workers workers) {
        TriangleSample triangles = graph.triangles();
        double allowed = (double) TRIANGLES_PER_EDGE * graph.edgeCount();
        if ((double) triangles.low() <= allowed) {
            return graph;
        }
        // A triangle stays if its three edges do.
        double enough = Math.cbrt(allowed / (double) triangles.low());
        double kept = enough < LEAST_KEPT ? 0 : enough;
        return GraphBuilder.subgraph(
                graph,
                (node, arc) -> (HashCommon.murmurHash3(graph.edge(arc) + 1) >>> 8) < kept * (1 << 24),
                arena,
                workers);
    }
}
