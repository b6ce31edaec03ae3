package org.neo4jitem.search.types;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.graph.Reweighting;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Core;
import org.neo4jitem.search.model.Layers;

/**
 * A property graph as one graph without types, in which a node has a <em>persona</em> for each of the {@link Views}
 * that it takes part in (as in Epasto et al. 2017, doi:10.1145/3097983.3098054, but by type). So each view is searched
 * as if it were alone. Stray links of a view that a node takes no part in end at its first persona, its best linked.
 */
public final class Personas implements SearchGraph {
    /** A node takes part in a layer if it has this share of the links that are typical on its side of it. */
    private static final double TAKING_PART = 1.0 / 3;

    private final Workers workers;
    private final int layerCount;
    private final IntBinaryOperator viewOf;
    /** For each node the views of its personas. A persona's number is its position here. */
    private final IntLists views;

    private final IntArray owners;
    private final Layers all;
    private final Graph graph;
    private final int[] families;

    /** {@code viewOf} takes a node and a layer. {@code importances} has one above 0 for each layer. */
    Personas(
            LayerGraphs layers,
            Layering layering,
            IntBinaryOperator viewOf,
            double[] importances,
            Arena arena,
            Workers workers) {
        families = layering.families();
        this.viewOf = viewOf;
        this.workers = workers;
        layerCount = layers.count();
        double[] typical = typicalDegrees(layers, layering);
        views = ListBuilder.build(
                layers.of(0).nodeCount(),
                arena,
                workers,
                (worker, node, out) -> appendViews(layers, layering, typical, node, out));
        owners = arena.unclearedInts(views.totalSize());
        for (int node = 0; node < views.count(); node++) {
            for (long persona = views.start(node); persona < views.end(node); persona++) {
                owners.set(persona, node);
            }
        }
        IntLists neighbours = ListBuilder.build(
                Math.toIntExact(views.totalSize()),
                arena,
                workers,
                (worker, persona, out) -> appendNeighbours(layers, persona, out));
        Graph bare = GraphBuilder.unnumbered(neighbours, arena);
        IntArray ports = arena.unclearedInts(neighbours.totalSize());
        workers.forRanges(bare.nodeCount(), (worker, from, to) -> {
            for (int persona = from; persona < to; persona++) {
                for (long arc = bare.firstArc(persona), end = bare.endArc(persona); arc < end; arc++) {
                    int layer = rarestLayer(layers, persona, bare.neighbour(arc));
                    ports.set(arc, 2 * layer + layering.side(layer, owner(persona)));
                }
            }
        });
        Reweighting.ArcWeight inLayer = (persona, arc) -> {
            Graph own = layers.of(ports.get(arc) / 2);
            return own.weight(own.arcBetween(owner(persona), owner(bare.neighbour(arc))));
        };
        graph = layers.of(0).isWeighted() ? Reweighting.of(bare, inLayer, arena, workers) : bare;
        all = Layers.of(graph, layering.twoSided(), ports, arena, workers).withImportances(importances);
    }

    @Override
    public Graph graph() {
        return graph;
    }

    @Override
    public Layers layers(IntPredicate pinned, Arena arena) {
        try (Arena scratch = arena.child()) {
            return SearchedLayers.of(all, families, new Core(graph, pinned, scratch, workers)::holds, arena, workers);
        }
    }

    @Override
    public int owner(int persona) {
        return owners.get(persona);
    }

    @Override
    public Memberships join(Memberships ofPersonas, Arena arena) {
        IntLists ofNodes = ListBuilder.build(views.count(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (long persona = views.start(node); persona < views.end(node); persona++) {
                out.addAll(ofPersonas.ofNodes(), (int) persona);
            }
            out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
        });
        return new Memberships(ofNodes, ofPersonas.communityLimit());
    }

    /** Gives each community to its members' personas in the view that has most of its edges. */
    @Override
    public Memberships divide(Memberships ofNodes, Arena arena) {
        try (Arena scratch = arena.child()) {
            IntLists members = ofNodes.members(scratch, workers);
            PerWorker<NodeSet> sets = new PerWorker<>(workers, () -> new NodeSet(graph, scratch));
            IntLists personas = ListBuilder.build(members.count(), scratch, workers, (worker, community, out) -> {
                int view = bestView(members, community, sets.get(worker));
                for (long at = members.start(community); at < members.end(community); at++) {
                    out.add(personaFor(view, members.get(at)));
                }
            });
            return Memberships.ofMembers(personas, graph.nodeCount(), arena, workers);
        }
    }

    private int bestView(IntLists members, int community, NodeSet inside) {
        inside.clear();
        for (long at = members.start(community); at < members.end(community); at++) {
            for (long persona = views.start(members.get(at)); persona < views.end(members.get(at)); persona++) {
                inside.add((int) persona);
            }
        }
        long[] arcs = new long[layerCount];
        for (int i = 0; i < inside.size(); i++) {
            if (views.get(inside.node(i)) != Views.NONE) {
                arcs[views.get(inside.node(i))] += inside.findArcs(inside.node(i));
            }
        }
        return IntStream.range(0, layerCount)
                .reduce((first, next) -> arcs[next] > arcs[first] ? next : first)
                .orElseThrow();
    }

    /** For each side of each layer, the geometric mean of the degree at an arc's start. */
    private static double[] typicalDegrees(LayerGraphs layers, Layering layering) {
        double[] logs = new double[2 * layers.count()];
        double[] arcs = new double[logs.length];
        for (int layer = 0; layer < layers.count(); layer++) {
            Graph graph = layers.of(layer);
            for (int node = 0; node < graph.nodeCount(); node++) {
                if (graph.degree(node) > 0) {
                    logs[2 * layer + layering.side(layer, node)] += graph.degree(node) * Math.log(graph.degree(node));
                    arcs[2 * layer + layering.side(layer, node)] += graph.degree(node);
                }
            }
        }
        Arrays.setAll(logs, port -> Math.exp(logs[port] / arcs[port]));
        return logs;
    }

    private void appendViews(LayerGraphs layers, Layering layering, double[] typical, int node, IntVector out) {
        double[] parts = new double[layers.count()];
        int best = Views.NONE;
        for (int layer = 0; layer < layers.count(); layer++) {
            int view = viewOf.applyAsInt(node, layer);
            if (view != Views.NONE && layers.of(layer).degree(node) > 0) {
                parts[view] = Math.max(
                        parts[view], layers.of(layer).degree(node) / typical[2 * layer + layering.side(layer, node)]);
                best = best == Views.NONE || parts[view] > parts[best] ? view : best;
            }
        }
        out.add(best);
        for (int view = 0; view < parts.length; view++) {
            if (view != best && parts[view] >= TAKING_PART) {
                out.add(view);
            }
        }
    }

    private void appendNeighbours(LayerGraphs layers, int persona, IntVector out) {
        int node = owner(persona);
        long start = out.size();
        for (int layer = 0; layer < layers.count(); layer++) {
            if (personaIn(layer, node) == persona) {
                Graph own = layers.of(layer);
                for (long arc = own.firstArc(node), end = own.endArc(node); arc < end; arc++) {
                    out.add(personaIn(layer, own.neighbour(arc)));
                }
            }
        }
        out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
    }

    /** Several links between two personas mostly record one tie, so an edge counts once. The last layers are rarest. */
    private int rarestLayer(LayerGraphs layers, int persona, int partner) {
        int layer = layers.count() - 1;
        while (personaIn(layer, owner(persona)) != persona
                || personaIn(layer, owner(partner)) != partner
                || layers.of(layer).arcBetween(owner(persona), owner(partner)) < 0) {
            layer--;
        }
        return layer;
    }

    /** The persona at which a node's links of a layer end, or -1 if the layer is in no view. */
    private int personaIn(int layer, int node) {
        int view = viewOf.applyAsInt(node, layer);
        return view == Views.NONE ? -1 : personaFor(view, node);
    }

    private int personaFor(int view, int node) {
        long persona = views.end(node) - 1;
        while (persona > views.start(node) && views.get(persona) != view) {
            persona--;
        }
        return (int) persona;
    }
}
