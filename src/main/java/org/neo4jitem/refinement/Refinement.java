package org.neo4jitem.refinement;

import static org.neo4jitem.refinement.Mixture.MAX_MEMBERSHIPS;

import java.util.OptionalDouble;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * Improves a cover by fitting a {@link Mixture} to the graph, in stages:
 *
 * <ol>
 *   <li>Nodes choose their communities freely, and communities merge or dissolve.
 *   <li>If the overlap found is in doubt, each node keeps one community, so that those which live only on the fringes
 *       of others die out. That fit goes on if the first {@linkplain Closure contradicts the graph} or has less
 *       evidence.
 *   <li>Communities split, and new ones are seeded.
 *   <li>Nodes choose freely again, now under the overlap penalty.
 * </ol>
 *
 * Each stage is a bounded number of passes, each near-linear in the edges. The result is the same at any concurrency.
 */
public final class Refinement {
    private static final double DOUBTFUL_CLOSURE = 0.03;
    /** A fit with more evidence than this, in nats for each edge, needs no rival. */
    private static final double STRONG_EVIDENCE = 1;

    private static final double CLEAR_EVIDENCE = 0.05;
    private static final double PENALTY_IN_DOUBT = 2;
    private static final double MAX_CHOSEN_PENALTY = 5;

    /**
     * What to refine.
     *
     * @param backbone the graph's strong edges
     * @param memberships for each node its communities, ascending and below {@code communityLimit}
     */
    public record Start(Graph graph, Graph backbone, IntLists memberships, int communityLimit, double th) {}

    /**
     * The refined cover.
     *
     * @param settled whether the last stage ended by itself
     */
    public record Result(IntLists memberships, int communityLimit, double overlapPenalty, boolean settled) {}

    /** The fit that goes on, and the overlap penalty that suits it. */
    private record Choice(Search search, double overlapPenalty) {}

    private Refinement() {}

    /** The overlap penalty is chosen from the graph unless given. The last stage sweeps {@code maxSweeps} at most. */
    public static Result run(Start start, OptionalDouble overlapPenalty, int maxSweeps, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Search free = settled(firstMixture(start, scratch, workers), MAX_MEMBERSHIPS, scratch, workers);
            workers.monitor().progress(0.5);
            Choice choice = choose(free, scratch, workers);
            workers.monitor().progress(0.7);
            Search search = choice.search();
            search.grow(new Reseeding(start.backbone(), start.th(), scratch, workers));
            workers.monitor().progress(0.85);
            double penalty = overlapPenalty.orElse(choice.overlapPenalty());
            search.setRules(penalty, MAX_MEMBERSHIPS);
            boolean settled = search.finish(maxSweeps);
            Mixture mixture = search.mixture();
            return new Result(
                    Completion.of(mixture, start.backbone(), arena, workers),
                    mixture.communityLimit(),
                    penalty,
                    settled);
        }
    }

    private static Mixture firstMixture(Start start, Arena arena, Workers workers) {
        Anchors anchors = new Anchors(start.graph(), start.communityLimit(), arena, workers);
        try (IntLists memberships = anchors.applyTo(start.memberships(), arena, workers)) {
            return new Mixture(start.graph(), anchors, memberships, arena);
        }
    }

    private static Search settled(Mixture mixture, int maxSetSize, Arena arena, Workers workers) {
        Search search = new Search(mixture, arena, workers);
        search.setRules(1, maxSetSize);
        search.settle();
        return search;
    }

    private static Choice choose(Search free, Arena arena, Workers workers) {
        Mixture mixture = free.mixture();
        double closure = Closure.excess(mixture);
        if (closure > DOUBTFUL_CLOSURE) {
            double penalty = penaltyFor(mixture, closure);
            free.setRules(penalty, 1);
            free.settle();
            return new Choice(free, penalty);
        }
        double evidence = mixture.evidence(workers);
        // Without any overlap, the rival would be the same fit.
        if (evidence < STRONG_EVIDENCE && mixture.hasOverlap()) {
            Search single = settled(mixture.copy(arena, workers), 1, arena, workers);
            if (wins(single.mixture(), evidence, workers)) {
                return new Choice(single, PENALTY_IN_DOUBT);
            }
        }
        return new Choice(free, 1);
    }

    /** Where both fits are mostly noise the simpler has more evidence but says less, so it must convince too. */
    private static boolean wins(Mixture single, double rivalEvidence, Workers workers) {
        double evidence = single.evidence(workers);
        return evidence > rivalEvidence && (evidence > CLEAR_EVIDENCE || single.backgroundShare(workers) < 0.5);
    }

    /** Grows like a survey's design effect: the more of a node's edges are correlated, the less each is worth. */
    private static double penaltyFor(Mixture mixture, double closure) {
        double meanDegree = 2.0 * mixture.graph().edgeCount() / (double) mixture.linkedNodeCount();
        return Math.rint(100 * Math.min(MAX_CHOSEN_PENALTY, PENALTY_IN_DOUBT + meanDegree * closure)) / 100;
    }
}
