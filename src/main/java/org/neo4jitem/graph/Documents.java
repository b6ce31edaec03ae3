package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.Prefetch;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's Jaccard matrix: each edge is a document whose terms, {@code Nb(e)}, are its two ends and their common
 * neighbours. 8 off-heap bytes for each edge and 12 for each triangle.
 */
public final class Documents implements AutoCloseable {
    private final Graph graph;
    private final IntLists common;

    private Documents(Graph graph, IntLists common) {
        this.graph = graph;
        this.common = common;
    }

    public static Documents of(Graph graph, Arena arena, Workers workers) {
        return new Documents(graph, CommonNeighbours.of(graph, arena, workers));
    }

    public Graph graph() {
        return graph;
    }

    public long triangleCount() {
        return common.totalSize() / 3;
    }

    /** For each edge, the common neighbours of its ends, ascending. */
    public IntLists commonNeighbours() {
        return common;
    }

    /** The number of triangles that an edge is in. */
    public int order(int edge) {
        return common.size(edge);
    }

    /** {@code |Nb(e)|}. */
    public int size(int edge) {
        return order(edge) + 2;
    }

    /** A term of a document: the two ends come first. */
    public int term(int edge, int index) {
        if (index < 2) {
            return index == 0 ? graph.source(edge) : graph.target(edge);
        }
        return common.get(common.start(edge) + index - 2);
    }

    /** Whether an edge has the same source and terms as the one before it, as edges in a clique do. */
    public boolean repeatsPrevious(int later) {
        int edge = later - 1;
        if (graph.source(edge) != graph.source(later) || order(edge) != order(later)) {
            return false;
        }
        // The lists must be alike but for one place, where each has the other's target.
        int differences = 0;
        for (long at = common.start(edge), end = common.end(edge), other = common.start(later); at < end; at++) {
            int term = common.get(at);
            int laterTerm = common.get(other++);
            if (term != laterTerm) {
                if (term != graph.target(later) || laterTerm != graph.target(edge)) {
                    return false;
                }
                differences++;
            }
        }
        return differences == 1;
    }

    /** The number of triangles that a node is in. */
    public long triangles(int node) {
        long twice = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            twice += order(graph.edge(arc));
        }
        return twice / 2;
    }

    /** {@linkplain Prefetch Prefetches} an int for each term of a range of documents. */
    public void readAhead(int fromEdge, int toEdge, IntArray ofNodes) {
        long sum = 0;
        for (int edge = fromEdge; edge < toEdge; edge++) {
            sum += ofNodes.get(graph.target(edge));
        }
        Prefetch.keep(sum + ofNodes.touch(common.values(), common.start(fromEdge), common.start(toEdge)));
    }

    /** Prefetches the documents of the edges in a range of an array, in which {@code ~edge} may stand for one. */
    public void readAhead(IntArray edges, long from, long to) {
        long sum = 0;
        for (long at = from; at < to; at++) {
            int edge = Math.max(edges.get(at), ~edges.get(at));
            sum += graph.source(edge) + order(edge);
        }
        for (long at = from; at < to; at++) {
            sum += common.peek(Math.max(edges.get(at), ~edges.get(at)));
        }
        Prefetch.keep(sum);
    }

    @Override
    public void close() {
        common.close();
    }
}
