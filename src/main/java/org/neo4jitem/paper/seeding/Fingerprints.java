package org.neo4jitem.paper.seeding;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * The 64-bit SimHash of each document: a bit is set when the terms whose hash has it outweigh those whose hash has not.
 * A term weighs {@code log(m / degree)}, rounded to 1/1024 so that sums are exact.
 */
final class Fingerprints {
    private static final double WEIGHT_UNITS = 1024;
    // A weight has 15 bits and a sum of them may have 31, so a document may have 2^16 terms before weights must be
    // coarsened.
    private static final int HEADROOM_BITS = 16;

    private final Documents documents;
    private final Graph graph;
    private final IntArray weights;

    Fingerprints(Documents documents, Arena arena, Workers workers) {
        this.documents = documents;
        graph = documents.graph();
        weights = arena.unclearedInts(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                double rarity = (double) graph.edgeCount() / Math.max(1, graph.degree(node));
                weights.set(node, (int) Math.round(WEIGHT_UNITS * Math.log(Math.max(1, rarity))));
            }
        });
    }

    /** Puts the fingerprint of each edge e of a range at {@code stride * e}. */
    void store(int from, int to, LongArray out, long stride) {
        WeightedHashes terms = new WeightedHashes();
        documents.readAhead(from, to, weights);
        for (int edge = from; edge < to; edge++) {
            int order = documents.order(edge);
            if (order == 0) {
                out.set(stride * edge, ofPair(graph.source(edge), graph.target(edge)));
            } else if (edge > from && documents.repeatsPrevious(edge)) {
                out.set(stride * edge, out.get(stride * (edge - 1)));
            } else {
                out.set(stride * edge, ofDocument(edge, terms));
            }
        }
    }

    void close() {
        weights.close();
    }

    private static long hash(int node) {
        return HashCommon.murmurHash3(node + 1L);
    }

    private long ofPair(int source, int target) {
        int lead = weights.get(source) - weights.get(target);
        return lead == 0 ? hash(source) & hash(target) : hash(lead > 0 ? source : target);
    }

    private long ofDocument(int edge, WeightedHashes terms) {
        int size = documents.size(edge);
        int coarsening = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(size) - HEADROOM_BITS);
        terms.clear();
        for (int i = 0; i < size; i++) {
            int term = documents.term(edge, i);
            terms.add(hash(term), weights.get(term) >> coarsening);
        }
        return terms.majority();
    }
}
