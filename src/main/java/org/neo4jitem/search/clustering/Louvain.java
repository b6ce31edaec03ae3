package org.neo4jitem.search.clustering;

import java.util.ArrayList;
import java.util.List;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * The Louvain method (Blondel et al. 2008, doi:10.1088/1742-5468/2008/10/P10008): nodes move to the neighbouring
 * cluster that raises the modularity most, the clusters become nodes, and so on. Near-linear in the links, and the same
 * at any concurrency. A node without links is in no cluster.
 */
public final class Louvain {
    private Louvain() {}

    /** The clusters of a graph. */
    public static Partition of(Graph graph, Arena arena, Workers workers) {
        return of(graph.nodeCount(), arena, workers, Network.linksOf(graph));
    }

    /** The nodes of each cluster of a graph, ascending. */
    public static IntLists members(Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            return of(graph, scratch, workers).members(arena, workers);
        }
    }

    /** The same for the links of a {@link Network}, which {@code links} appends node by node. */
    public static IntLists members(int nodeCount, Arena arena, Workers workers, ListBuilder.Source links) {
        try (Arena scratch = arena.child()) {
            return of(nodeCount, scratch, workers, links).members(arena, workers);
        }
    }

    /** The clusters of the links that {@code links} appends node by node. */
    public static Partition of(int nodeCount, Arena arena, Workers workers, ListBuilder.Source links) {
        try (Arena scratch = arena.child()) {
            Network network =
                    Network.of(ListBuilder.buildSparingly(nodeCount, scratch, workers, links), 1, scratch, workers);
            return cluster(network, arena, workers);
        }
    }

    public static Partition cluster(Network network, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            return Partition.chained(steps(network, scratch, workers), arena, workers);
        }
    }

    /** The nodes' clusters at each level, from the finest up, and last their connected components. */
    public static List<Partition> levels(Network network, Arena arena, Workers workers) {
        List<Partition> steps = steps(network, arena, workers);
        List<Partition> levels = new ArrayList<>();
        for (int count = 1; count <= steps.size(); count++) {
            levels.add(Partition.chained(steps.subList(0, count), arena, workers));
        }
        Network top = network.merged(levels.get(levels.size() - 1), arena, workers);
        steps.add(Blocks.connected(top.links(), new Partition(arena.ints(top.size()), 1), arena, workers));
        levels.add(Partition.chained(steps, arena, workers));
        return levels;
    }

    /** The clusters of the nodes, the clusters of those clusters, and so on while any merge. */
    static List<Partition> steps(Network network, Arena arena, Workers workers) {
        List<Partition> steps = new ArrayList<>(List.of(moveSingly(network, arena, workers)));
        Network coarse = network.merged(steps.get(0), arena, workers);
        while (true) {
            Partition step = Partition.ofLabels(LocalMoves.labels(coarse, arena, workers), coarse.size(), arena);
            if (step.count() == coarse.size()) {
                coarse.close();
                return steps;
            }
            steps.add(step);
            Network finer = coarse;
            coarse = finer.merged(step, arena, workers);
            finer.close();
        }
    }

    /** The first level alone: each node starts in a cluster of its own, and only single nodes move. */
    static Partition moveSingly(Network network, Arena arena, Workers workers) {
        IntArray labels = LocalMoves.labels(network, arena, workers);
        for (int node = 0; node < network.size(); node++) {
            if (network.links().size(node) == 0) {
                labels.set(node, Partition.NONE);
            }
        }
        return Partition.ofLabels(labels, network.size(), arena);
    }
}
