package org.neo4jitem.search.types;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Core;
import org.neo4jitem.search.evidence.LightEdges;

/**
 * Each layer of a property graph as a graph of its own, with the weights that a call for that layer alone would search.
 * All have the whole graph's nodes, and the trees that hang from its {@link Core} are detached.
 */
final class LayerGraphs {
    private static final int NONE = -1;

    private final PropertyGraph whole;
    private final Layering layering;
    private final Core core;
    private final Graph[] graphs;

    LayerGraphs(PropertyGraph whole, Layering layering, Arena arena, Workers workers) {
        this.whole = whole;
        this.layering = layering;
        core = new Core(whole.graph(), node -> false, arena, workers);
        graphs = new Graph[layering.layerCount()];
        Arrays.setAll(graphs, layer -> extract(layer, arena, workers));
    }

    int count() {
        return graphs.length;
    }

    Graph of(int layer) {
        return graphs[layer];
    }

    Core core() {
        return core;
    }

    private Graph extract(int layer, Arena arena, Workers workers) {
        GraphBuilder.ArcFilter inLayer = (node, arc) -> link(layer, node, arc) != NONE && core.holds(node, arc);
        Graph bare = GraphBuilder.filtered(Reweighting.none(whole.graph()), inLayer, arena, workers);
        Graph tempered = whole.links().isWeighted()
                ? LightEdges.forSearch(scaled(bare, layer, whole.links()::weight, arena, workers), arena, workers)
                : bare;
        return layering.hasGivenWeights()
                ? scaled(tempered, layer, link -> layering.given(whole.links().type(link)), arena, workers)
                : tempered;
    }

    /** Multiplies each weight of a layer's graph by a number that its link has. */
    private Graph scaled(Graph graph, int layer, IntToDoubleFunction ofLink, Arena arena, Workers workers) {
        return Reweighting.of(
                graph,
                (node, arc) -> graph.weight(arc)
                        * ofLink.applyAsDouble(link(layer, node, whole.graph().arcBetween(node, graph.neighbour(arc)))),
                arena,
                workers);
    }

    /** Of an arc's links in a layer, the one whose type was given most weight. */
    private int link(int layer, int node, long arc) {
        EdgeLinks links = whole.links();
        int edge = whole.graph().edge(arc);
        int best = NONE;
        for (int link = links.first(edge), end = links.end(edge); link < end; link++) {
            if (layering.layer(links.type(link), node, whole.graph().neighbour(arc)) == layer
                    && (best == NONE || layering.given(links.type(link)) > layering.given(links.type(best)))) {
                best = link;
            }
        }
        return best;
    }
}
