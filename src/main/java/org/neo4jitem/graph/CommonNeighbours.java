package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Lists the common neighbours of each edge's ends in one pass. A thread marks a source's neighbours once for all its
 * edges, and reads each target's against the marks. A target with far more neighbours than the source is searched
 * instead, so an edge costs about the degree of its <em>smaller</em> end, and a hub does not pay for each of its edges.
 */
final class CommonNeighbours {
    private static final int LONG_SCAN = 4096;
    private static final int NO_NODE = -1;

    private final Graph graph;
    private final Workers workers;
    private final Bits marks;
    private int marked = NO_NODE;

    private CommonNeighbours(Graph graph, Arena arena, Workers workers) {
        this.graph = graph;
        this.workers = workers;
        marks = new Bits(graph.nodeCount(), arena);
    }

    /** For each edge, ascending. */
    static IntLists of(Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            PerWorker<CommonNeighbours> listers =
                    new PerWorker<>(workers, () -> new CommonNeighbours(graph, scratch, workers));
            long expected = 3 * (graph.triangles().low() + graph.triangles().high()) / 2;
            return ListBuilder.buildSparingly(graph.edgeCount(), expected, arena, workers, (worker, edge, out) -> {
                graph.readAhead().beforeEdge(edge);
                listers.get(worker).append(graph.source(edge), graph.target(edge), out);
            });
        }
    }

    private void append(int source, int target, IntVector out) {
        int most = Math.min(graph.degree(source), graph.degree(target));
        if (most > LONG_SCAN) {
            workers.check();
        }
        if (IntArray.isSearchCheaper(graph.degree(target), most)) {
            search(source, target, out);
        } else {
            mark(source);
            scan(target, most, out);
        }
    }

    private void mark(int node) {
        if (node == marked) {
            return;
        }
        if (marked != NO_NODE) {
            for (long arc = graph.firstArc(marked), end = graph.endArc(marked); arc < end; arc++) {
                marks.remove(graph.neighbour(arc));
            }
        }
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            marks.add(graph.neighbour(arc));
        }
        marked = node;
    }

    // Writes every neighbour and advances only past the marked ones: a branch here would be unpredictable.
    private void scan(int target, int most, IntVector out) {
        IntArray values = out.values();
        long at = out.size();
        // The ends are not among their common neighbours, so there is room for the one write too many.
        values.ensureLength(at + most);
        for (long arc = graph.firstArc(target), end = graph.endArc(target); arc < end; arc++) {
            int neighbour = graph.neighbour(arc);
            values.set(at, neighbour);
            at += marks.bit(neighbour);
        }
        out.setSize(at);
    }

    private void search(int source, int target, IntVector out) {
        for (long arc = graph.firstArc(source), end = graph.endArc(source); arc < end; arc++) {
            if (graph.arcBetween(target, graph.neighbour(arc)) >= 0) {
                out.add(graph.neighbour(arc));
            }
        }
    }
}
