package org.neo4jitem.search.refinement;

import java.util.OptionalDouble;
import org.neo4jitem.cover.Dominance;
import org.neo4jitem.cover.Memberships;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.ClusteredOrder;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelFit;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * Searches one section of a graph from as many starts as its {@link Budget} allows, and finishes the best by the
 * objective. Each start works on a copy of the graph with the nodes in another {@link ClusteredOrder}. They begin in
 * turn with ITEM's communities and with Louvain's clusters, and in a small graph those clusters as they stand are a
 * candidate too.
 */
public final class Starts {
    /** A second search, after one that a single community dominated, counts this many edges more for each node. */
    private static final double EMPHASIS = 1.5;

    private final Refinement refinement;
    private final Layers original;
    /** The nodes in all sections of the graph. */
    private final int wholeSize;

    private final Arena arena;
    private final Workers workers;

    /** Only the latest is kept, since it is most of a start's memory. An earlier one is made again, and is the same. */
    private Copy copy;

    private OptionalDouble overlapPenalty;
    private boolean settled;

    private record Copy(int start, ClusteredOrder order, Layers layers, Arena arena) {}

    /**
     * The members of each community that one start has led to, in the numbers of its copy. A lone one is not scored.
     */
    private record Candidate(int start, IntLists members, double objective, boolean settled) {}

    Starts(Refinement refinement, Layers original, Arena ofOriginal, int wholeSize, Arena arena, Workers workers) {
        this.refinement = refinement;
        this.original = original;
        this.wholeSize = wholeSize;
        overlapPenalty = refinement.givenPenalty();
        this.arena = arena;
        this.workers = workers;
        copy = copy(0);
        if (refinement.budget(copy.layers()).starts() == 1) {
            ofOriginal.close();
        }
    }

    /** Returns the members of each community. */
    IntLists run(Arena into) {
        // One community may well fill a part of a graph.
        Candidate best = copy.layers().excerpt().nodeShare() < 1 ? best(1) : undominated();
        settled = best.settled();
        turnTo(best.start());
        try (Arena own = copy.arena()) {
            IntLists members = Finishing.withEvident(best.members(), copy.layers(), Rules.NONE, own, workers);
            Memberships onCopy =
                    Finishing.guaranteed(members, copy.layers().merged(own, workers), Rules.NONE, own, workers);
            return copy.order()
                    .restore(onCopy.ofNodes(), own, workers)
                    .transpose(onCopy.communityLimit(), into, workers);
        }
    }

    double overlapPenalty() {
        return overlapPenalty.orElseThrow();
    }

    boolean settled() {
        return settled;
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
        Graph graph = copy.layers().graph();
        Candidate second = best(1 + EMPHASIS * graph.nodeCount() / (2.0 * graph.edgeCount()));
        return isDominated(second) ? best : second;
    }

    private boolean isDominated(Candidate candidate) {
        Graph graph = copy.layers().graph();
        Dominance dominance = Dominance.of(candidate.members().count(), candidate.members()::size);
        // A third of the nodes is enough here, since weak groups fall into a catch-all one after the other.
        return dominance.holdsAmong(2L * wholeSize / 3) && dominance.isFarFromClique(graph.edgeCount());
    }

    /** Each weight is multiplied by the emphasis. */
    private Candidate best(double emphasis) {
        Candidate best = attempt(0, emphasis);
        int starts = refinement.budget(copy.layers()).starts();
        boolean agreed = false;
        for (int start = 1; start < starts && !agreed; start++) {
            workers.monitor().progress((double) start / starts);
            Candidate next = attempt(start, emphasis);
            // Within one nat of each other, two have most likely found the best there is. Not so if they began alike.
            agreed = start % 2 != best.start() % 2 && Math.abs(next.objective() - best.objective()) < 1;
            best = better(best, next);
        }
        return best;
    }

    private Candidate attempt(int start, double emphasis) {
        turnTo(start);
        try (Arena scratch = arena.child()) {
            Layers layers = emphasis == 1 ? copy.layers() : copy.layers().emphasised(emphasis, scratch, workers);
            Candidate climbed = climbed(layers, start);
            if (Budget.isLarge(layers.graph())) {
                return climbed;
            }
            Model standing = refinement.model(layers, clustered(scratch), Climb.LEAST_BACKGROUND, scratch);
            ModelFit.step(standing, scratch, workers);
            standing.fitBackground(Climb.LEAST_BACKGROUND);
            return better(climbed, candidate(standing, true));
        }
    }

    private Candidate climbed(Layers layers, int start) {
        try (Arena own = arena.child()) {
            Memberships rough = start % 2 == 0 ? refinement.seeded(layers, own) : clustered(own);
            Model model = refinement.model(layers, rough, 1, own);
            return candidate(model, climb(model, own));
        }
    }

    /** Returns whether the nodes came to rest. The first climb chooses the overlap penalty, unless one was given. */
    private boolean climb(Model model, Arena own) {
        Climb climb = new Climb(model, Rules.NONE, own, workers);
        climb.open(copy.order().clusters(own, workers));
        // The opening does not depend on the penalty, so giving the chosen one repeats the result.
        overlapPenalty = OptionalDouble.of(overlapPenalty.orElseGet(() -> PenaltyChoice.of(model, own, workers)));
        climb.setOverlapPenalty(overlapPenalty());
        for (int round = refinement.budget(model.layers()).rounds(); round > 0; round--) {
            climb.round();
        }
        return climb.converge(refinement.maxSweeps());
    }

    private Candidate candidate(Model model, boolean atRest) {
        model.fitPrior(overlapPenalty(), true);
        double objective = Budget.isLarge(model.graph()) ? 0 : Objective.of(model, arena, workers);
        return new Candidate(copy.start(), model.members(arena, workers), objective, atRest);
    }

    /** Frees the other. */
    private static Candidate better(Candidate first, Candidate second) {
        boolean secondWins = second.objective() > first.objective();
        (secondWins ? first : second).members().close();
        return secondWins ? second : first;
    }

    private Memberships clustered(Arena own) {
        try (IntLists clusters = copy.order().clusters(own, workers)) {
            return Memberships.ofMembers(clusters, copy.layers().graph().nodeCount(), own, workers);
        }
    }

    private void turnTo(int start) {
        if (copy.start() != start) {
            copy.arena().close();
            copy = copy(start);
        }
    }

    private Copy copy(int start) {
        Arena own = arena.child();
        ClusteredOrder order;
        try (Arena scratch = own.child()) {
            order = new ClusteredOrder(
                    original.balanced(scratch, workers),
                    CanonicalOrder.of(original.graph(), start, scratch, workers),
                    own,
                    workers);
        }
        return new Copy(start, order, original.copy(order.nodes(), own, workers), own);
    }
}
