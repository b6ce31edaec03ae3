package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.ClusterSample;
import org.neo4jitem.search.clustering.Louvain;

/**
 * An order of the nodes in which neighbours come close together, so that the walks from one find the caches warm, and
 * the part of the graph in which to rehearse. A small graph needs neither: it keeps its order, and is rehearsed whole.
 */
final class LocalityOrder {
    private static final int SMALL_EDGES = 1 << 18;
    private static final int REHEARSED_EDGES = 1 << 17;

    private final IntVector order;
    private final Bits rehearsed;

    LocalityOrder(Graph graph, Arena arena, Workers workers) {
        order = new IntVector(arena);
        rehearsed = new Bits(graph.nodeCount(), arena);
        if (graph.edgeCount() <= SMALL_EDGES) {
            IntStream.range(0, graph.nodeCount()).forEach(order::add);
            IntStream.range(0, graph.nodeCount()).forEach(rehearsed::add);
            return;
        }
        try (Arena scratch = arena.child()) {
            IntLists clusters = Louvain.members(graph, scratch, workers);
            IntVector sample = ClusterSample.of(graph, clusters, REHEARSED_EDGES, scratch, workers)
                    .nodes();
            IntStream.range(0, sample.intSize()).map(sample::get).forEach(rehearsed::add);
            NodeSet cluster = new NodeSet(graph, scratch);
            for (int number = 0; number < clusters.count(); number++) {
                cluster.setTo(clusters, number);
                visit(graph, cluster, new IntArrayList(), workers);
            }
            IntStream.range(0, graph.nodeCount())
                    .filter(node -> graph.degree(node) == 0)
                    .forEach(order::add);
        }
    }

    int size() {
        return order.intSize();
    }

    int node(int place) {
        return order.get(place);
    }

    boolean isRehearsed(int node) {
        return rehearsed.contains(node);
    }

    /** Depth first, but with each node's neighbours side by side. */
    private void visit(Graph graph, NodeSet cluster, IntArrayList stack, Workers workers) {
        for (int member = 0; member < cluster.size(); member++) {
            place(cluster.node(member), cluster, stack);
            while (!stack.isEmpty()) {
                workers.checkNowAndThen(order.size());
                int node = stack.popInt();
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    place(graph.neighbour(arc), cluster, stack);
                }
            }
        }
    }

    private void place(int node, NodeSet cluster, IntArrayList stack) {
        if (cluster.contains(node)) {
            cluster.strike(node);
            order.add(node);
            stack.push(node);
        }
    }
}
