package org.neo4jitem.detection;

import java.util.Optional;
import java.util.OptionalDouble;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.ClusteredOrder;
import org.neo4jitem.search.finish.Finished;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.SearchedLayers;
import org.neo4jitem.search.refinement.Attempt;
import org.neo4jitem.search.refinement.Budget;
import org.neo4jitem.search.refinement.RoughCover;
import org.neo4jitem.search.rules.Rules;

/**
 * Searches a graph from as many starts as its {@link Budget} allows, and finishes the best by the objective. Each start
 * sees the nodes in another order. They begin in turn with ITEM's communities and with Louvain's clusters, and those
 * clusters as they stand are a candidate too.
 */
final class Starts {
    /** A second search, after one that a single community dominated, counts this many edges more for each node. */
    private static final double EMPHASIS = 1.5;

    private final Copies copies;
    private final Settings settings;
    private final Arena arena;
    private final Workers workers;
    private final Budget budget;
    private final int nodeCount;
    private final int edgeCount;
    private Attempt.Terms terms;
    private boolean hasSeeded;
    private int seedCount;
    private int iterations;

    /** An attempt on the copy of one start. It lives in an arena of its own. */
    private record Candidate(Attempt attempt, int start, Arena arena) {}

    private Starts(Copies copies, Settings settings, Arena arena, Workers workers) {
        this.copies = copies;
        this.settings = settings;
        this.arena = arena;
        this.workers = workers;
        Layers first = copies.of(0).layers();
        budget = Budget.of(first);
        nodeCount = first.graph().nodeCount();
        edgeCount = first.graph().edgeCount();
        terms = new Attempt.Terms(settings.overlapPenalty(), settings.maxIterations(), Rules.NONE);
    }

    /** The graph may be a part of a larger one. */
    static Found search(Searched.Source source, Excerpt excerpt, Settings settings, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Copies copies = new Copies(source, excerpt, scratch, workers);
            Starts starts = new Starts(copies, settings, scratch, workers);
            // One community may well fill a part of a graph.
            Candidate best = excerpt.nodeShare() < 1 ? starts.best(1) : starts.undominated();
            Attempt attempt = best.attempt();
            Copies.Copy copy = copies.of(best.start());
            Finished onCopy = Finishing.of(attempt.members(), copy.layers(), Rules.NONE, scratch, workers);
            IntLists restored = copy.order().restore(onCopy.memberships(), scratch, workers);
            copy.arena().close();
            Finished finished = new Finished(restored, onCopy.communityLimit())
                    .placedIn(source.reach(), Rules.NONE, arena, workers);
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
        Candidate best = best(1);
        if (!isDominated(best)) {
            return best;
        }
        Candidate second = best(1 + EMPHASIS * nodeCount / (2.0 * edgeCount));
        return isDominated(second) ? best : second;
    }

    private boolean isDominated(Candidate candidate) {
        IntLists members = candidate.attempt().members();
        Dominance dominance = Dominance.of(members.count(), members::size);
        return dominance.holdsAmong(nodeCount) && dominance.isFarFromClique(edgeCount);
    }

    /** Each weight is multiplied by the emphasis. */
    private Candidate best(double emphasis) {
        Candidate best = attempt(0, emphasis);
        terms = new Attempt.Terms(OptionalDouble.of(best.attempt().overlapPenalty()), terms.maxSweeps(), terms.rules());
        boolean agreed = false;
        for (int start = 1; start < budget.starts() && !agreed; start++) {
            workers.monitor().progress((double) start / budget.starts());
            Candidate next = attempt(start, emphasis);
            // Within one nat of each other, two have most likely found the best there is. Not so if they began alike.
            agreed = start % 2 != best.start() % 2
                    && Math.abs(next.attempt().objective() - best.attempt().objective()) < 1;
            boolean better = next.attempt().objective() > best.attempt().objective();
            (better ? best : next).arena().close();
            best = better ? next : best;
        }
        return best;
    }

    private Candidate attempt(int start, double emphasis) {
        Copies.Copy copy = copies.of(start);
        Arena own = arena.child();
        try (Arena scratch = arena.child()) {
            Layers layers = emphasis == 1
                    ? copy.layers()
                    : SearchedLayers.emphasised(copy.layers(), emphasis, scratch, workers);
            RoughCover rough = start % 2 == 0 ? seeded(layers, scratch) : clustered(copy.order(), scratch);
            Attempt searched =
                    Attempt.from(layers, rough, copy.order().clusters(scratch, workers), terms, own, workers);
            Attempt standing =
                    Attempt.standing(layers, clustered(copy.order(), scratch), searched.overlapPenalty(), own, workers);
            return new Candidate(standing.objective() > searched.objective() ? standing : searched, start, own);
        }
    }

    private RoughCover clustered(ClusteredOrder order, Arena own) {
        try (IntLists clusters = order.clusters(own, workers)) {
            return RoughCover.ofClusters(clusters, nodeCount, own, workers);
        }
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
