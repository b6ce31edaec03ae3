package org.neo4jitem.detection;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.clustering.ClusteredOrder;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Layers;
import org.neo4jitem.model.SearchedLayers;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.refinement.Attempt;
import org.neo4jitem.refinement.Budget;
import org.neo4jitem.refinement.RoughCover;
import org.neo4jitem.refinement.finish.Finished;
import org.neo4jitem.refinement.finish.Finishing;
import org.neo4jitem.refinement.rules.Rules;

/**
 * Searches a graph from as many starts as its {@link Budget} allows, and finishes the best by the objective. Each start
 * sees the nodes in another order. They begin in turn with ITEM's communities and with Louvain's clusters, and those
 * clusters as they stand are a candidate too.
 */
final class Starts {
    /** A second search, after one that was dominated by one community, counts this many edges more for each node. */
    private static final double EMPHASIS = 1.5;

    private final Graph whole;
    private final Settings settings;
    private final Arena arena;
    private final Workers workers;
    private Attempt.Terms terms;
    private boolean hasSeeded;
    private int seedCount;
    private int iterations;

    /** Only the latest copy is kept, since it is most of a start's memory. */
    private @Nullable Copy latest;

    /** An attempt on the layers in one order. It lives in an arena of its own. */
    private record Candidate(Attempt attempt, Layers source, ClusteredOrder order, Arena arena) {}

    private record Copy(ClusteredOrder order, Layers layers, Arena arena) {}

    private Starts(Graph whole, Settings settings, Arena arena, Workers workers) {
        this.whole = whole;
        this.settings = settings;
        this.arena = arena;
        this.workers = workers;
        terms = new Attempt.Terms(settings.overlapPenalty(), settings.maxIterations(), Rules.NONE);
    }

    /** {@code whole} has the layers' nodes and edges, and may have more edges. */
    static Found search(Layers layers, Graph whole, Settings settings, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Starts starts = new Starts(whole, settings, scratch, workers);
            Candidate best = starts.undominated(layers);
            Attempt attempt = best.attempt();
            Finished onCopy = Finishing.of(
                    attempt.members(), starts.copy(best.source(), best.order()), Rules.NONE, scratch, workers);
            Finished finished = new Finished(
                            best.order().restore(onCopy.memberships(), scratch, workers), onCopy.communityLimit())
                    .placedIn(whole, Rules.NONE, arena, workers);
            return new Found(
                    finished.memberships(),
                    finished.communityLimit(),
                    starts.seedCount,
                    starts.iterations,
                    attempt.settled(),
                    OptionalDouble.of(attempt.overlapPenalty()),
                    Optional.empty());
        }
    }

    /**
     * In a small or very sparse graph, weak groups may not pay for their naming, yet they say more than one community of
     * all. With more emphasis on the edges they do pay, while a block that is random inside stays whole.
     */
    private Candidate undominated(Layers layers) {
        Candidate best = best(layers);
        // One community may well fill a part of a graph.
        if (layers.excerpt().nodeShare() < 1 || !isDominated(best)) {
            return best;
        }
        Graph graph = searchedGraph();
        double factor = 1 + EMPHASIS * graph.nodeCount() / (2.0 * graph.edgeCount());
        Candidate second = best(SearchedLayers.emphasised(layers, factor, arena, workers));
        return isDominated(second) ? best : second;
    }

    private boolean isDominated(Candidate candidate) {
        IntLists members = candidate.attempt().members();
        Dominance dominance = Dominance.of(members.count(), members::size);
        Graph graph = searchedGraph();
        return dominance.holdsAmong(graph.nodeCount()) && dominance.isFarFromClique(graph.edgeCount());
    }

    private Candidate best(Layers layers) {
        Candidate best = attempt(layers, 0);
        terms = new Attempt.Terms(OptionalDouble.of(best.attempt().overlapPenalty()), terms.maxSweeps(), terms.rules());
        int count = Budget.of(copy(layers, best.order())).starts();
        boolean agreed = false;
        for (int start = 1; start < count && !agreed; start++) {
            workers.monitor().progress((double) start / count);
            Candidate next = attempt(layers, start);
            // Two starts that end within one nat of each other have most likely found the best there is.
            agreed = Math.abs(next.attempt().objective() - best.attempt().objective()) < 1;
            boolean better = next.attempt().objective() > best.attempt().objective();
            (better ? best : next).arena().close();
            best = better ? next : best;
        }
        return best;
    }

    private Candidate attempt(Layers layers, int start) {
        dropCopy();
        Arena own = arena.child();
        ClusteredOrder order;
        try (Arena scratch = own.child()) {
            order = new ClusteredOrder(
                    layers.balanced(scratch, workers), CanonicalOrder.of(whole, start, scratch, workers), own, workers);
        }
        Layers copy = copy(layers, order);
        try (IntLists clusters = order.clusters(own, workers)) {
            int nodeCount = copy.graph().nodeCount();
            RoughCover rough =
                    start % 2 == 0 ? seeded(copy, own) : RoughCover.ofClusters(clusters, nodeCount, own, workers);
            Attempt searched = Attempt.from(copy, rough, clusters, terms, own, workers);
            Attempt standing = Attempt.standing(
                    copy,
                    RoughCover.ofClusters(clusters, nodeCount, own, workers),
                    searched.overlapPenalty(),
                    own,
                    workers);
            return new Candidate(standing.objective() > searched.objective() ? standing : searched, layers, order, own);
        }
    }

    private Layers copy(Layers source, ClusteredOrder order) {
        if (latest == null || !latest.order().equals(order)) {
            dropCopy();
            Arena own = arena.child();
            latest = new Copy(order, source.copy(order, own, workers), own);
        }
        return latest.layers();
    }

    private void dropCopy() {
        if (latest != null) {
            latest.arena().close();
            latest = null;
        }
    }

    /** All copies have the same number of nodes and of edges. */
    private Graph searchedGraph() {
        return Objects.requireNonNull(latest).layers().graph();
    }

    /** The first start is the one that the run reports on. */
    private RoughCover seeded(Layers copy, Arena own) {
        boolean first = !hasSeeded;
        hasSeeded = true;
        try (Arena scratch = own.child()) {
            ExpandedSeeds expanded =
                    ExpandedSeeds.of(copy.balanced(scratch, workers), settings, first, scratch, workers);
            if (first) {
                seedCount = expanded.seedCount();
                iterations = expanded.outcome().iterations();
                workers.monitor().phase("refinement");
            }
            return RoughCover.of(expanded.memberships(), expanded.seedCount(), own, workers);
        }
    }
}
