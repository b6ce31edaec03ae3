package org.neo4jitem.clustering;

import java.util.List;
import java.util.stream.IntStream;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.Tempering;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * A copy of a graph in which the nodes of each {@link Louvain} cluster, at every level, have consecutive numbers. Most
 * of a node's neighbours are then near it in memory, and in its {@link Tile}. The clusters are found in the
 * {@link CanonicalOrder}, so the copy does not depend on the order in which the nodes were loaded.
 */
@Internal
public final class ClusteredGraph {
    private final Graph copy;
    private final IntArray numbers;
    private final LongArray clusterStarts;

    public ClusteredGraph(Graph original, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntVector canonical = CanonicalOrder.of(original, scratch, workers);
            List<Partition> steps = cluster(original, canonical, scratch, workers);
            IntVector order = depthFirst(steps, scratch, workers);
            Partition top = Partition.chained(steps, scratch, workers);
            clusterStarts = arena.longs(top.count() + 1L);
            for (int node = 0; node < order.size(); node++) {
                clusterStarts.add(top.of(node), 1);
            }
            clusterStarts.toPrefixSums();
            for (int node = 0; node < order.size(); node++) {
                order.values().set(node, canonical.get(order.get(node)));
            }
            numbers = GraphBuilder.numbers(order, original.nodeCount(), arena);
            copy = GraphBuilder.renumbered(original, order, numbers, (node, arc) -> true, arena, workers);
        }
    }

    public Graph copy() {
        return copy;
    }

    /** The copy's nodes in each cluster of the top level. */
    public IntLists clusters(Arena arena, Workers workers) {
        return ListBuilder.build(
                (int) clusterStarts.length() - 1, copy.nodeCount(), arena, workers, (worker, cluster, out) -> {
                    for (long node = clusterStarts.get(cluster); node < clusterStarts.get(cluster + 1L); node++) {
                        out.add((int) node);
                    }
                });
    }

    /** Lists for the copy's nodes as lists for the original's. Those of the nodes that were left out are empty. */
    public IntLists restore(IntLists lists, Arena arena, Workers workers) {
        return ListBuilder.build((int) numbers.length(), lists.totalSize(), arena, workers, (worker, node, out) -> {
            if (numbers.get(node) >= 0) {
                out.addAll(lists, numbers.get(node));
            }
        });
    }

    private static List<Partition> cluster(Graph original, IntVector order, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntArray numbers = GraphBuilder.numbers(order, original.nodeCount(), scratch);
            Graph graph = Tempering.forSearch(withoutSetAside(original, numbers, scratch, workers), scratch, workers);
            IntLists links =
                    ListBuilder.build(order.intSize(), 4L * graph.edgeCount(), scratch, workers, (worker, i, out) -> {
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

    /** The weights of the components that have no number must not bear on how the others' are tempered. */
    private static Graph withoutSetAside(Graph graph, IntArray numbers, Arena arena, Workers workers) {
        if (!graph.isWeighted()
                || IntStream.range(0, graph.nodeCount())
                        .noneMatch(node -> numbers.get(node) < 0 && graph.degree(node) > 0)) {
            return graph;
        }
        IntVector all = new IntVector(arena);
        IntStream.range(0, graph.nodeCount()).forEach(all::add);
        return GraphBuilder.renumbered(graph, all, all.values(), (node, arc) -> numbers.get(node) >= 0, arena, workers);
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
