package org.neo4jitem.search.model;

import java.util.Arrays;
import java.util.List;
import org.neo4jitem.graph.EvidenceWeights;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.TypedArcs;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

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
     * types.
     */
    public Layers layers(Arena arena, Workers workers) {
        return tried(untried(arena, workers), arena, workers);
    }

    /** The second step of {@link #layers}. */
    public Layers tried(Layers layers, Arena arena, Workers workers) {
        return layers.count() == 1
                ? layers
                : layers.withImportances(LayerTrial.run(layers, types::isGiven, arena, workers));
    }

    /** The first step of {@link #layers}. */
    public Layers untried(Arena arena, Workers workers) {
        IntArray ports = arena.unclearedInts(2L * graph.edgeCount());
        try (Arena scratch = arena.child()) {
            IntArray chosen = scratch.unclearedInts(ports.length());
            TypedArcs.Preference preference = this::prefers;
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
                            Reweighting.of(graph, arc -> links.weight(chosen.get(arc)), scratch, workers),
                            scratch,
                            workers)
                    : Reweighting.none(graph);
            boolean weighted = tempered.isWeighted() || Arrays.stream(given).anyMatch(weight -> weight != 1);
            return Layers.of(
                    weighted
                            ? Reweighting.of(
                                    graph,
                                    arc -> tempered.weight(arc) * given[links.type(chosen.get(arc))],
                                    arena,
                                    workers)
                            : tempered,
                    types.twoSided(),
                    ports,
                    arena,
                    workers);
        }
    }

    /** For each type, the mean {@link Layers#importance} of its links in the layers that this has made. */
    public double[] importances(Layers layers) {
        double[] importances = new double[given.length];
        Arrays.setAll(importances, type -> {
            long within = types.count(2 * type);
            long across = types.count(2 * type + 1);
            return (within * layers.importance(types.layer(2 * type))
                            + across * layers.importance(types.layer(2 * type + 1)))
                    / (double) (within + across);
        });
        return importances;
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
