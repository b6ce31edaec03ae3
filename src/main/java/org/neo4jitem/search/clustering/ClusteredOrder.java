package org.neo4jitem.search.clustering;

import java.util.List;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * An order of a graph's nodes in which those of each {@link Louvain} cluster, at every level, are consecutive. In a
 * copy of the graph, most of a node's neighbours are then near it in memory, and in its {@link Tile}. The clusters are
 * found in the {@link CanonicalOrder}, so the copy does not depend on the order in which the nodes were loaded.
 */
public final class ClusteredOrder {
    private final IntVector order;
    private final int nodeCount;
    private final LongArray clusterStarts;

    /** {@code canonical} lists the nodes that take part, with all their neighbours. */
    public ClusteredOrder(Graph graph, IntVector canonical, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            List<Partition> steps = cluster(graph, canonical, scratch, workers);
            IntVector leaves = depthFirst(steps, scratch, workers);
            Partition top = Partition.chained(steps, scratch, workers);
            clusterStarts = arena.longs(top.count() + 1L);
            order = new IntVector(arena);
            for (int i = 0; i < leaves.size(); i++) {
                clusterStarts.add(top.of(leaves.get(i)), 1);
                order.add(canonical.get(leaves.get(i)));
            }
            clusterStarts.toPrefixSums();
            nodeCount = graph.nodeCount();
        }
    }

    /** For each node of a copy, the original's. */
    public IntVector nodes() {
        return order;
    }

    /** A copy's nodes in each cluster of the top level. */
    public IntLists clusters(Arena arena, Workers workers) {
        return ListBuilder.build(
                (int) clusterStarts.length() - 1, order.size(), arena, workers, (worker, cluster, out) -> {
                    for (long node = clusterStarts.get(cluster); node < clusterStarts.get(cluster + 1L); node++) {
                        out.add((int) node);
                    }
                });
    }

    /** Lists for a copy's nodes as lists for the original's. Those of the nodes that were left out are empty. */
    public IntLists restore(IntLists lists, Arena arena, Workers workers) {
        try (IntArray numbers = GraphBuilder.numbers(order, nodeCount, arena)) {
            return ListBuilder.build(nodeCount, lists.totalSize(), arena, workers, (worker, node, out) -> {
                if (numbers.get(node) >= 0) {
                    out.addAll(lists, numbers.get(node));
                }
            });
        }
    }

    private static List<Partition> cluster(Graph graph, IntVector order, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntArray numbers = GraphBuilder.numbers(order, graph.nodeCount(), scratch);
            IntLists links = ListBuilder.buildSparingly(
                    order.intSize(), 4L * graph.edgeCount(), scratch, workers, (worker, i, out) -> {
                        graph.readAhead().beforeListed(order, i);
                        int node = order.get(i);
                        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                            out.add(numbers.get(graph.neighbour(arc)));
                            out.addFloat(graph.weight(arc));
                        }
                    });
            return Louvain.steps(Network.of(links, 1, scratch, workers), arena, workers);
        }
    }

    /** The leaves of the tree of clusters. */
    private static IntVector depthFirst(List<Partition> steps, Arena arena, Workers workers) {
        IntVector order = new IntVector(arena);
        for (int cluster = 0; cluster < steps.get(steps.size() - 1).count(); cluster++) {
            order.add(cluster);
        }
        for (int level = steps.size() - 1; level >= 0; level--) {
            try (IntVector parents = order;
                    IntLists children = steps.get(level).members(arena, workers)) {
                order = new IntVector(arena);
                for (int i = 0; i < parents.size(); i++) {
                    order.addAll(children, parents.get(i));
                }
            }
        }
        return order;
    }
}
