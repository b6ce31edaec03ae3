package org.neo4jitem.refinement;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** Improves one {@link Mixture} under rules that its owner sets. Each method makes a bounded number of passes. */
final class Search {
    private static final int SWEEPS = 2;
    private static final int CONSOLIDATIONS = 4;
    private static final int GROWTH_ROUNDS = 8;
    /** Sweeping ends once no more than this share of the nodes changes. */
    private static final double FEW_NODES = 0.01;
    /** The same for the last stage. */
    private static final double AT_REST = 0.002;
    /** Restructuring ends once the number of communities changes by no more than this share. */
    private static final double FEW_COMMUNITIES = 0.03;

    private final Mixture mixture;
    private final Sweeps sweeps;
    private final Restructuring restructuring;
    private final Workers workers;
    private double overlapPenalty;
    private int maxSetSize;

    Search(Mixture mixture, Arena arena, Workers workers) {
        this.mixture = mixture;
        this.workers = workers;
        PerWorker<NodeSearch> searches = new PerWorker<>(workers, () -> new NodeSearch(mixture, arena));
        sweeps = new Sweeps(mixture, searches, arena, workers);
        restructuring = new Restructuring(mixture, sweeps, searches, arena, workers);
    }

    Mixture mixture() {
        return mixture;
    }

    /** Sets the rules; under new ones every node and community is judged anew. */
    void setRules(double newOverlapPenalty, int newMaxSetSize) {
        if (overlapPenalty == newOverlapPenalty && maxSetSize == newMaxSetSize) {
            return;
        }
        overlapPenalty = newOverlapPenalty;
        maxSetSize = newMaxSetSize;
        sweeps.wakeAll();
        restructuring.doubtAll();
    }

    /** Lets nodes choose, and communities merge or dissolve. */
    void settle() {
        sweep(SWEEPS, FEW_NODES);
        consolidate();
    }

    /** Adds communities, by splitting and by seeding among the nodes that have none, for as long as they hold. */
    void grow(Reseeding reseeding) {
        for (int i = 0; i < GROWTH_ROUNDS; i++) {
            int before = mixture.liveCommunityCount();
            if (restructuring.split(prior()) + reseeding.seed(mixture, sweeps) == 0) {
                return;
            }
            sweep(SWEEPS, FEW_NODES);
            consolidate();
            if (mixture.liveCommunityCount() - before <= FEW_COMMUNITIES * before) {
                return;
            }
        }
    }

    /** Lets nodes choose, and tells whether nearly all came to rest within {@code most} sweeps. */
    boolean finish(int most) {
        boolean atRest = sweep(most, AT_REST) <= FEW_NODES;
        sweeps.dropLoneMemberships();
        return atRest;
    }

    /** Returns the share of the nodes that changed in the last sweep. */
    private double sweep(int most, double fewEnough) {
        double changed = 1;
        for (int i = 0; i < most && changed > fewEnough; i++) {
            changed = sweeps.sweep(prior()) / (double) mixture.linkedNodeCount();
            mixture.fitBackground(workers);
        }
        return changed;
    }

    private void consolidate() {
        for (int i = 0; i < CONSOLIDATIONS; i++) {
            int gone = restructuring.consolidate(prior());
            sweep(SWEEPS, FEW_NODES);
            if (gone <= FEW_COMMUNITIES * mixture.liveCommunityCount()) {
                return;
            }
        }
    }

    private Prior prior() {
        return new Prior(mixture, overlapPenalty, maxSetSize);
    }
}
