package org.neo4jitem.search.types;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.HalvedArcs;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.evidence.Core;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * The search of a directed graph, on the {@linkplain HalvedArcs halves} of its nodes. Like any other type, the tie
 * between them is weighed by how much it tells, for each community. So a community can be cohesive, run one way, or
 * lie between.
 */
public final class Halves implements SearchGraph {
    private final HalvedArcs arcs;
    private final double[] importances;
    private final Workers workers;

    /** For each type, {@code apart} tells whether its links end at the receiving halves. */
    public Halves(PropertyGraph whole, boolean[] apart, double[] importances, Arena arena, Workers workers) {
        arcs = new HalvedArcs(whole, apart, arena, workers);
        this.importances = importances;
        this.workers = workers;
    }

    @Override
    public Graph graph() {
        return arcs.graph();
    }

    @Override
    public int owner(int half) {
        return half / 2;
    }

    /** Many a half is rightly in no community, and a member can have two. */
    @Override
    public SizeLimits limits(SizeLimits ofNodes) {
        return new SizeLimits(Members.ALL, Integer.MAX_VALUE, (int) Math.min(Integer.MAX_VALUE, 2L * ofNodes.most()));
    }

    @Override
    public Layers layers(IntPredicate pinned, Arena arena) {
        try (Arena scratch = arena.child()) {
            Layering layering = new Layering(arcs);
            double[] ofLayers = layering.ofLayers(type -> type < importances.length ? importances[type] : 1);
            Layers all = layering.layers(ofLayers, scratch, workers);
            // The ties join the same halves as the directed types do, and must stay a layer of their own.
            int[] families = IntStream.range(0, all.count()).toArray();
            return withTiesMuted(SearchedLayers.of(
                    all, families, new Core(arcs.graph(), pinned, scratch, workers)::holds, arena, workers));
        }
    }

    /**
     * The model weighs the ties, but the steps that only cluster leave them out. A cohesive community holds together
     * without them, and with them a chain of communities that feed each other is taken for one.
     */
    private Layers withTiesMuted(Layers layers) {
        if (layers.count() == 1) {
            return layers;
        }
        Graph graph = layers.graph();
        double[] importances = new double[layers.count()];
        for (int half = 0; half < graph.nodeCount(); half++) {
            workers.checkNowAndThen(half);
            for (long arc = graph.firstArc(half), end = graph.endArc(half); arc < end; arc++) {
                if (graph.neighbour(arc) != (half ^ 1)) {
                    importances[layers.of(arc)] = layers.importance(layers.of(arc));
                }
            }
        }
        return layers.withImportances(importances);
    }

    /**
     * For each node the communities of both its halves. The search places every half, also one that has only a stray
     * link; so a half with a single link into its communities counts only if the other has no more.
     */
    @Override
    public Memberships join(Memberships found, Arena arena) {
        Graph graph = arcs.graph();
        IntLists ofHalves = found.ofNodes();
        IntLists ofNodes = ListBuilder.build(graph.nodeCount() / 2, arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (int half = 2 * node; half <= 2 * node + 1; half++) {
                if (isHeld(half, ofHalves, graph) || !isHeld(half ^ 1, ofHalves, graph)) {
                    out.addAll(ofHalves, half);
                }
            }
            out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
        });
        return new Memberships(ofNodes, found.communityLimit());
    }

    private static boolean isHeld(int half, IntLists ofHalves, Graph graph) {
        int inside = 0;
        for (long arc = graph.firstArc(half), end = graph.endArc(half); arc < end && inside < 2; arc++) {
            for (long at = ofHalves.start(half); at < ofHalves.end(half); at++) {
                inside += ofHalves.find(graph.neighbour(arc), ofHalves.get(at)) >= 0 ? 1 : 0;
            }
        }
        return inside > 1;
    }

    /** Gives each half those of its node's communities in which it has a link to another member. */
    @Override
    public Memberships divide(Memberships earlier, Arena arena) {
        Graph graph = arcs.graph();
        IntLists ofNodes = earlier.ofNodes();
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
        return new Memberships(ofHalves, earlier.communityLimit());
    }
}
