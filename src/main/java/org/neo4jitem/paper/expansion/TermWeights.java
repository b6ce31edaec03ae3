package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.parallel.Workers;

/** How much each term counts in a document: {@code df log((max df + 1) / df)}, where df documents hold it. */
final class TermWeights {
    private final DoubleArray weights;
    private final Bits loose;

    TermWeights(Documents documents, Arena arena, Workers workers) {
        Graph graph = documents.graph();
        weights = arena.unclearedDoubles(graph.nodeCount());
        loose = new Bits(graph.nodeCount(), arena);
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                weights.set(node, (double) (graph.degree(node) + documents.triangles(node)));
            }
        });
        double largest = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            largest = Math.max(largest, weights.get(node));
            if (graph.degree(node) <= 2 && (long) weights.get(node) == graph.degree(node)) {
                loose.add(node);
            }
        }
        double ceiling = largest + 1;
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                double frequency = Math.max(1, weights.get(node));
                weights.set(node, frequency * Math.log(ceiling / frequency));
            }
        });
    }

    double of(int node) {
        return weights.get(node);
    }

    /** Whether a node is in no triangle and has at most two neighbours, so that one of them is enough to draw it in. */
    boolean isLoose(int node) {
        return loose.contains(node);
    }
}
