package org.neo4jitem.search.model;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * A graph whose edges each lie in one of a few <em>layers</em>, for which the model has separate backgrounds and
 * densities. A <em>two-sided</em> layer joins nodes of one kind to those of another, so no edge is expected within a
 * side. A node's <em>port</em> in a layer is twice the layer plus its side, and the node's activity is divided among
 * its ports as its volume is. With one layer this costs no memory, and else 8 off-heap bytes for each edge and 8 for
 * each port of a node.
 */
public final class Layers {

    private static final int PORT_BITS = 0x3F;

    private final Graph graph;
    private final boolean[] twoSided;
    private final double[] importances;
    private final @Nullable Table table;
    private final Excerpt excerpt;

    /**
     * @param arcs for each arc the bits of its float share, of which the last hold its port
     * @param ports for each node, pairs of a port and the bits of its float share, by ascending port
     */
    private record Table(IntArray arcs, IntLists ports) {}

    private Layers(Graph graph, boolean[] twoSided, double[] importances, @Nullable Table table) {
        this(graph, twoSided, importances, table, Excerpt.WHOLE);
    }

    private Layers(Graph graph, boolean[] twoSided, double[] importances, @Nullable Table table, Excerpt excerpt) {
        this.excerpt = excerpt;
        this.importances = importances;
        this.graph = graph;
        this.twoSided = twoSided;
        this.table = table;
    }

    /** One layer, in which any two nodes can meet. */
    public static Layers single(Graph graph) {
        return new Layers(graph, new boolean[1], new double[] {1}, null);
    }

    /**
     * {@code portOfArc} has the port of the node whose arc it is. An edge's two arcs must agree on the layer. The array
     * is taken over.
     */
    public static Layers of(Graph graph, boolean[] twoSided, IntArray portOfArc, Arena arena, Workers workers) {

        IntLists ports = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            double[] volumes = new double[2 * twoSided.length];
            double volume = graph.volume(node);
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                volumes[portOfArc.get(arc)] += graph.weight(arc);
            }
            for (int port = 0; port < volumes.length; port++) {
                if (volumes[port] > 0) {
                    out.add(port);
                    out.addFloat(NodeTable.positive(volumes[port] / volume));
                }
            }
        });
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    int layer = portOfArc.get(arc) / 2;
                    float share =
                            NodeTable.positive(share(ports, node, layer) * share(ports, graph.neighbour(arc), layer));
                    portOfArc.add(arc, Float.floatToRawIntBits(share) & ~PORT_BITS);
                }
            }
        });
        double[] ones = new double[twoSided.length];
        Arrays.fill(ones, 1);
        return new Layers(graph, twoSided.clone(), ones, new Table(portOfArc, ports));
    }

    /** The same layers with another {@link #importance} for each. */
    public Layers withImportances(double[] others) {
        return new Layers(graph, twoSided, others.clone(), table);
    }

    /** The same layers with every weight multiplied by a factor. */
    public Layers emphasised(double factor, Arena arena, Workers workers) {
        Graph heavier = Reweighting.of(graph, (node, arc) -> factor * graph.weight(arc), arena, workers);
        return new Layers(heavier, twoSided, importances, table);
    }

    /** The same layers as a part of a larger graph. Of the layers made from them, only a {@link #copy} stays one. */
    public Layers asPart(Excerpt part) {
        return new Layers(graph, twoSided, importances, table, part);
    }

    public Excerpt excerpt() {
        return excerpt;
    }

    private static double share(IntLists ports, int node, int layer) {
        long at = ports.start(node);
        while (ports.get(at) / 2 != layer) {
            at += 2;
        }
        return ports.values().getFloat(at + 1);
    }

    /** The same layers with some whole components alone, whose nodes are numbered by their places in a list. */
    public Layers copy(IntVector nodes, Arena arena, Workers workers) {
        Graph copy;
        try (IntArray numbers = GraphBuilder.numbers(nodes, graph.nodeCount(), arena)) {
            copy = GraphBuilder.renumbered(graph, nodes, numbers, (node, arc) -> true, arena, workers);
        }
        Layers layers = table == null
                ? single(copy)
                : of(copy, twoSided, portsOn(copy, nodes::get, layer -> layer, arena, workers), arena, workers)
                        .withImportances(importances);
        return layers.asPart(excerpt.renumbered(nodes::get));
    }

    /** The ports of a part of the graph whose nodes are these of the whole, with the layers renumbered. */
    public IntArray portsOn(
            Graph part, IntUnaryOperator nodes, IntUnaryOperator numberOfLayer, Arena arena, Workers workers) {
        IntArray ports = arena.unclearedInts(2L * part.edgeCount());
        workers.forRanges(part.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                int original = nodes.applyAsInt(node);
                for (long arc = part.firstArc(node), end = part.endArc(node); arc < end; arc++) {
                    int port = port(graph.arcBetween(original, nodes.applyAsInt(part.neighbour(arc))));
                    ports.set(arc, 2 * numberOfLayer.applyAsInt(port >> 1) + (port & 1));
                }
            }
        });
        return ports;
    }

    /** How much an edge of a layer counts in a step that knows nothing of layers, from 0 for not at all to 1. */
    public double importance(int layer) {
        return importances[layer];
    }

    /** For such a step: the graph with each weight multiplied by its layer's {@link #importance}. */
    public Graph merged(Arena arena, Workers workers) {
        return weighted(importances, arena, workers);
    }

    /**
     * Like {@link #merged}, where a layer also counts the less the more edges a node has in it. The mean weight stays.
     */
    public Graph balanced(Arena arena, Workers workers) {
        if (count() == 1) {
            return graph;
        }
        double[] factors = balance();
        Arrays.setAll(factors, layer -> Math.sqrt(factors[layer]) * importance(layer));
        double mean = workers.sum(graph.nodeCount(), (worker, from, to) -> {
                    double sum = 0;
                    for (long arc = graph.firstArc(from), end = graph.firstArc(to); arc < end; arc++) {
                        sum += factors[of(arc)];
                    }
                    return sum;
                })
                / (2.0 * graph.edgeCount());
        return weighted(Arrays.stream(factors).map(factor -> factor / mean).toArray(), arena, workers);
    }

    private Graph weighted(double[] factors, Arena arena, Workers workers) {
        return count() == 1
                ? graph
                : Reweighting.of(graph, (node, arc) -> graph.weight(arc) * factors[of(arc)], arena, workers);
    }

    /** For each layer, one over the mean degree of the nodes that it reaches. */
    private double[] balance() {
        double[] nodes = new double[count()];
        double[] arcs = new double[count()];
        Ports ports = new Ports(this);
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int i = 0, count = ports.of(node).count(); i < count; i++) {
                nodes[ports.layer(i)]++;
                arcs[ports.layer(i)] += ports.share(i) * graph.degree(node);
            }
        }
        Arrays.setAll(nodes, layer -> nodes[layer] / Math.max(1, arcs[layer]));
        return nodes;
    }

    public Graph graph() {
        return graph;
    }

    public int count() {
        return twoSided.length;
    }

    public boolean isSingle() {
        return table == null;
    }

    public boolean isTwoSided(int layer) {
        return twoSided[layer];
    }

    /** The layer of an arc. */
    public int of(long arc) {
        return port(arc) >> 1;
    }

    /** The port at which an arc leaves its node. */
    public int port(long arc) {
        return table == null ? 0 : table.arcs().get(arc) & PORT_BITS;
    }

    /** The product of the shares that an arc's two ends have in its layer. */
    public double share(long arc) {
        return table == null ? 1 : Float.intBitsToFloat(table.arcs().get(arc) & ~PORT_BITS);
    }

    /** The port of the nodes that a port's nodes can meet. */
    int opposite(int port) {
        return twoSided[port >> 1] ? port ^ 1 : port;
    }

    @Nullable
    IntLists ports() {
        return table == null ? null : table.ports();
    }
}
