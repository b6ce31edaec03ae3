package org.neo4jitem.search.evidence;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.EvidenceWeights;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Louvain;
import org.neo4jitem.search.clustering.Partition;

/**
 * The weights that the search goes by. Where groups differ from their surroundings in weight alone, as in a complete
 * graph of similarities, being linked says nothing, and the light edges only hide them. Those are left out, and the
 * rest are {@linkplain EvidenceWeights tempered}.
 */
public final class LightEdges {
    /**
     * The light edges go if they avoid the clusters of the heavy ones at least this share as much as those seek them.
     */
    private static final double AVOIDANCE = 0.6;

    private static final int BINS = 256;

    private LightEdges() {}

    /** The same nodes; the graph itself if it has no weights. */
    public static Graph forSearch(Graph graph, Arena arena, Workers workers) {
        if (!graph.isWeighted()) {
            return graph;
        }
        try (Arena scratch = arena.child()) {
            Sections sections = new Sections(graph, scratch, workers);
            DoubleArray volumes = sections.sums(graph::volume, scratch);
            DoubleArray arcs = sections.sums(graph::degree, scratch);
            // Weights are relative within each component.
            Graph scaled = Reweighting.of(
                    graph,
                    (node, arc) -> graph.weight(arc)
                            * (arcs.get(sections.components().of(node))
                                    / volumes.get(sections.components().of(node))),
                    scratch,
                    workers);
            IntPredicate searched = sections::isSearched;
            double[] bars = new double[sections.count()];
            Arrays.setAll(
                    bars,
                    section -> lightest(
                            scaled, node -> sections.of(node) == section && searched.test(node), scratch, workers));
            Graph kept = GraphBuilder.filtered(
                    scaled,
                    (node, arc) -> !searched.test(node) || scaled.weight(arc) > bars[sections.of(node)],
                    arena,
                    workers);
            return EvidenceWeights.of(kept, searched, arena, workers);
        }
    }

    /** The weight up to which the edges of some components only hide their groups, or 0. */
    private static double lightest(Graph graph, IntPredicate nodes, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Graph kept = GraphBuilder.filtered(graph, (node, arc) -> nodes.test(node), scratch, workers);
            Graph heavy = kept;
            for (double lightest = 0; ; ) {
                Graph from = heavy;
                double bar = bar(from);
                heavy = GraphBuilder.filtered(from, (node, arc) -> from.weight(arc) > bar, scratch, workers);
                if (heavy.edgeCount() == 0 || heavy.edgeCount() == from.edgeCount()) {
                    return lightest;
                }
                Partition clusters = Louvain.of(heavy, scratch, workers);
                double excess = excess(heavy, clusters, scratch);
                if (excess(kept, clusters, scratch) >= (1 - AVOIDANCE) * excess) {
                    return lightest;
                }
                // If the groups are small, the first bar only parts the edges between them, and a later one counts.
                if (excess - excessByChance(kept, heavy.edgeCount(), scratch, workers)
                        > Math.sqrt(2.0 * heavy.edgeCount())) {
                    lightest = bar;
                    kept = heavy;
                }
            }
        }
    }

    /** The weight that parts the logarithms into the two most distinct classes (Otsu 1979). */
    static double bar(Graph graph) {
        long arcs = 2L * graph.edgeCount();
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (long arc = 0; arc < arcs; arc++) {
            least = Math.min(least, graph.weight(arc));
            most = Math.max(most, graph.weight(arc));
        }
        double width = Math.log(most / least) / (BINS - 1);
        if (!(width > 0)) {
            return most;
        }
        long[] counts = new long[BINS];
        double sum = 0;
        for (long arc = 0; arc < arcs; arc++) {
            int bin = (int) Math.min(BINS - 1, Math.round(Math.log(graph.weight(arc) / least) / width));
            counts[bin]++;
            sum += bin;
        }
        int best = 0;
        double bestSpread = 0;
        double below = 0;
        double sumBelow = 0;
        for (int bin = 0; bin < BINS - 1; bin++) {
            below += (double) counts[bin];
            sumBelow += (double) counts[bin] * bin;
            double gap = (sum - sumBelow) / (arcs - below) - sumBelow / below;
            if (below * (arcs - below) * gap * gap > bestSpread) {
                bestSpread = below * (arcs - below) * gap * gap;
                best = bin;
            }
        }
        return least * Math.exp((best + 0.5) * width);
    }

    /** That of the clusters of some edges drawn at random. Any part of a clique has clusters that the rest avoids. */
    private static double excessByChance(Graph whole, int edgeCount, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntArray numbers =
                    GraphBuilder.numbers(CanonicalOrder.of(whole, 0, scratch, workers), whole.nodeCount(), scratch);
            Graph drawn = GraphBuilder.filtered(
                    Reweighting.none(whole),
                    (node, arc) ->
                            CanonicalOrder.draw(numbers.get(node), numbers.get(whole.neighbour(arc)), whole.edgeCount())
                                    < edgeCount,
                    scratch,
                    workers);
            return excess(drawn, Louvain.of(drawn, scratch, workers), scratch);
        }
    }

    /** How many more arcs lie inside the clusters than chance would put there. */
    private static double excess(Graph graph, Partition clusters, Arena arena) {
        DoubleArray degrees = arena.doubles(clusters.count());
        double excess = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            int cluster = clusters.of(node);
            if (cluster != Partition.NONE) {
                excess -= degrees.get(cluster) * graph.degree(node) / graph.edgeCount();
                degrees.add(cluster, graph.degree(node));
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    excess += clusters.of(graph.neighbour(arc)) == cluster ? 1 : 0;
                }
            }
        }
        return excess;
    }
}
