package org.neo4jitem.search.types;

import java.util.List;
import java.util.stream.Stream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Core;
import org.neo4jitem.search.evidence.Sections;
import org.neo4jitem.search.finish.EvidentStars;

/** Counts of each layer's edges in one section of a graph's {@link Core}, for what hidden edges cannot tell. */
final class LayerShapes {
    private double nodeCount;
    private final double[] nodes;
    private final double[] arcs;
    /** The edges from a leaf of a layer to a node with several such, and the sum of the squares of those numbers. */
    private final double[] starEdges;

    private final double[] starSquares;
    /** For two layers, the arcs of the first that leave a node which has the second too. */
    private final double[][] shared;

    private LayerShapes(int layerCount) {
        nodes = new double[layerCount];
        arcs = new double[layerCount];
        starEdges = new double[layerCount];
        starSquares = new double[layerCount];
        shared = new double[layerCount][layerCount];
    }

    /** One for each section. The nodes of a value are no star, since a value alone is no group. */
    static List<LayerShapes> of(PropertyGraph whole, LayerGraphs graphs, Sections sections, Workers workers) {
        List<LayerShapes> shapes = Stream.generate(() -> new LayerShapes(graphs.count()))
                .limit(sections.count())
                .toList();
        for (int node = 0; node < whole.graph().nodeCount(); node++) {
            workers.checkNowAndThen(node);
            shapes.get(sections.of(node)).nodeCount += graphs.core().contains(node) ? 1 : 0;
            for (int layer = 0; layer < graphs.count() && graphs.core().contains(node); layer++) {
                if (graphs.of(layer).degree(node) > 0) {
                    shapes.get(sections.of(node)).count(graphs, layer, node, !whole.isValue(node));
                }
            }
        }
        return shapes;
    }

    private void count(LayerGraphs graphs, int layer, int node, boolean canBeHub) {
        Graph graph = graphs.of(layer);
        nodes[layer]++;
        arcs[layer] += graph.degree(node);
        for (int other = 0; other < arcs.length; other++) {
            shared[layer][other] += graphs.of(other).degree(node) > 0 ? graph.degree(node) : 0;
        }
        double leaves = canBeHub ? EvidentStars.leaves(graph, node) : 0;
        starEdges[layer] += leaves;
        starSquares[layer] += leaves * leaves;
    }

    int layerCount() {
        return arcs.length;
    }

    double edges(int layer) {
        return arcs[layer] / 2;
    }

    /** The share of the nodes that have links in a layer. */
    double shareOfNodes(int layer) {
        return nodes[layer] / nodeCount;
    }

    /** The share of a layer's edges that lie in stars; 0 if a typical star has more leaves than there are stars. */
    double shareInSmallStars(int layer) {
        double typical = starSquares[layer] / starEdges[layer];
        return typical * typical <= starEdges[layer] ? starEdges[layer] / edges(layer) : 0;
    }

    /** The share of a layer's arcs that leave a node which has links in another layer too. */
    double shareAmong(int layer, int other) {
        return shared[layer][other] / arcs[layer];
    }
}
