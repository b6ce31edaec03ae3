package org.neo4jitem.refinement;

import static org.neo4jitem.refinement.Mixture.MAX_MEMBERSHIPS;

import java.util.OptionalDouble;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Improves a cover by fitting a {@link Mixture} to the graph, in stages:
 *
 * <ol>
 *   <li>Nodes choose their communities freely, and communities merge or dissolve.
 *   <li>If the overlap found is slight or {@linkplain Closure doubtful}, each node keeps one community, so that those
 *       which live only on the fringes of others die out.
 *   <li>Communities that are really two are split.
 *   <li>Nodes choose freely again, now under the overlap penalty.
 * </ol>
 *
 * Each stage is a bounded number of passes, each near-linear in the edges. The result is the same at any concurrency.
 */
public final class Refinement {
    private static final int FIRST_SWEEPS = 3;
    private static final int LATER_SWEEPS = 2;
    private static final int CONSOLIDATIONS = 4;
    private static final int SPLITS = 4;
    /** A stage moves on once no more than this share of the nodes changes in a sweep. */
    private static final double FEW_NODES = 0.002;
    /** A stage moves on once the number of communities changes by no more than this share. */
    private static final double FEW_COMMUNITIES = 0.01;

    private static final double DOUBTFUL_CLOSURE = 0.03;
    private static final double SLIGHT_OVERLAP = 1.2;
    private static final double MAX_CHOSEN_PENALTY = 3;

    private final Mixture mixture;
    private final Sweeps sweeps;
    private final Restructuring restructuring;
    private final Workers workers;
    private double overlapPenalty;
    private int maxSetSize;

    /**
     * What to refine.
     *
     * @param backbone the graph's strong edges
     * @param memberships for each node its communities, ascending and below {@code communityLimit}
     */
    public record Start(Graph graph, Graph backbone, IntLists memberships, int communityLimit) {}

    /**
     * The refined cover.
     *
     * @param background the share of the edges that no community explains
     * @param settled whether the last stage ended by itself
     */
    public record Result(
            IntLists memberships, int communityLimit, double background, double overlapPenalty, boolean settled) {}

    private Refinement(Mixture mixture, Arena arena, Workers workers) {
        this.mixture = mixture;
        this.workers = workers;
        PerWorker<NodeSearch> searches = new PerWorker<>(workers, () -> new NodeSearch(mixture, arena));
        sweeps = new Sweeps(mixture, searches, arena, workers);
        restructuring = new Restructuring(mixture, sweeps, searches, arena, workers);
    }

    /** The overlap penalty is chosen from the graph unless given. The last stage sweeps {@code maxSweeps} at most. */
    public static Result run(Start start, OptionalDouble overlapPenalty, int maxSweeps, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Mixture mixture = new Mixture(start.graph(), start.memberships(), start.communityLimit(), scratch);
            Refinement refinement = new Refinement(mixture, scratch, workers);
            double chosen = refinement.findCommunities();
            refinement.enter(overlapPenalty.orElse(chosen), MAX_MEMBERSHIPS, 0.85);
            boolean settled = refinement.sweep(maxSweeps);
            return new Result(
                    Completion.of(mixture, start.backbone(), arena, workers),
                    mixture.communityLimit(),
                    mixture.backgroundShare(workers),
                    refinement.overlapPenalty,
                    settled);
        }
    }

    /** Runs all stages but the last, and returns the overlap penalty that suits the graph. */
    private double findCommunities() {
        enter(1, MAX_MEMBERSHIPS, 0);
        sweep(FIRST_SWEEPS);
        workers.monitor().progress(0.25);
        consolidate();
        double closure = Closure.excess(mixture);
        long assigned = mixture.linkedNodeCount() - mixture.nodesWithSetSize(0);
        if (closure > DOUBTFUL_CLOSURE || (double) mixture.membershipCount() < SLIGHT_OVERLAP * (double) assigned) {
            enter(1, 1, 0.5);
            sweep(FIRST_SWEEPS);
            consolidate();
        }
        workers.monitor().progress(0.7);
        split();
        return closure > DOUBTFUL_CLOSURE ? penaltyFor(closure) : 1;
    }

    /** Like a survey's design effect: d observations with correlation r are worth d / (1 + d r) independent ones. */
    private double penaltyFor(double closure) {
        double meanDegree = 2.0 * mixture.graph().edgeCount() / (double) mixture.linkedNodeCount();
        return Math.rint(100 * Math.min(MAX_CHOSEN_PENALTY, 1 + meanDegree * closure)) / 100;
    }

    private void enter(double newOverlapPenalty, int newMaxSetSize, double progress) {
        workers.monitor().progress(progress);
        overlapPenalty = newOverlapPenalty;
        maxSetSize = newMaxSetSize;
        sweeps.wakeAll();
        restructuring.doubtAll();
    }

    private Prior prior() {
        return new Prior(mixture, overlapPenalty, maxSetSize);
    }

    private boolean sweep(int most) {
        for (int i = 0; i < most; i++) {
            int changed = sweeps.sweep(prior());
            mixture.fitBackground(workers);
            if (changed <= FEW_NODES * (double) mixture.linkedNodeCount()) {
                return true;
            }
        }
        return false;
    }

    private void consolidate() {
        for (int i = 0; i < CONSOLIDATIONS; i++) {
            int gone = restructuring.consolidate(prior());
            sweep(LATER_SWEEPS);
            if (gone <= FEW_COMMUNITIES * mixture.liveCommunityCount()) {
                return;
            }
        }
    }

    private void split() {
        for (int i = 0; i < SPLITS; i++) {
            int before = mixture.liveCommunityCount();
            if (restructuring.split(prior()) == 0) {
                return;
            }
            sweep(LATER_SWEEPS);
            consolidate();
            if (mixture.liveCommunityCount() - before <= FEW_COMMUNITIES * before) {
                return;
            }
        }
    }
}
