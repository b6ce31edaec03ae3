package org.neo4jitem.expansion;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** How much each term counts in a document: {@code df log((max df + 1) / df)}, where df documents hold it. */
final class TermWeights {
    private final Graph graph;
    private final LongArray frequencies;
    private final DoubleArray weights;

    TermWeights(Documents documents, Arena arena, Workers workers) {
        graph = documents.graph();
        frequencies = arena.longs(graph.nodeCount());
        weights = arena.doubles(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                frequencies.set(node, graph.degree(node) + documents.triangles(node));
            }
        });
        double ceiling = 1.0 + (double) largest(frequencies);
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                double frequency = (double) Math.max(1, frequencies.get(node));
                weights.set(node, frequency * Math.log(ceiling / frequency));
            }
        });
    }

    double of(int node) {
        return weights.get(node);
    }

    /** Whether a node is in no triangle and has at most two neighbours, so that one of them is enough to draw it in. */
    boolean isLoose(int node) {
        return graph.degree(node) <= 2 && frequencies.get(node) == graph.degree(node);
    }

    private static long largest(LongArray values) {
        long largest = 0;
        for (long i = 0; i < values.length(); i++) {
            largest = Math.max(largest, values.get(i));
        }
        return largest;
    }
}
