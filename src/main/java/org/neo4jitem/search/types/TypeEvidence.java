package org.neo4jitem.search.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.TypedArcs;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Sections;
import org.neo4jitem.search.model.Layers;

/** What the types of a graph tell, by the {@link Views} of each of its {@link Sections}. */
public final class TypeEvidence {
    private final PropertyGraph whole;
    private final Layering layering;
    private final Sections sections;
    private final List<Views> views = new ArrayList<>();
    private final List<LayerShapes> shapes;
    private final Arena graphArena;
    private final LayerGraphs graphs;

    /** The graph has several types, or a property. */
    public TypeEvidence(PropertyGraph whole, Arena arena, Workers workers) {
        this.whole = whole;
        layering = new Layering(TypedArcs.of(whole));
        sections = new Sections(whole.graph(), arena, workers);
        graphArena = arena.child();
        graphs = new LayerGraphs(whole, layering, graphArena, workers);
        shapes = LayerShapes.of(whole, graphs, sections, workers);
        double[] trusted =
                layering.ofLayers(type -> whole.types().get(type).givenWeight().orElse(0));
        double[] near = layering.ofLayers(type -> whole.isNear(type) ? 1 : 0);
        try (Arena scratch = arena.child()) {
            IntVector order = CanonicalOrder.of(whole.graph(), 0, scratch, workers);
            LayerTrial trial = new LayerTrial(graphs, layering, sections, order, scratch, workers);
            for (int section = 0; section < sections.count(); section++) {
                views.add(new Views(
                        trial,
                        section,
                        shapes.get(section),
                        layer -> trusted[layer] > 0,
                        layer -> near[layer] > 0,
                        layering.hasGivenWeights()));
            }
        }
    }

    /** Whether some layer was shown to tell of communities. */
    public boolean anyTells() {
        return views.stream().anyMatch(Views::anyTells);
    }

    /** The graph's own nodes and edges, in layers whose importance is their mean over the sections. */
    public Layers layers(Arena arena, Workers workers) {
        double[] importances = new double[graphs.count()];
        Arrays.setAll(importances, layer -> mean(layer, each -> each.importance(layer)));
        return layering.layers(importances, arena, workers);
    }

    /** For each type, the mean importance of its links in some {@link #layers}. */
    public double[] importances(Layers layers) {
        return layering.ofTypes(layers::importance);
    }

    /** For each type, the share of its links that are in a view. */
    public double[] sharesSearched() {
        return layering.ofTypes(layer -> mean(layer, each -> each.of(layer) == Views.NONE ? 0 : 1));
    }

    /** Whether an edge has a link that is in a view. */
    public boolean isSearched(int node, long arc) {
        EdgeLinks links = whole.links();
        int edge = whole.graph().edge(arc);
        for (int link = links.first(edge), end = links.end(edge); link < end; link++) {
            if (viewOf(
                            node,
                            layering.layer(links.type(link), node, whole.graph().neighbour(arc)))
                    != Views.NONE) {
                return true;
            }
        }
        return false;
    }

    /** The graph that the search runs on. It can be asked for once, and not after {@link #release}. */
    public Personas personas(Arena arena, Workers workers) {
        double[] importances = new double[graphs.count()];
        Arrays.setAll(importances, layer -> mean(layer, each -> each.importanceInView(layer)));
        try (graphArena) {
            return new Personas(graphs, layering, this::viewOf, importances, arena, workers);
        }
    }

    /** As {@link SearchedLayers} needs them. */
    public int[] families() {
        return layering.families();
    }

    /** Frees what only the {@link #personas} need. */
    public void release() {
        graphArena.close();
    }

    private int viewOf(int node, int layer) {
        return views.get(sections.of(node)).of(layer);
    }

    /** Over the sections, by the layer's edges in their cores; 1 for a layer that only has trees. */
    private double mean(int layer, ToDoubleFunction<Views> value) {
        double sum = 0;
        double edges = 0;
        for (int section = 0; section < views.size(); section++) {
            sum += shapes.get(section).edges(layer) * value.applyAsDouble(views.get(section));
            edges += shapes.get(section).edges(layer);
        }
        return edges > 0 ? sum / edges : 1;
    }
}
