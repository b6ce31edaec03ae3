package org.neo4jitem.graph;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.Prefetch;

/**
 * A simple undirected graph, off-heap: 8 bytes for each node and 24 for each edge, 32 with weights.
 *
 * <p>Edges are numbered in the order of (smaller, larger) end. Each edge has two <em>arcs</em>, one in each end's
 * ascending list of neighbours. Weights are relative, with a mean of 1; a graph whose weights are all equal has none.
 */
public final class Graph {
    private final IntLists neighbours;
    private final IntArray edgeOfArc;
    private final IntArray ends;
    private final @Nullable FloatArray weightOfArc;

    Graph(IntLists neighbours, IntArray edgeOfArc, IntArray ends, @Nullable FloatArray weightOfArc) {
        this.neighbours = neighbours;
        this.edgeOfArc = edgeOfArc;
        this.ends = ends;
        this.weightOfArc = weightOfArc;
    }

    public int nodeCount() {
        return neighbours.count();
    }

    public int edgeCount() {
        return (int) (ends.length() / 2);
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

    /** A node's lowest neighbour; any node if it has none. */
    public int peekNeighbour(int node) {
        return neighbours.peek(node);
    }

    /** Touches the start, middle and end of the neighbours of a node, for a {@link Prefetch}. */
    public long peekNeighbours(int node) {
        long first = firstArc(node);
        long last = endArc(node) - 1;
        return last < first ? 0 : (long) neighbour(first) + neighbour((first + last) >>> 1) + neighbour(last);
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

    /**
     * Call it before each node of an ascending loop that reads the neighbours' lists: it prefetches those in batches.
     */
    public void prefetchAhead(int node, IntLists lists) {
        if (node % Prefetch.NODES == 0) {
            lists.prefetch(neighbours.values(), firstArc(node), firstArc(endOfBatch(node)));
        }
    }

    /** The same for the neighbours' sets. */
    public void prefetchAhead(int node, IntSets sets) {
        if (node % Prefetch.NODES == 0) {
            prefetch(node, endOfBatch(node), sets);
        }
    }

    /** Prefetches the neighbours of the nodes in a range of an array. */
    public void prefetchNeighbours(IntArray nodes, long from, long to) {
        long sum = 0;
        for (long at = from; at < to; at++) {
            sum += firstArc(nodes.get(at));
        }
        for (long at = from; at < to; at++) {
            sum += peekNeighbours(nodes.get(at));
        }
        Prefetch.keep(sum);
    }

    /** Prefetches the sets of the neighbours of a range of nodes. */
    public void prefetch(int from, int to, IntSets sets) {
        sets.prefetch(neighbours.values(), firstArc(from), firstArc(to));
    }

    /** The same for a record of {@code width} longs for each of the nodes' edges. */
    public void prefetchEdgesAhead(int node, LongArray records, long width) {
        if (node % Prefetch.NODES == 0) {
            long sum = 0;
            for (long arc = firstArc(node), end = firstArc(endOfBatch(node)); arc < end; arc++) {
                sum += records.get(width * edge(arc)) + records.get(width * edge(arc) + width - 1);
            }
            Prefetch.keep(sum);
        }
    }

    /** The same for an int for each of the nodes' edges. */
    public void prefetchEdgesAhead(int node, IntArray values) {
        if (node % Prefetch.NODES == 0) {
            Prefetch.keep(values.touch(edgeOfArc, firstArc(node), firstArc(endOfBatch(node)), 1));
        }
    }

    /** The same, before each edge of an ascending loop, for the lists of the edges' ends. */
    public void prefetchEndsAhead(int edge, IntLists lists) {
        if (edge % Prefetch.EDGES == 0) {
            lists.prefetch(ends, 2L * edge, Math.min(ends.length(), 2 * ((long) edge + Prefetch.EDGES)));
        }
    }

    /** The same for the neighbours of the edges' targets. */
    void prefetchTargetsAhead(int edge) {
        if (edge % Prefetch.EDGES == 0) {
            int end = (int) Math.min(edgeCount(), (long) edge + Prefetch.EDGES);
            long sum = 0;
            for (int next = edge; next < end; next++) {
                sum += firstArc(target(next));
            }
            for (int next = edge; next < end; next++) {
                sum += peekNeighbours(target(next));
            }
            Prefetch.keep(sum);
        }
    }

    /** Prefetches the degrees of the ends of a range of edges. */
    public void prefetchDegrees(int from, int to) {
        neighbours.prefetchSizes(ends, 2L * from, 2L * to);
    }

    private int endOfBatch(int node) {
        return (int) Math.min(nodeCount(), (long) node + Prefetch.NODES);
    }

    /** Whether a node has more neighbours than another, the higher number winning a tie. */
    public boolean outranks(int node, int other) {
        int difference = degree(node) - degree(other);
        return difference > 0 || (difference == 0 && node > other);
    }

    Graph withWeights(FloatArray weights) {
        return new Graph(neighbours, edgeOfArc, ends, weights);
    }
}
