package org.neo4jitem.graph;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;

/**
 * A simple undirected graph, off-heap: 8 bytes for each node and 24 for each edge, 32 with weights.
 *
 * <p>Edges are numbered in the order of (smaller, larger) end. Each edge has two <em>arcs</em>, one in each end's
 * ascending list of neighbours. Weights are relative, with a mean of 1; a graph whose weights are all equal has none.
 */
@PublicApi
public final class Graph {
    private final IntLists neighbours;
    private final IntArray edgeOfArc;
    private final IntArray ends;
    private final @Nullable FloatArray weightOfArc;
    private final ReadAhead readAhead;
    private @Nullable TriangleSample triangles;

    Graph(IntLists neighbours, IntArray edgeOfArc, IntArray ends, @Nullable FloatArray weightOfArc) {
        this.neighbours = neighbours;
        this.edgeOfArc = edgeOfArc;
        this.ends = ends;
        this.weightOfArc = weightOfArc;
        readAhead = new ReadAhead(neighbours, edgeOfArc, ends);
    }

    public int nodeCount() {
        return neighbours.count();
    }

    public int edgeCount() {
        return (int) (neighbours.totalSize() / 2);
    }

    public int degree(int node) {
        return neighbours.size(node);
    }

    public long firstArc(int node) {
        return neighbours.start(node);
    }

    /** The arc after a node's last. */
    public long endArc(int node) {
        return neighbours.end(node);
    }

    public int neighbour(long arc) {
        return neighbours.get(arc);
    }

    /** The node whose list has an arc. Costs a search. */
    public int owner(long arc) {
        return neighbours.listAt(arc);
    }

    public int edge(long arc) {
        return edgeOfArc.get(arc);
    }

    /** The arc from one node to another, or -1. */
    public long arcBetween(int node, int other) {
        return neighbours.find(node, other);
    }

    /** An edge's smaller end. */
    public int source(int edge) {
        return ends.get(2L * edge);
    }

    /** An edge's larger end. */
    public int target(int edge) {
        return ends.get(2L * edge + 1);
    }

    public boolean isWeighted() {
        return weightOfArc != null;
    }

    public double weight(long arc) {
        return weightOfArc == null ? 1 : weightOfArc.get(arc);
    }

    /** Costs a search where there are weights; loops should go by arcs. */
    public double weightOfEdge(int edge) {
        return isWeighted() ? weight(arcBetween(source(edge), target(edge))) : 1;
    }

    /** The sum of a node's weights, which without weights is its degree. */
    public double volume(int node) {
        if (weightOfArc == null) {
            return degree(node);
        }
        double sum = 0;
        for (long arc = firstArc(node), end = endArc(node); arc < end; arc++) {
            sum += weightOfArc.get(arc);
        }
        return sum;
    }

    /** Sampled when first asked for, on one thread. */
    public TriangleSample triangles() {
        if (triangles == null) {
            triangles = TriangleSample.of(this);
        }
        return triangles;
    }

    public ReadAhead readAhead() {
        return readAhead;
    }

    /** Whether a node has more neighbours than another, the higher number winning a tie. */
    public boolean outranks(int node, int other) {
        int difference = degree(node) - degree(other);
        return difference > 0 || (difference == 0 && node > other);
    }

    IntLists neighbours() {
        return neighbours;
    }

    /**
     * False only for a {@linkplain GraphBuilder#renumbered working copy}, which knows its edges by their arcs alone.
     */
    boolean hasEdgeNumbers() {
        return edgeOfArc.length() == neighbours.totalSize();
    }

    Graph withEdgeNumbers(IntArray newEdgeOfArc, IntArray newEnds) {
        return new Graph(neighbours, newEdgeOfArc, newEnds, weightOfArc);
    }

    Graph withWeights(@Nullable FloatArray weights) {
        return new Graph(neighbours, edgeOfArc, ends, weights);
    }
}
