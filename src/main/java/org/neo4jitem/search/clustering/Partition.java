package org.neo4jitem.search.clustering;

import java.util.List;
import org.neo4jitem.graph.BreadthFirst;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * Disjoint parts, numbered from 0.
 *
 * @param parts for each node its part, or {@link #NONE}
 */
public record Partition(IntArray parts, int count) {
    public static final int NONE = -1;

    /** Renumbers labels below {@code limit} in place, in the order of their first nodes. */
    public static Partition ofLabels(IntArray labels, int limit, Arena arena) {
        try (IntArray numbers = arena.ints(limit)) {
            int count = 0;
            for (long node = 0; node < labels.length(); node++) {
                int label = labels.get(node);
                if (label != NONE) {
                    if (numbers.get(label) == 0) {
                        numbers.set(label, ++count);
                    }
                    labels.set(node, numbers.get(label) - 1);
                }
            }
            return new Partition(labels, count);
        }
    }

    /**
     * Each partition groups the parts of the one before it. This puts the first one's nodes in the last one's parts.
     */
    public static Partition chained(List<Partition> steps, Arena arena, Workers workers) {
        Partition[] chain = steps.toArray(new Partition[0]);
        IntArray parts = arena.unclearedInts(chain[0].parts().length());
        workers.forRanges((int) parts.length(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                int part = chain[0].of(node);
                for (int step = 1; step < chain.length && part != NONE; step++) {
                    part = chain[step].of(part);
                }
                parts.set(node, part);
            }
        });
        return new Partition(parts, chain[chain.length - 1].count());
    }

    /** The connected components of a graph, in the order of their first nodes. A node without edges is in none. */
    public static Partition components(Graph graph, Arena arena, Workers workers) {
        IntArray parts = arena.unclearedInts(graph.nodeCount()).fill(NONE);
        int count = 0;
        try (Arena scratch = arena.child()) {
            BreadthFirst walk = new BreadthFirst(graph.nodeCount(), scratch, workers);
            for (int root = 0; root < graph.nodeCount(); root++) {
                count += graph.degree(root) > 0 && walk.reach(root) ? 1 : 0;
                for (int node = walk.next(); node != BreadthFirst.END; node = walk.next()) {
                    parts.set(node, count - 1);
                    walk.reachNeighbours(graph);
                }
            }
        }
        return new Partition(parts, count);
    }

    public int of(int node) {
        return parts.get(node);
    }

    public Partition copy(Arena arena) {
        IntArray copy = arena.unclearedInts(parts.length());
        copy.copy(0, parts, 0, parts.length());
        return new Partition(copy, count);
    }

    /** For each part its nodes, ascending. */
    public IntLists members(Arena arena, Workers workers) {
        return Grouping.group(count, (int) parts.length(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                if (of(node) != NONE) {
                    groups.add(of(node), node);
                }
            }
        });
    }
}
