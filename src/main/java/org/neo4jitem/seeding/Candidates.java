package org.neo4jitem.seeding;

import java.util.Arrays;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's local ranking, RSS: an edge scores reputation x strength x specificity, and is a candidate seed when it
 * beats every edge that shares a node with it, the lower number winning a tie of the rounded scores. Linear in the size
 * of the documents.
 */
public final class Candidates {
    /** The fewest terms of a candidate in ITEM as published. */
    public static final int PUBLISHED_MIN_SIZE = 4;
    /** The fewest terms of a candidate when a refinement weeds out the weak ones. */
    public static final int TRIANGLE_SIZE = 3;

    private final Documents documents;
    private final Graph graph;
    private final LongArray fingerprints;
    /** For each end of each edge, the fingerprint bits in which it agrees with the other edges there. */
    private final LongArray agreements;

    private final DoubleArray specificities;

    private Candidates(Documents documents, Arena arena, Workers workers) {
        this.documents = documents;
        graph = documents.graph();
        fingerprints = Fingerprints.of(documents, arena, workers);
        agreements = arena.unclearedLongs(2L * graph.edgeCount());
        specificities = arena.doubles(graph.nodeCount());
    }

    /** The candidate edges whose documents have at least {@code minSize} terms, ascending. */
    public static IntVector find(Documents documents, int minSize, Arena arena, Workers workers) {
        Graph graph = documents.graph();
        try (Arena scratch = arena.child()) {
            IntArray best = new Candidates(documents, scratch, workers).bestEdges(scratch, workers);
            IntVector candidates = new IntVector(arena);
            for (int node = 0; node < graph.nodeCount(); node++) {
                int edge = best.get(node);
                if (edge >= 0
                        && graph.source(edge) == node
                        && best.get(graph.target(edge)) == edge
                        && documents.size(edge) >= minSize) {
                    candidates.add(edge);
                }
            }
            return candidates;
        }
    }

    private IntArray bestEdges(Arena arena, Workers workers) {
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            long[] planes = new long[Integer.SIZE];
            for (int node = from; node < to; node++) {
                addAgreements(node, planes);
                specificities.set(node, specificity(node));
            }
        });
        IntArray best = arena.ints(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                best.set(node, bestEdge(node));
            }
        });
        return best;
    }

    /**
     * Counts, for all 64 bits at once, the node's fingerprints that have the bit set: plane p holds bit p of each
     * count. Each edge's agreement with the others follows from the counts, where comparing pairs would be quadratic.
     */
    private void addAgreements(int node, long[] planes) {
        long degree = graph.degree(node);
        int planeCount = Long.SIZE - Long.numberOfLeadingZeros(degree);
        Arrays.fill(planes, 0, planeCount, 0);
        long setBits = 0;
        // A loop of its own, so that the cache misses overlap.
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            setBits += Long.bitCount(fingerprints.get(graph.edge(arc)));
        }
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            long carry = fingerprints.get(graph.edge(arc));
            for (int plane = 0; plane < planeCount; plane++) {
                planes[plane] ^= carry;
                carry &= ~planes[plane];
            }
        }
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int edge = graph.edge(arc);
            long fingerprint = fingerprints.get(edge);
            long bothSet = 0;
            for (int plane = 0; plane < planeCount; plane++) {
                bothSet += (long) Long.bitCount(planes[plane] & fingerprint) << plane;
            }
            long distances = setBits + degree * Long.bitCount(fingerprint) - 2 * bothSet;
            agreements.set(2L * edge + (node < graph.neighbour(arc) ? 0 : 1), Long.SIZE * (degree - 1) - distances);
        }
    }

    private double specificity(int node) {
        double sum = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            sum += strength(node, arc);
        }
        return sum / Math.max(1, graph.degree(node));
    }

    private double strength(int node, long arc) {
        return (documents.size(graph.edge(arc)) - 1.0)
                / Math.max(graph.degree(node), graph.degree(graph.neighbour(arc)));
    }

    private int bestEdge(int node) {
        int best = -1;
        double bestScore = -1;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            double reputation =
                    (double) (agreements.get(2L * graph.edge(arc)) + agreements.get(2L * graph.edge(arc) + 1))
                            / Long.SIZE;
            double specificity = Math.min(specificities.get(node), specificities.get(graph.neighbour(arc)));
            double score = reputation * strength(node, arc) * specificity;
            if (score > bestScore) {
                best = graph.edge(arc);
                bestScore = score;
            }
        }
        return best;
    }
}
