package org.neo4jitem.reference;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Section 3.1 of the paper: reputation, strength and specificity, and the candidate seeds that they select. */
final class PlainRss {
    private static final int BITS = 64;
    private static final int SMALLEST_DOCUMENT = 4;

    /** Scores that are equal on paper differ by rounding. */
    private static final double TIE = 1e-12;

    private final PlainGraph graph;
    private final Map<Edge, Long> fingerprints = new HashMap<>();
    private final Map<Edge, Double> scores = new HashMap<>();

    PlainRss(PlainGraph graph) {
        this.graph = graph;
        for (Edge edge : graph.edges()) {
            fingerprints.put(edge, fingerprint(edge));
        }
        for (Edge edge : graph.edges()) {
            scores.put(edge, reputation(edge) * strength(edge) * specificity(edge));
        }
    }

    List<Edge> candidates() {
        return graph.edges().stream()
                .filter(edge -> graph.document(edge).size() >= SMALLEST_DOCUMENT)
                .filter(edge -> graph.incident(edge).stream().allMatch(other -> beats(edge, other)))
                .toList();
    }

    private boolean beats(Edge edge, Edge other) {
        double lead = scores.get(edge) / scores.get(other) - 1;
        return Math.abs(lead) < TIE ? edge.compareTo(other) < 0 : lead > 0;
    }

    /** SimHash. The paper leaves the hash and the weights' precision open, so those are the product's. */
    private long fingerprint(Edge edge) {
        long[] votes = new long[BITS];
        for (int term : graph.document(edge)) {
            long hash = HashCommon.murmurHash3(term + 1L);
            long weight = Math.round(1024 * Math.log((double) graph.edges().size() / graph.degree(term)));
            for (int bit = 0; bit < BITS; bit++) {
                votes[bit] += (hash >>> bit & 1) == 1 ? weight : -weight;
            }
        }
        long fingerprint = 0;
        for (int bit = 0; bit < BITS; bit++) {
            fingerprint |= votes[bit] > 0 ? 1L << bit : 0;
        }
        return fingerprint;
    }

    private double reputation(Edge edge) {
        double sum = 0;
        for (Edge other : graph.incident(edge)) {
            sum += BITS - Long.bitCount(fingerprints.get(edge) ^ fingerprints.get(other));
        }
        return sum / BITS;
    }

    private double strength(Edge edge) {
        return (graph.document(edge).size() - 1.0)
                / Math.max(graph.degree(edge.smaller()), graph.degree(edge.larger()));
    }

    private double specificity(Edge edge) {
        return Math.min(specificity(edge.smaller()), specificity(edge.larger()));
    }

    private double specificity(int node) {
        return graph.incident(node).stream().mapToDouble(this::strength).sum() / graph.degree(node);
    }
}
