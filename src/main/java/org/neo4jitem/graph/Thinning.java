package org.neo4jitem.graph;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** Keeps a graph that is dense with triangles from being seeded: listing them is dear, and its clusters do as well. */
@Internal
public final class Thinning {
    /** A sparser graph stays whole. */
    public static final int TRIANGLES_PER_EDGE = 4;

    private Thinning() {}

    /** The graph itself, or its nodes without any edge. */
    public static Graph of(Graph graph, Arena arena, Workers workers) {
        return graph.triangles().low() <= (long) TRIANGLES_PER_EDGE * graph.edgeCount()
                ? graph
                : GraphBuilder.subgraph(graph, (node, arc) -> false, arena, workers);
    }
}
