package org.neo4jitem.search.refinement;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Modularity;
import org.neo4jitem.cover.Numbering;
import org.neo4jitem.cover.Shares;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelFit;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.PairRates;

/** Divides each edge as the fitted {@link Model} divides its rate among the communities and the background. */
public final class FittedShares implements Shares {
    private final Layers layers;
    private final Graph graph;
    private final Numbering numbering;
    private final Cover cover;
    private final double modularity;
    private final @Nullable Model kept;

    /** Keeping the model takes 36 bytes for each node. Otherwise it is fitted again when needed, and is the same. */
    public FittedShares(Layers layers, Numbering numbering, boolean keepModel, Arena arena, Workers workers) {
        this.layers = layers;
        graph = layers.graph();
        this.numbering = numbering;
        try (Arena scratch = arena.child()) {
            Model model = fit(keepModel ? arena : scratch, workers);
            kept = keepModel ? model : null;
            DoubleArray strengths = arena.doubles(numbering.memberships().totalSize());
            PerWorker<PairRates> rates = new PerWorker<>(workers, () -> new PairRates(model, scratch));
            double inside = workers.sum(graph.nodeCount(), (worker, from, to) -> {
                double sum = 0;
                for (int node = from; node < to; node++) {
                    sum += explain(node, model.nodes(), rates.get(worker), strengths);
                }
                return sum;
            });
            modularity = Modularity.of(graph, inside, Modularity.volumes(graph, numbering, scratch));
            cover = Cover.copying(numbering, strengths, arena, workers);
        }
    }

    @Override
    public Cover cover() {
        return cover;
    }

    @Override
    public double modularity() {
        return modularity;
    }

    @Override
    public Optional<FloatArray> confidences(Cover members, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            return Optional.of(Confidence.of(model(scratch, workers), cover, members, arena, workers));
        }
    }

    private Model model(Arena arena, Workers workers) {
        return kept == null ? fit(arena, workers) : kept;
    }

    @Override
    public IntArray edgeCommunities(Arena arena, Workers workers) {
        IntArray communities = arena.unclearedInts(graph.edgeCount());
        try (Arena scratch = arena.child()) {
            Model model = model(scratch, workers);
            PerWorker<PairRates> rates = new PerWorker<>(workers, () -> new PairRates(model, scratch));
            workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    setCommunities(node, rates.get(worker), communities);
                }
            });
        }
        return communities;
    }

    private Model fit(Arena arena, Workers workers) {
        return ModelFit.of(layers, numbering.memberships(), numbering.communityCount(), arena, workers);
    }

    private void setCommunities(int node, PairRates rates, IntArray ofEdges) {
        rates.fromNext(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (graph.neighbour(arc) > node) {
                rates.along(arc);
                ofEdges.set(graph.edge(arc), rates.strongest());
            }
        }
    }

    /** Sets a node's strengths, and returns the weight of its arcs that the modularity counts as inside. */
    private double explain(int node, NodeTable nodes, PairRates rates, DoubleArray strengths) {
        rates.fromNext(node);
        double inside = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc - end < 0; arc++) {
            int other = graph.neighbour(arc);
            rates.along(arc);
            rates.credit(graph.weight(arc));
            inside += graph.weight(arc) * rates.count() / Math.max(1, nodes.size(other));
        }
        IntLists lists = numbering.memberships();
        double volume = graph.volume(node);
        for (int i = 0; i < lists.size(node); i++) {
            double explained = i < nodes.size(node) ? rates.credited(i) : 0;
            strengths.set(lists.start(node) + i, Shares.strength(explained, volume));
        }
        return inside / Math.max(1, nodes.size(node));
    }
}
