package org.neo4jitem.search.evidence;

import java.util.function.IntPredicate;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * The nodes that are left when leaves are taken away again and again: the 2-core. The other nodes form trees. A tree
 * that hangs from a node says nothing of that node's communities, however large it is, so the search sees it apart.
 */
public final class Core {
    /** A hanging tree of fewer nodes, such as a post with its replies, belongs with the node that it hangs from. */
    private static final int LEAST_TREE = 50;

    private final Graph graph;
    /** For each node its neighbours in the core, or 0 if it is outside. */
    private final IntArray degrees;
    /** For each node outside the core, the number of nodes in its tree; the most possible if that stands free. */
    private final IntArray sizes;

    private final boolean hasTrees;

    /** The {@code pinned} nodes are never taken away, as if each had a loop. */
    public Core(Graph graph, IntPredicate pinned, Arena arena, Workers workers) {
        this.graph = graph;
        degrees = arena.unclearedInts(graph.nodeCount());
        sizes = arena.unclearedInts(graph.nodeCount()).fill(1);
        try (IntVector peeled = new IntVector(arena);
                IntArray parents = arena.ints(graph.nodeCount())) {
            for (int node = 0; node < graph.nodeCount(); node++) {
                degrees.set(node, graph.degree(node) + (pinned.test(node) ? 2 : 0));
                if (degrees.get(node) == 1) {
                    peeled.add(node);
                }
            }
            for (long next = 0; next < peeled.size(); next++) {
                workers.checkNowAndThen(next);
                parents.set(peeled.get(next), peel(peeled.get(next), peeled));
            }
            for (long next = peeled.size() - 1; next >= 0; next--) {
                int parent = parents.get(peeled.get(next));
                int node = peeled.get(next);
                sizes.set(node, parent == node ? Integer.MAX_VALUE : sizes.get(contains(parent) ? node : parent));
            }
            hasTrees = peeled.size() > 0;
        }
    }

    /** Takes a leaf away, and returns the node that it hung from, or itself if it was the last of a tree. */
    private int peel(int leaf, IntVector waiting) {
        int parent = leaf;
        for (long arc = graph.firstArc(leaf), end = graph.endArc(leaf); arc < end; arc++) {
            parent = degrees.get(graph.neighbour(arc)) > 0 ? graph.neighbour(arc) : parent;
        }
        degrees.set(leaf, 0);
        if (parent != leaf) {
            sizes.add(parent, sizes.get(leaf));
            if (degrees.add(parent, -1) == 2) {
                waiting.add(parent);
            }
        }
        return parent;
    }

    /** The same nodes without the edges by which trees hang from the core; the graph itself if it has no leaf. */
    public static Graph detached(Graph graph, IntPredicate pinned, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Core core = new Core(graph, pinned, scratch, workers);
            return core.hasTrees ? GraphBuilder.filtered(graph, core::holds, arena, workers) : graph;
        }
    }

    public boolean contains(int node) {
        return degrees.get(node) > 1;
    }

    /** Whether an arc stays when the trees are detached. A small hanging tree keeps none. */
    public boolean holds(int node, long arc) {
        return contains(node) == contains(graph.neighbour(arc)) && (contains(node) || sizes.get(node) >= LEAST_TREE);
    }
}
