package org.neo4jitem.detection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphOptions;
import org.neo4jitem.graph.LinkList;
import org.neo4jitem.graph.Links;
import org.neo4jitem.graph.PropertyGraph;
import org.neo4jitem.graph.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Layering;
import org.neo4jitem.model.Layers;
import org.neo4jitem.parallel.Workers;

/**
 * A directed graph as an undirected one that the same search can take. Each node has two <em>halves</em>: twice its
 * number sends, and has its undirected links too, and 1 more than that receives. A link of a further type ties the two,
 * and like any other type it is weighed by how much it tells, for each community. So a community can be cohesive, run
 * one way, or lie between.
 */
final class Halves {
    private static final String TIE = "tie";

    private final int nodeCount;
    private final Searched searched;

    /** {@code apart} tells for each type whether its links end at the receiving halves. */
    Halves(PropertyGraph whole, boolean[] apart, Arena arena, Workers workers) {
        nodeCount = whole.graph().nodeCount();
        Layering layering;
        Layers own;
        // The layers need half of what a property graph holds.
        try (Arena scratch = arena.child()) {
            PropertyGraph halved = halved(whole, apart, scratch, workers);
            layering = new Layering(halved);
            own = (halved.isPlain() ? Layers.single(halved.graph()) : layering.untried(scratch, workers))
                    .detached(arena, workers);
        }
        // The direction's trial has shown that a single type tells, and the model fits how much the tie does.
        searched = Searched.of(apart.length == 1 ? own : layering.tried(own, arena, workers), arena, workers);
        if (own.count() > 1) {
            own.closePorts();
        }
    }

    private static PropertyGraph halved(PropertyGraph whole, boolean[] apart, Arena arena, Workers workers) {
        int nodeCount = whole.graph().nodeCount();
        String[] names =
                IntStream.range(0, apart.length).mapToObj(String::valueOf).toArray(String[]::new);
        Map<String, Double> given = new HashMap<>();
        for (int type = 0; type < apart.length; type++) {
            String name = names[type];
            whole.types().get(type).givenWeight().ifPresent(weight -> given.put(name, weight));
        }
        PropertyGraphBuilder builder =
                new PropertyGraphBuilder(GraphOptions.DEFAULT.withTypeWeights(given), arena, workers);
        int[] labels = IntStream.range(0, 2 * whole.labelSetCount())
                .map(label -> builder.labelsOf(List.of(String.valueOf(label))))
                .toArray();
        LinkList list = builder.newLinks();
        for (int node = 0; node < nodeCount; node++) {
            workers.checkNowAndThen(node);
            builder.setLabels(2 * node, labels[2 * whole.labelSet(node)]);
            builder.setLabels(2 * node + 1, labels[2 * whole.labelSet(node) + 1]);
            addLinks(whole, node, apart, names, list);
        }
        return builder.build(Math.multiplyExact(2, nodeCount), whole.links().isWeighted());
    }

    /**
     * Adds the links that a node sends, its undirected ones to higher nodes, and its tie if both its halves have links.
     */
    private static void addLinks(PropertyGraph whole, int node, boolean[] apart, String[] names, LinkList list) {
        Graph graph = whole.graph();
        Links links = whole.links();
        boolean sends = false;
        boolean receives = false;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int other = graph.neighbour(arc);
            for (int link = links.first(graph.edge(arc)); link < links.end(graph.edge(arc)); link++) {
                int type = links.type(link);
                boolean arrives = apart[type] && !links.runsFrom(link, node, other);
                receives |= arrives;
                sends |= !arrives;
                if (apart[type] ? !arrives : node < other) {
                    list.add(2 * node, 2 * other + (apart[type] ? 1 : 0), names[type], links.weight(link));
                }
            }
        }
        if (sends && receives) {
            list.add(2 * node, 2 * node + 1, TIE, 1);
        }
    }

    Searched searched() {
        return searched;
    }

    /**
     * For each node the communities of both its halves. The search places every half, also one that has only a stray
     * link; so a half with a single link into its communities counts only if the other has no more.
     */
    IntLists join(IntLists ofHalves, Arena arena, Workers workers) {
        return ListBuilder.build(nodeCount, arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (int half = 2 * node; half <= 2 * node + 1; half++) {
                if (isHeld(half, ofHalves) || !isHeld(half ^ 1, ofHalves)) {
                    out.addAll(ofHalves, half);
                }
            }
            out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
        });
    }

    private boolean isHeld(int half, IntLists ofHalves) {
        Graph graph = searched.reach();
        int inside = 0;
        for (long arc = graph.firstArc(half), end = graph.endArc(half); arc < end && inside < 2; arc++) {
            for (long at = ofHalves.start(half); at < ofHalves.end(half); at++) {
                inside += ofHalves.find(graph.neighbour(arc), ofHalves.get(at)) >= 0 ? 1 : 0;
            }
        }
        return inside > 1;
    }

    /** Gives each half those of its node's communities in which it has a link to another member. */
    EarlierResult divide(EarlierResult earlier, Arena arena, Workers workers) {
        Graph graph = searched.reach();
        IntLists ofNodes = earlier.memberships();
        IntLists ofHalves = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, half, out) -> {
            long start = out.size();
            for (long arc = graph.firstArc(half), end = graph.endArc(half); arc < end; arc++) {
                int other = graph.neighbour(arc) / 2;
                int shorter = ofNodes.size(other) < ofNodes.size(half / 2) ? other : half / 2;
                for (long at = ofNodes.start(shorter); at < ofNodes.end(shorter) && other != half / 2; at++) {
                    if (ofNodes.find(shorter == other ? half / 2 : other, ofNodes.get(at)) >= 0) {
                        out.add(ofNodes.get(at));
                    }
                }
            }
            out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
        });
        Optional<Bits> changed = earlier.changed().map(nodes -> {
            Bits halves = new Bits(graph.nodeCount(), arena);
            IntStream.range(0, graph.nodeCount())
                    .filter(half -> nodes.contains(half / 2))
                    .forEach(halves::add);
            return halves;
        });
        return new EarlierResult(ofHalves, earlier.communityCount(), List.of(), false, changed);
    }
}
