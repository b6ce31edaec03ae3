package org.neo4jitem.graph;

import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.Prefetch;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntSets;
import org.neo4jitem.memory.collect.IntVector;

/**
 * {@linkplain Prefetch Prefetches} what a loop over a graph will read at random places. A method whose name begins with
 * {@code before} is called before each node or edge of an ascending loop, and acts once for each batch.
 */
public final class ReadAhead {
    private final IntLists neighbours;
    private final IntArray edgeOfArc;
    private final IntArray ends;

    ReadAhead(IntLists neighbours, IntArray edgeOfArc, IntArray ends) {
        this.neighbours = neighbours;
        this.edgeOfArc = edgeOfArc;
        this.ends = ends;
    }

    /** The sets of the nodes' neighbours. */
    public void beforeNode(int node, IntSets sets) {
        if (node % Prefetch.NODES == 0) {
            sets.prefetch(neighbours.values(), neighbours.start(node), endOfBatch(node));
        }
    }

    /** An int for each of the nodes' edges. */
    public void beforeNode(int node, IntArray ofEdges) {
        if (node % Prefetch.NODES == 0) {
            Prefetch.keep(ofEdges.touch(edgeOfArc, neighbours.start(node), endOfBatch(node)));
        }
    }

    /** A record of {@code width} longs for each of the nodes' edges. */
    public void beforeNode(int node, LongArray records, long width) {
        if (node % Prefetch.NODES == 0) {
            long sum = 0;
            for (long arc = neighbours.start(node), end = endOfBatch(node); arc < end; arc++) {
                long record = width * edgeOfArc.get(arc);
                sum += records.get(record) + records.get(record + width - 1);
            }
            Prefetch.keep(sum);
        }
    }

    /** The lists of the edges' ends. */
    public void beforeEdge(int edge, IntLists lists) {
        if (edge % Prefetch.EDGES == 0) {
            lists.prefetch(ends, 2L * edge, endsOfBatch(edge));
        }
    }

    /** The neighbours of the edges' targets. */
    void beforeEdge(int edge) {
        if (edge % Prefetch.EDGES == 0) {
            neighbours.prefetchSizes(ends, 2L * edge, endsOfBatch(edge));
            long sum = 0;
            for (long target = 2L * edge + 1, end = endsOfBatch(edge); target < end; target += 2) {
                sum += touchNeighbours(ends.get(target));
            }
            Prefetch.keep(sum);
        }
    }

    /** The neighbours of the nodes in a list, for a loop through that. */
    public void beforeListed(IntVector nodes, long index) {
        if (index % Prefetch.NODES == 0) {
            neighbours(nodes.values(), index, Math.min(nodes.size(), index + Prefetch.NODES));
        }
    }

    /** The neighbours of the first nodes of one list. */
    public void list(IntLists lists, int list) {
        neighbours(lists.values(), lists.start(list), Math.min(lists.end(list), lists.start(list) + Prefetch.NODES));
    }

    /** The degrees of the ends of a range of edges. */
    public void degrees(int fromEdge, int toEdge) {
        neighbours.prefetchSizes(ends, 2L * fromEdge, 2L * toEdge);
    }

    /** The neighbours of the nodes in a range of an array. */
    public void neighbours(IntArray nodes, long from, long to) {
        neighbours.prefetchSizes(nodes, from, to);
        long sum = 0;
        for (long at = from; at < to; at++) {
            sum += touchNeighbours(nodes.get(at));
        }
        Prefetch.keep(sum);
    }

    // Three reads cover a list of up to three cache lines, and the processor follows a longer one by itself.
    private long touchNeighbours(int node) {
        long first = neighbours.start(node);
        long last = neighbours.end(node) - 1;
        return last < first
                ? 0
                : (long) neighbours.get(first) + neighbours.get((first + last) >>> 1) + neighbours.get(last);
    }

    private long endOfBatch(int node) {
        return neighbours.start((int) Math.min(neighbours.count(), (long) node + Prefetch.NODES));
    }

    private long endsOfBatch(int edge) {
        return Math.min(ends.length(), 2 * ((long) edge + Prefetch.EDGES));
    }
}
