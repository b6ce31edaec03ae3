package org.neo4jitem.graph.property;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;

/**
 * The links behind a graph's edges, off-heap. An edge has a link for each of its undirected types, and one for each
 * way that a directed type points; they ascend by type. A link takes 4 bytes, and 4 more with weights. An edge takes 4
 * if any has several links. A plain graph's links are its edges, and take nothing.
 */
public final class EdgeLinks {
    /** The way of a link whose direction does not count. */
    public static final int BOTH = 0;
    /** From the edge's {@linkplain Graph#source source} to its target. */
    public static final int FORWARD = 1;
    /** From the edge's target to its source. */
    public static final int BACKWARD = 2;

    private static final int WAY_BITS = 2;

    private final Graph graph;
    private final @Nullable IntArray starts;
    private final @Nullable IntArray kinds;
    private final @Nullable FloatArray weights;

    EdgeLinks(Graph graph, @Nullable IntArray starts, @Nullable IntArray kinds, @Nullable FloatArray weights) {
        this.graph = graph;
        this.starts = starts;
        this.kinds = kinds;
        this.weights = weights;
    }

    static EdgeLinks plain(Graph graph) {
        return new EdgeLinks(graph, null, null, null);
    }

    /** A type and a way in one int, which orders by type. */
    static int kind(int type, int way) {
        return type << WAY_BITS | way;
    }

    static int typeOfKind(int kind) {
        return kind >>> WAY_BITS;
    }

    Graph graph() {
        return graph;
    }

    /** The same links with other weights, and their graph with those of its edges. */
    EdgeLinks with(Graph weighted, @Nullable FloatArray ofLinks) {
        return new EdgeLinks(weighted, starts, kinds, ofLinks);
    }

    public int count() {
        return first(graph.edgeCount());
    }

    public int first(int edge) {
        return starts == null ? edge : starts.get(edge);
    }

    /** The link after an edge's last. */
    public int end(int edge) {
        return first(edge + 1);
    }

    /** An index into {@link PropertyGraph#types}. */
    public int type(int link) {
        return kinds == null ? 0 : typeOfKind(kinds.get(link));
    }

    /** {@link #BOTH}, {@link #FORWARD} or {@link #BACKWARD}. */
    public int way(int link) {
        return kinds == null ? BOTH : kinds.get(link) & ((1 << WAY_BITS) - 1);
    }

    /** Whether a link between two nodes runs from the first, as an undirected one does from either. */
    public boolean runsFrom(int link, int node, int other) {
        return way(link) != (node < other ? BACKWARD : FORWARD);
    }

    /** The node that one of an edge's links runs from; the edge's source if its direction does not count. */
    public int start(int link, int edge) {
        return way(link) == BACKWARD ? graph.target(edge) : graph.source(edge);
    }

    public boolean isWeighted() {
        return kinds == null ? graph.isWeighted() : weights != null;
    }

    /** Relative, with a mean of 1 in each type. */
    public double weight(int link) {
        if (kinds == null) {
            return graph.weightOfEdge(link);
        }
        return weights == null ? 1 : weights.get(link);
    }
}
