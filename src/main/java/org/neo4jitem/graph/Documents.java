package org.neo4jitem.graph;

import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's Jaccard matrix: each edge is a document whose terms, {@code Nb(e)}, are its two ends and their common
 * neighbours. 8 off-heap bytes for each edge and 12 for each triangle.
 *
 * <p>An edge costs the degree of its <em>smaller</em> end, so a hub pays its degree once and not for each edge.
 */
public final class Documents implements AutoCloseable {
    private static final int LONG_SCAN = 256;

    private final Graph graph;
    private final IntLists common;

    private Documents(Graph graph, IntLists common) {
        this.graph = graph;
        this.common = common;
    }

    /** Visits an edge while the neighbours of its higher-ranking end are marked. */
    @FunctionalInterface
    private interface MarkedEdge {
        void visit(int edge, int otherEnd, Bits marks);
    }

    public static Documents of(Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            PerWorker<Bits> bits = new PerWorker<>(workers, () -> new Bits(graph.nodeCount(), scratch));
            LongArray starts = arena.unclearedLongs(graph.edgeCount() + 1L);
            starts.set(graph.edgeCount(), 0);
            forEdges(graph, bits, workers, (edge, end, marks) -> starts.set(edge, countMarked(graph, end, marks)));
            IntArray terms = arena.unclearedInts(starts.toPrefixSums());
            forEdges(
                    graph,
                    bits,
                    workers,
                    (edge, end, marks) -> copyMarked(graph, end, marks, terms, starts.get(edge), starts.get(edge + 1)));
            return new Documents(graph, new IntLists(starts, terms));
        }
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

    public boolean contains(int edge, int node) {
        return graph.source(edge) == node || graph.target(edge) == node || common.find(edge, node) >= 0;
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

    @Override
    public void close() {
        common.close();
    }

    private static void forEdges(Graph graph, PerWorker<Bits> bits, Workers workers, MarkedEdge visitor) {
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            Bits marks = bits.get(worker);
            for (int node = from; node < to; node++) {
                graph.prefetchAhead(node);
                visitEdges(graph, node, marks, workers, visitor);
            }
        });
    }

    private static void visitEdges(Graph graph, int node, Bits marks, Workers workers, MarkedEdge visitor) {
        long first = graph.firstArc(node);
        long end = graph.endArc(node);
        if (end - first > LONG_SCAN) {
            workers.check();
        }
        for (long arc = first; arc < end; arc++) {
            marks.add(graph.neighbour(arc));
        }
        for (long arc = first; arc < end; arc++) {
            int other = graph.neighbour(arc);
            if (graph.outranks(node, other)) {
                visitor.visit(graph.edge(arc), other, marks);
            }
        }
        for (long arc = first; arc < end; arc++) {
            marks.remove(graph.neighbour(arc));
        }
    }

    private static int countMarked(Graph graph, int node, Bits marks) {
        int count = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            count += marks.bit(graph.neighbour(arc));
        }
        return count;
    }

    // Writes every neighbour and advances only past the marked ones: a branch here would be unpredictable.
    private static void copyMarked(Graph graph, int node, Bits marks, IntArray terms, long from, long to) {
        long at = from;
        for (long arc = graph.firstArc(node); at < to; arc++) {
            int neighbour = graph.neighbour(arc);
            terms.set(at, neighbour);
            at += marks.bit(neighbour);
        }
    }
}
