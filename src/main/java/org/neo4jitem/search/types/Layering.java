package org.neo4jitem.search.types;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.neo4jitem.graph.EvidenceWeights;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.TypedArcs;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;

/**
 * Puts the edges of a property graph in {@link Layers}. Several links between two nodes mostly record one tie, so an
 * edge counts once, in the layer of its rarest link.
 */
public final class Layering {
    private final TypedArcs links;
    private final Graph graph;
    private final TypeLayers types;
    private final double[] given;

    public Layering(TypedArcs links) {
        this.links = links;
        graph = links.graph();
        List<LinkType> all = links.types();
        types = new TypeLayers(all, links.labelSetCount());
        given = all.stream().mapToDouble(type -> type.givenWeight().orElse(1)).toArray();
        double heaviest = Arrays.stream(given).max().orElse(1);
        Arrays.setAll(given, type -> given[type] / heaviest);
    }

    /**
     * The graph's own nodes and edges. The links' weights are tempered, and then multiplied by those given to their
     * types. {@code importances} has one for each layer, and a link of a layer without any is the last to count.
     */
    public Layers layers(double[] importances, Arena arena, Workers workers) {
        IntArray ports = arena.unclearedInts(2L * graph.edgeCount());
        try (Arena scratch = arena.child()) {
            IntArray chosen = scratch.unclearedInts(ports.length());
            TypedArcs.Preference preference = (type, rival, node, other) -> {
                boolean tells = importances[layer(type, node, other)] > 0;
                return tells == importances[layer(rival, node, other)] > 0 ? prefers(type, rival, node, other) : tells;
            };
            workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                        chosen.set(arc, links.link(node, arc, preference));
                        int kind = kind(links.type(chosen.get(arc)), node, graph.neighbour(arc));
                        ports.set(arc, types.port(kind, links.labelSet(node)));
                    }
                }
            });
            Graph tempered = links.isWeighted()
                    ? EvidenceWeights.of(
                            Reweighting.of(graph, (node, arc) -> links.weight(chosen.get(arc)), scratch, workers),
                            node -> true,
                            scratch,
                            workers)
                    : Reweighting.none(graph);
            boolean weighted = tempered.isWeighted() || hasGivenWeights();
            return Layers.of(
                            weighted
                                    ? Reweighting.of(
                                            graph,
                                            (node, arc) -> tempered.weight(arc) * given[links.type(chosen.get(arc))],
                                            arena,
                                            workers)
                                    : tempered,
                            types.twoSided(),
                            ports,
                            arena,
                            workers)
                    .withImportances(importances);
        }
    }

    /** For each type, the mean over its links of a number that each layer has. */
    public double[] ofTypes(IntToDoubleFunction ofLayer) {
        double[] means = new double[given.length];
        Arrays.setAll(means, type -> {
            long within = types.count(2 * type);
            long across = types.count(2 * type + 1);
            return (within * ofLayer.applyAsDouble(types.layer(2 * type))
                            + across * ofLayer.applyAsDouble(types.layer(2 * type + 1)))
                    / (double) (within + across);
        });
        return means;
    }

    /** For each layer, the highest of a number that each of its types has. */
    double[] ofLayers(IntToDoubleFunction ofType) {
        double[] highest = new double[layerCount()];
        IntStream.range(0, 2 * given.length)
                .filter(kind -> types.count(kind) > 0)
                .forEach(kind -> highest[types.layer(kind)] =
                        Math.max(highest[types.layer(kind)], ofType.applyAsDouble(kind / 2)));
        return highest;
    }

    /** Whether some types were given more weight than others. */
    boolean hasGivenWeights() {
        return Arrays.stream(given).anyMatch(weight -> weight != 1);
    }

    int[] families() {
        return types.families();
    }

    boolean[] twoSided() {
        return types.twoSided();
    }

    int layerCount() {
        return types.twoSided().length;
    }

    boolean isTwoSided(int layer) {
        return types.twoSided()[layer];
    }

    /** The layer of a link between two nodes. */
    int layer(int type, int node, int other) {
        return types.layer(kind(type, node, other));
    }

    /** The side of a two-sided layer that a node is on; 0 in any other layer. */
    int side(int layer, int node) {
        return types.side(layer, links.labelSet(node));
    }

    /** The weight that was given to a type, beside the heaviest. It is 1 for all if none was given. */
    double given(int type) {
        return given[type];
    }

    private int kind(int type, int node, int other) {
        return types.kind(type, links.labelSet(node), links.labelSet(other));
    }

    /** The type that was given most weight, and of several the rarest. */
    private boolean prefers(int type, int rival, int node, int other) {
        int order = Double.compare(given[type], given[rival]);
        return order > 0
                || (order == 0 && types.count(kind(type, node, other)) < types.count(kind(rival, node, other)));
    }
}
