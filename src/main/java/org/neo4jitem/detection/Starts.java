package org.neo4jitem.detection;

import java.util.Optional;
import java.util.OptionalDouble;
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
    /**
     * A second search, after one that was {@linkplain #isDominated dominated}, counts this many edges more for each
     * node.
     */
    private static final double EMPHASIS = 1.5;

    private Layers layers;
    private final Graph whole;
    private final Settings settings;
    private final Arena arena;
    private final Workers workers;

    private Attempt.Terms terms;
    private boolean hasSeeded;
    private int seedCount;
    private int iterations;

    /** An attempt on a copy of the graph, which lives in an arena of its own. */
    private record Candidate(Attempt attempt, ClusteredOrder order, Layers copy, Arena arena) {}

    private Starts(Layers layers, Graph whole, Settings settings, Arena arena, Workers workers) {
        this.layers = layers;
        this.whole = whole;
        this.settings = settings;
        this.arena = arena;
        this.workers = workers;

        terms = new Attempt.Terms(settings.overlapPenalty(), settings.maxIterations(), Rules.NONE);
    }

    /** {@code whole} has the layers' nodes and edges, and may have more edges. */
    static Found search(Layers layers, Graph whole, Settings settings, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Starts starts = new Starts(layers, whole, settings, scratch, workers);
            Candidate best = starts.undominated();
            Attempt attempt = best.attempt();
            Finished onCopy = Finishing.of(attempt.members(), best.copy(), Rules.NONE, scratch, workers);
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
     * In a small or very sparse graph, weak groups may not pay for their naming, yet they say more than one community
     * of all. With more emphasis on the edges they do pay, while a block that is random inside stays whole.
     */
    private Candidate undominated() {
        Candidate best = best();
        // One community may well fill a part of a graph.
        if (layers.excerpt().nodeShare() < 1 || !isDominated(best)) {
            return best;
        }
        Graph graph = best.copy().graph();
        layers = SearchedLayers.emphasised(
                layers, 1 + EMPHASIS * graph.nodeCount() / (2.0 * graph.edgeCount()), arena, workers);
        Candidate second = best();
        return isDominated(second) ? best : second;
    }

    /** Whether a community has over half of the nodes and twice the members of the next, and is far from a clique. */
    private static boolean isDominated(Candidate candidate) {
        IntLists members = candidate.attempt().members();
        long largest = 0;
        long next = 0;
        for (int community = 0; community < members.count(); community++) {
            next = Math.max(next, Math.min(largest, members.size(community)));
            largest = Math.max(largest, members.size(community));
        }
        Graph graph = candidate.copy().graph();
        return 2 * largest > graph.nodeCount()
                && largest > 2 * next
                && 4L * graph.edgeCount() <= largest * (largest - 1);
    }

    private Candidate best() {
        Candidate best = attempt(0);
        terms = new Attempt.Terms(OptionalDouble.of(best.attempt().overlapPenalty()), terms.maxSweeps(), terms.rules());
        int count = Budget.of(best.copy()).starts();
        boolean agreed = false;
        for (int start = 1; start < count && !agreed; start++) {
            workers.monitor().progress((double) start / count);
            Candidate next = attempt(start);
            // Two starts that end within one nat of each other have most likely found the best there is.
            agreed = Math.abs(next.attempt().objective() - best.attempt().objective()) < 1;
            boolean better = next.attempt().objective() > best.attempt().objective();
            (better ? best : next).arena().close();
            best = better ? next : best;
        }
        return best;
    }

    private Candidate attempt(int start) {
        Arena own = arena.child();
        ClusteredOrder order;
        try (Arena scratch = own.child()) {
            order = new ClusteredOrder(
                    layers.balanced(scratch, workers), CanonicalOrder.of(whole, start, scratch, workers), own, workers);
        }
        Layers copy = layers.copy(order, own, workers);
        IntLists clusters = order.clusters(own, workers);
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
        return new Candidate(standing.objective() > searched.objective() ? standing : searched, order, copy, own);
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
