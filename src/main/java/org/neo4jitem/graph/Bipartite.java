package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.parallel.Workers;

/** Tells whether a graph's nodes fall into two sides, with no edge within either. Such a graph has no triangle. */
public final class Bipartite {
    private Bipartite() {}

    /** A walk that ends at the first odd cycle, which most graphs show within a few steps. */
    public static boolean holds(Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            BreadthFirst walk = new BreadthFirst(graph.nodeCount(), scratch, workers);
            Bits odd = new Bits(graph.nodeCount(), scratch);
            for (int root = 0; root < graph.nodeCount(); root++) {
                walk.reach(root);
                for (int node = walk.next(); node != BreadthFirst.END; node = walk.next()) {
                    for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                        int other = graph.neighbour(arc);
                        if (walk.reach(other) && !odd.contains(node)) {
                            odd.add(other);
                        } else if (odd.bit(other) == odd.bit(node)) {
                            return false;
                        }
                    }
                }
            }
            return true;
        }
    }
}
