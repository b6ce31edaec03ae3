package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/** Numbers a graph's edges in the order of (smaller, larger) end, which takes 16 off-heap bytes for each. */
public final class EdgeNumbers {
    private EdgeNumbers() {}

    /** The graph itself if it has them. */
    public static Graph addTo(Graph graph, Arena arena, Workers workers) {
        if (graph.hasEdgeNumbers()) {
            return graph;
        }
        IntLists neighbours = graph.neighbours();
        int nodeCount = neighbours.count();
        try (LongArray firstEdges = arena.longs(nodeCount + 1L)) {
            workers.forRanges(nodeCount, (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    long end = neighbours.end(node);
                    firstEdges.set(node, end - neighbours.values().lowerBound(neighbours.start(node), end, node));
                }
            });
            IntArray ends = arena.unclearedInts(2 * firstEdges.toPrefixSums());
            IntArray edgeOfArc = arena.unclearedInts(neighbours.totalSize());
            workers.forRanges(nodeCount, (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    // A node's arcs to larger nodes end its list, in the order of their edges.
                    long arc = neighbours.end(node);
                    for (long edge = firstEdges.get(node + 1L) - 1, first = firstEdges.get(node);
                            edge >= first;
                            edge--) {
                        edgeOfArc.set(--arc, (int) edge);
                        ends.set(2 * edge, node);
                        ends.set(2 * edge + 1, neighbours.get(arc));
                    }
                }
            });
            // Going up through the nodes meets each source's edges in their order, so no list needs searching.
            workers.forRangesInOrder(nodeCount, (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    long end = neighbours.end(node) - (firstEdges.get(node + 1L) - firstEdges.get(node));
                    for (long arc = neighbours.start(node); arc < end; arc++) {
                        edgeOfArc.set(arc, (int) firstEdges.add(neighbours.get(arc), 1));
                    }
                }
            });
            return graph.withEdgeNumbers(edgeOfArc, ends);
        }
    }
}
