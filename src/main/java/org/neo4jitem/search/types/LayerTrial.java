package org.neo4jitem.search.types;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Louvain;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.evidence.Core;
import org.neo4jitem.search.evidence.Sections;
import org.neo4jitem.search.model.NodeTable;

/**
 * Measures what each layer's clusters say of each layer's edges. A part of the edges of the {@link Core} is hidden, and
 * the rest is clustered, each layer alone and all together. Of the levels of a clustering, the one that says most of
 * its own hidden edges is used. The result is a {@link Forecast} for each pair of layers in each of the
 * {@link Sections}.
 */
final class LayerTrial {
    /** A graph with fewer edges hides each of them in turn, since one fold would prove too little. */
    private static final int FEW_EDGES = 10_000;
    /** A hidden edge is its two ends, and for each of them a stand-in. */
    private static final int RECORD = 4;

    /** The core of each layer, with the nodes numbered in the canonical order. */
    private final List<Graph> graphs;

    private final Layering layering;
    private final Sections sections;
    private final IntVector order;
    private final Workers workers;
    private final int together;
    private final double[] balance;
    /** By section, by the layer of the hidden edges, and by the layer of the clusters. The last of those is all. */
    private final Forecast[][][] forecasts;
    /** The same for the finest level of each clustering. */
    private final Forecast[][][] finest;

    /** {@code order} is the canonical one of the whole graph. */
    LayerTrial(
            LayerGraphs layers, Layering layering, Sections sections, IntVector order, Arena arena, Workers workers) {
        this.layering = layering;
        this.sections = sections;
        this.order = order;
        this.workers = workers;
        IntArray numbers = GraphBuilder.numbers(order, layers.of(0).nodeCount(), arena);
        together = layers.count();
        graphs = IntStream.range(0, together)
                .mapToObj(layer -> GraphBuilder.renumbered(
                        layers.of(layer),
                        order,
                        numbers,
                        (node, arc) -> layers.core().contains(node),
                        arena,
                        workers))
                .toList();
        balance = IntStream.range(0, together).mapToDouble(this::balance).toArray();
        forecasts = new Forecast[sections.count()][together][together + 1];
        finest = new Forecast[sections.count()][together][together + 1];
        Stream.of(forecasts, finest)
                .flatMap(Arrays::stream)
                .flatMap(Arrays::stream)
                .forEach(row -> Arrays.fill(row, Forecast.NONE));
        long edges = graphs.stream().mapToLong(Graph::edgeCount).sum();
        for (int fold = 0; fold < (edges < FEW_EDGES ? Forecast.FOLDS : 1); fold++) {
            try (Arena scratch = arena.child()) {
                run(fold, scratch);
            }
        }
    }

    /** What the clusters of one layer say of the edges of another, or of its own. */
    Forecast of(int section, int layer, int byLayer) {
        return forecasts[section][layer][byLayer];
    }

    /** The same for the finest clusters of that layer. */
    Forecast finest(int section, int layer, int byLayer) {
        return finest[section][layer][byLayer];
    }

    /** What the clusters of all layers together say of the edges of one. */
    Forecast together(int section, int layer) {
        return forecasts[section][layer][together];
    }

    /** One over the mean degree of the nodes that a layer reaches, so that a large layer does not drown the others. */
    private double balance(int layer) {
        Graph graph = graphs.get(layer);
        return IntStream.range(0, graph.nodeCount())
                        .filter(node -> graph.degree(node) > 0)
                        .count()
                / (2.0 * graph.edgeCount());
    }

    private void run(int fold, Arena arena) {
        List<IntVector> hidden = IntStream.range(0, together)
                .mapToObj(layer -> hidden(layer, fold, arena))
                .toList();
        for (int by = 0; by <= together; by++) {
            try (Arena scratch = arena.child()) {
                List<Partition> levels = levels(by, fold, scratch);
                List<IntVector> own = by == together ? hidden : hidden.subList(by, by + 1);
                boolean twoSided = by != together && layering.isTwoSided(by);
                List<Forecast[]> scores = levels.stream()
                        .map(level -> score(own, twoSided, level, scratch))
                        .toList();
                int[] best = new int[sections.count()];
                for (int level = 0; level < levels.size(); level++) {
                    for (int section = 0; section < best.length; section++) {
                        double lead = scores.get(level)[section].information()
                                - scores.get(best[section])[section].information();
                        best[section] = lead > 0 ? level : best[section];
                    }
                }
                for (int level : IntStream.of(best).distinct().toArray()) {
                    note(forecasts, hidden, by, levels.get(level), section -> best[section] == level, scratch);
                }
                note(finest, hidden, by, levels.get(0), section -> true, scratch);
            }
        }
    }

    private void note(
            Forecast[][][] table,
            List<IntVector> hidden,
            int by,
            Partition clusters,
            IntPredicate isBestIn,
            Arena arena) {
        for (int layer = 0; layer < together; layer++) {
            Forecast[] scores = score(hidden.subList(layer, layer + 1), layering.isTwoSided(layer), clusters, arena);
            for (int section = 0; section < scores.length; section++) {
                if (isBestIn.test(section)) {
                    table[section][layer][by] = table[section][layer][by].plus(scores[section]);
                }
            }
        }
    }

    /** Louvain's levels for the visible edges of one layer or of all, and above them the connected components. */
    private List<Partition> levels(int by, int fold, Arena arena) {
        IntLists links = ListBuilder.buildSparingly(order.intSize(), arena, workers, (worker, node, out) -> {
            for (int layer = by == together ? 0 : by; layer < Math.min(together, by + 1); layer++) {
                Graph graph = graphs.get(layer);
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    if (Forecast.foldOf(node, graph.neighbour(arc)) != fold) {
                        out.add(graph.neighbour(arc));
                        out.addFloat(NodeTable.positive(graph.weight(arc) * balance[layer]));
                    }
                }
            }
        });
        return Louvain.levels(Network.of(links, 1, arena, workers), arena, workers);
    }

    /** In a two-sided layer the end on side 0 comes first. */
    private IntVector hidden(int layer, int fold, Arena arena) {
        Graph graph = graphs.get(layer);
        boolean twoSided = layering.isTwoSided(layer);
        IntVector edges = new IntVector(arena);
        for (int node = 0; node < graph.nodeCount(); node++) {
            workers.checkNowAndThen(node);
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int other = graph.neighbour(arc);
                boolean leads = twoSided ? layering.side(layer, order.get(node)) == 0 : node < other;
                if (leads && Forecast.foldOf(node, other) == fold) {
                    edges.add(node);
                    edges.add(other);
                    edges.add(twoSided ? standIn(graph, node, other) : node);
                    edges.add(twoSided ? standIn(graph, other, node) : other);
                }
            }
        }
        return edges;
    }

    /**
     * The clusters of another layer often lack one side of a two-sided one. A node of that side is then represented by
     * another of its neighbours, which is drawn at random.
     */
    private int standIn(Graph graph, int node, int partner) {
        int draw = HashCommon.murmurHash3(31 * node + partner);
        int other = graph.neighbour(graph.firstArc(node) + Math.floorMod(draw, Math.max(1, graph.degree(node) - 1)));
        return graph.degree(node) == 1 ? node : other == partner ? graph.neighbour(graph.endArc(node) - 1) : other;
    }

    /** One for each section. Chance is that of the hidden edges' own ends, side by side if there are two. */
    private Forecast[] score(List<IntVector> hidden, boolean twoSided, Partition clusters, Arena arena) {
        double[] all = new double[sections.count()];
        double[] tried = new double[all.length];
        double[] inside = new double[all.length];
        double[] pairs = new double[all.length];
        try (DoubleArray ends = arena.doubles(2L * clusters.count())) {
            for (IntVector edges : hidden) {
                for (long at = 0; at < edges.size(); at += RECORD) {
                    workers.checkNowAndThen(at);
                    int section = sections.of(order.get(edges.get(at)));
                    int first = clusterOfEnd(edges, at, clusters);
                    int second = clusterOfEnd(edges, at + 1, clusters);
                    all[section]++;
                    if (first != Partition.NONE && second != Partition.NONE) {
                        tried[section]++;
                        inside[section] += first == second ? 1 : 0;
                        pairs[section] += meet(ends, first, 0, twoSided) + meet(ends, second, 1, twoSided);
                    }
                }
            }
        }
        Forecast[] scores = new Forecast[all.length];
        Arrays.setAll(
                scores,
                section -> new Forecast(
                        all[section],
                        inside[section],
                        pairs[section] / Math.max(1, twoSided ? tried[section] : 2 * tried[section] - 1)));
        return scores;
    }

    private static int clusterOfEnd(IntVector edges, long at, Partition clusters) {
        int own = clusters.of(edges.get(at));
        return own != Partition.NONE ? own : clusters.of(edges.get(at + 2));
    }

    /** Counts an end in its cluster, and returns the ends so far with which it could be paired there. */
    private static double meet(DoubleArray ends, int cluster, int side, boolean twoSided) {
        double met = ends.get(2L * cluster + 1 - side) + (twoSided ? 0 : ends.get(2L * cluster + side));
        ends.add(2L * cluster + side, 1);
        return met;
    }
}
