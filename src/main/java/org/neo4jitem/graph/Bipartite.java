package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/** Tells whether a graph's nodes fall into two sides, with no edge within either. Such a graph has no triangle. */
public final class Bipartite {
    private Bipartite() {}

    /** A walk that ends at the first odd cycle, which most graphs show within a few steps. */
    public static boolean holds(Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Bits seen = new Bits(graph.nodeCount(), scratch);
            Bits odd = new Bits(graph.nodeCount(), scratch);
            IntVector waiting = new IntVector(scratch);
            for (int root = 0; root < graph.nodeCount(); root++) {
                if (!seen.contains(root)) {
                    seen.add(root);
                    waiting.clear();
                    waiting.add(root);
                    if (!walk(graph, waiting, seen, odd, workers)) {
                        return false;
                    }
                }
            }
            return true;
        }
    }

    private static boolean walk(Graph graph, IntVector waiting, Bits seen, Bits odd, Workers workers) {
        for (long next = 0; next < waiting.size(); next++) {
            workers.checkNowAndThen(next);
            graph.readAhead().beforeListed(waiting, next);
            int node = waiting.get(next);
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int other = graph.neighbour(arc);
                if (!seen.contains(other)) {
                    seen.add(other);
                    waiting.add(other);
                    if (!odd.contains(node)) {
                        odd.add(other);
                    }
                } else if (odd.bit(other) == odd.bit(node)) {
                    return false;
                }
            }
        }
        return true;
    }
}
