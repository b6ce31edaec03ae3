package org.neo4jitem.search.types;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.HalvedArcs;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layering;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.SearchInput;

/**
 * The search of a directed graph, on the {@linkplain HalvedArcs halves} of its nodes. Like any other type, the tie
 * between them is weighed by how much it tells, for each community. So a community can be cohesive, run one way, or
 * lie between.
 */
public final class Halves implements SearchInput.Source {
    private final PropertyGraph whole;
    private final boolean[] apart;
    private final Arena arena;
    private final Workers workers;
    private @Nullable Layers tried;
    private @Nullable Graph reach;

    /** {@code apart} tells for each type whether its links end at the receiving halves. */
    public Halves(PropertyGraph whole, boolean[] apart, Arena arena, Workers workers) {
        this.whole = whole;
        this.apart = apart;
        this.arena = arena;
        this.workers = workers;
    }

    @Override
    public SearchInput make(Arena own) {
        Layers layers = layers(own);
        if (apart.length == 1) {
            return new SearchInput(withTiesMuted(layers), layers.graph());
        }
        SearchInput searched = SearchInput.of(layers, own, workers);
        if (layers.count() > 1) {
            layers.closePorts();
        }
        return new SearchInput(withTiesMuted(searched.layers()), searched.reach());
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

    @Override
    public Graph reach() {
        if (reach == null) {
            reach = apart.length == 1
                    ? new HalvedArcs(whole, apart, arena, workers).graph()
                    : layers(arena).withoutNoise(arena, workers);
        }
        return reach;
    }

    /** The direction's trial has shown that a single type tells, and the model fits how much the tie does. */
    private Layers layers(Arena own) {
        Layering layering = new Layering(new HalvedArcs(whole, apart, own, workers));
        Layers layers = layering.untried(own, workers);
        if (apart.length == 1) {
            return layers;
        }
        if (tried == null) {
            tried = layering.tried(layers, own, workers);
        }
        return layers.withTrialOf(tried);
    }

    /**
     * For each node the communities of both its halves. The search places every half, also one that has only a stray
     * link; so a half with a single link into its communities counts only if the other has no more.
     */
    public static IntLists join(IntLists ofHalves, Graph graph, Arena arena, Workers workers) {
        return ListBuilder.build(graph.nodeCount() / 2, arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (int half = 2 * node; half <= 2 * node + 1; half++) {
                if (isHeld(half, ofHalves, graph) || !isHeld(half ^ 1, ofHalves, graph)) {
                    out.addAll(ofHalves, half);
                }
            }
            out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
        });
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
    public static EarlierResult divide(EarlierResult earlier, Graph graph, Arena arena, Workers workers) {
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
