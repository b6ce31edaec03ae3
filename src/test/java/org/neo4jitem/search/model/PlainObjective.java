package org.neo4jitem.search.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;

/**
 * The objective of a model, worked out slowly and pair by pair. It takes the nodes' communities and the fitted numbers
 * from the model, and no formula.
 */
public final class PlainObjective {
    private final Model model;
    private final Graph graph;
    private final NodeTable nodes;
    private final PlainPrior prior;
    private final double saturation;

    /** Fits the model's prior, and its own, to the present cover. */
    public PlainObjective(Model model, double penalty, boolean forRivals) {
        this.model = model;
        graph = model.graph();
        nodes = model.nodes();
        saturation = IntStream.range(0, 2 * graph.edgeCount())
                .mapToDouble(graph::weight)
                .map(weight -> Math.min(weight, 1 / weight))
                .average()
                .orElseThrow();
        model.fitPrior(penalty, forRivals);
        prior = new PlainPrior(
                IntStream.range(0, nodes.count()).mapToObj(nodes::size).toList(),
                sizes(),
                IntStream.range(0, nodes.count())
                        .mapToDouble(graph::volume)
                        .average()
                        .orElseThrow(),
                penalty,
                forRivals);
    }

    public double whole() {
        return withoutActivities()
                + IntStream.range(0, nodes.count())
                        .mapToDouble(node ->
                                PlainPrior.ofActivity(nodes.size(node), nodes.activity(node), graph.volume(node)))
                        .sum();
    }

    /** Without the prior on the activities, which a move of whole communities leaves to the next fit. */
    public double withoutActivities() {
        double total = sizes().stream().mapToDouble(prior::ofSize).sum();
        for (int node = 0; node < nodes.count(); node++) {
            total += prior.ofCount(nodes.size(node));
            for (int layer = 0; layer < model.layers().count(); layer++) {
                total += ofPairs(node, layer);
            }
        }
        return total;
    }

    /** What an edge adds, beyond the rate that every pair pays. */
    public double ofEdge(int edge) {
        int node = graph.source(edge);
        int other = graph.target(edge);
        long arc = graph.arcBetween(node, other);
        int layer = model.layers().of(arc);
        double rate = backgroundRate(node, other, layer) + communityRate(node, other, layer);
        return Math.log(Math.expm1(saturation * rate)) + (graph.weight(arc) - 1) * Math.log(rate);
    }

    private double ofPairs(int node, int layer) {
        double total = -0.1 / 2 * communityRate(node, node, layer);
        for (int other = 0; other < node; other++) {
            if (!model.layers().isTwoSided(layer) || port(node, layer) != port(other, layer)) {
                double rate = backgroundRate(node, other, layer) + communityRate(node, other, layer);
                long arc = graph.arcBetween(node, other);
                total -= rate;
                if (arc >= 0 && model.layers().of(arc) == layer) {
                    total += ofEdge(graph.edge(arc));
                }
            }
        }
        return total;
    }

    private double backgroundRate(int node, int other, int layer) {
        double density = nodes.district(node) == nodes.district(other)
                ? model.background().densityIn(nodes.district(node), layer)
                : model.background().evenDensity(layer);
        return volume(node, layer) * volume(other, layer) * density;
    }

    private double communityRate(int node, int other, int layer) {
        return activity(node, layer)
                * activity(other, layer)
                * communities(node).stream()
                        .filter(communities(other)::contains)
                        .mapToDouble(community -> model.communities().density(community, layer))
                        .sum();
    }

    private double activity(int node, int layer) {
        return nodes.activity(node) * volume(node, layer) / graph.volume(node);
    }

    private double volume(int node, int layer) {
        return arcs(node, layer).mapToDouble(graph::weight).sum();
    }

    private int port(int node, int layer) {
        return arcs(node, layer).map(model.layers()::port).findAny().orElse(-1);
    }

    private IntStream arcs(int node, int layer) {
        return IntStream.range((int) graph.firstArc(node), (int) graph.endArc(node))
                .filter(arc -> model.layers().of(arc) == layer);
    }

    private List<Integer> communities(int node) {
        return IntStream.range(0, nodes.size(node))
                .mapToObj(i -> nodes.community(nodes.start(node) + i))
                .toList();
    }

    private List<Integer> sizes() {
        Map<Integer, Integer> sizes = new HashMap<>();
        IntStream.range(0, nodes.count())
                .forEach(node -> communities(node).forEach(each -> sizes.merge(each, 1, Integer::sum)));
        return List.copyOf(sizes.values());
    }
}
