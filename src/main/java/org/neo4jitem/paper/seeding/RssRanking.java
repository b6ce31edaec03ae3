package org.neo4jitem.paper.seeding;

import java.util.Arrays;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's local ranking, RSS: an edge scores reputation x strength x specificity. Linear in the size of the
 * documents.
 */
final class RssRanking {
    // An edge's record is two longs, side by side so that a visit from its far end costs one cache miss.
    private static final int FINGERPRINT = 0;
    /** The fingerprint bits in which the edge agrees with its incident edges: 64 times its reputation. */
    private static final int AGREEMENTS = 1;
    /** Takes the fingerprint's place once the agreements are known. */
    private static final int SCORE = FINGERPRINT;

    private static final long WIDTH = 2;

    private final Documents documents;
    private final Graph graph;
    private final LongArray records;
    private final DoubleArray specificities;

    RssRanking(Documents documents, Arena arena, Workers workers) {
        this.documents = documents;
        graph = documents.graph();
        records = arena.unclearedLongs(WIDTH * graph.edgeCount());
        specificities = arena.unclearedDoubles(graph.nodeCount());
        Fingerprints fingerprints = new Fingerprints(documents, arena, workers);
        workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
            for (int edge = from; edge < to; edge++) {
                records.set(WIDTH * edge + AGREEMENTS, 0);
            }
            fingerprints.store(from, to, records, WIDTH);
        });
        fingerprints.close();
    }

    /** For each node its best edge, or -1. The lower number wins a tie of the rounded scores. */
    IntArray bestEdges(Arena arena, Workers workers) {
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            long[] planes = new long[Integer.SIZE];
            for (int node = from; node < to; node++) {
                graph.readAhead().beforeNode(node, records, WIDTH);
                addAgreements(node, planes);
                specificities.set(node, specificity(node));
            }
        });
        workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
            graph.readAhead().degrees(from, to);
            for (int edge = from; edge < to; edge++) {
                double reputation = (double) records.get(WIDTH * edge + AGREEMENTS) / Long.SIZE;
                double specificity =
                        Math.min(specificities.get(graph.source(edge)), specificities.get(graph.target(edge)));
                setScore(edge, reputation * strength(edge, graph.source(edge), graph.target(edge)) * specificity);
            }
        });
        IntArray best = arena.unclearedInts(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                graph.readAhead().beforeNode(node, records, WIDTH);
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
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            long carry = records.get(WIDTH * graph.edge(arc) + FINGERPRINT);
            setBits += Long.bitCount(carry);
            for (int plane = 0; plane < planeCount; plane++) {
                planes[plane] ^= carry;
                carry &= ~planes[plane];
            }
        }
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            long fingerprint = records.get(WIDTH * graph.edge(arc) + FINGERPRINT);
            long bothSet = 0;
            for (int plane = 0; plane < planeCount; plane++) {
                bothSet += (long) Long.bitCount(planes[plane] & fingerprint) << plane;
            }
            long distances = setBits + degree * Long.bitCount(fingerprint) - 2 * bothSet;
            records.addAtomically(WIDTH * graph.edge(arc) + AGREEMENTS, Long.SIZE * (degree - 1) - distances);
        }
    }

    private double specificity(int node) {
        double sum = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            sum += strength(graph.edge(arc), node, graph.neighbour(arc));
        }
        return sum / Math.max(1, graph.degree(node));
    }

    private double strength(int edge, int node, int other) {
        return (documents.size(edge) - 1.0) / Math.max(graph.degree(node), graph.degree(other));
    }

    private int bestEdge(int node) {
        int best = -1;
        double bestScore = -1;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (score(graph.edge(arc)) > bestScore) {
                best = graph.edge(arc);
                bestScore = score(best);
            }
        }
        return best;
    }

    private double score(int edge) {
        return Double.longBitsToDouble(records.get(WIDTH * edge + SCORE));
    }

    private void setScore(int edge, double score) {
        records.set(WIDTH * edge + SCORE, Double.doubleToRawLongBits(score));
    }
}
