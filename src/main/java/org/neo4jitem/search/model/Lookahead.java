package org.neo4jitem.search.model;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Prefetch;

/** {@linkplain Prefetch Prefetches} the neighbours' records for a loop that goes up through the nodes. */
final class Lookahead {
    private final Graph graph;
    private final NodeTable nodes;
    private long from;
    private long to;

    Lookahead(Model model) {
        graph = model.graph();
        nodes = model.nodes();
    }

    void before(int node) {
        if (graph.endArc(node) > to || graph.firstArc(node) < from) {
            from = graph.firstArc(node);
            to = Math.min(2L * graph.edgeCount(), from + Math.min(Prefetch.MOST, graph.degree(node)) + Prefetch.EDGES);
            long sum = 0;
            for (long arc = from; arc < to; arc++) {
                sum += nodes.size(graph.neighbour(arc));
            }
            Prefetch.keep(sum);
        }
    }
}
