package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.ModelFit;
import org.neo4jitem.model.Objective;
import org.neo4jitem.parallel.Workers;

/**
 * The search by which a model climbs its {@link Objective}: a fixed series of passes, each near-linear in the edges.
 *
 * <p>A newborn community is impure, and its members have yet to leave the ones that stood in for it. So it need earn
 * only a share of its cost at birth, and is judged in full once the nodes have moved.
 */
final class RefinementStages {
    /** With less background than this, any stray edge would be worth a membership. */
    private static final double LEAST_BACKGROUND = 0.3;
    /** With more, weak communities would die before they are found. */
    private static final double MOST_BACKGROUND = 0.6;

    /** A rough cover explains even stray edges. Against this much, nodes let go of what is false in it. */
    private static final double OPENING_BACKGROUND = 0.7;

    /** The share of its cost that a cluster of the whole graph must earn at birth. */
    private static final double CLUSTER_PRIOR_SHARE = 0.2;
    /** The same for a cluster of unexplained edges. */
    private static final double BROAD_PRIOR_SHARE = 0.3;
    /**
     * Belief in one more membership is spread over many rivals, of which only one wins, so nodes in many communities
     * get too few. This much, in nats, is allowed for that once the communities stand; earlier it would uphold false
     * ones.
     */
    private static final double RIVALS_ALLOWANCE = 1.5;

    private static final int DENSE_WAVES = 3;
    /** A community that has grown cannot end in the same pass, so fragments need several to come together. */
    private static final int DEATH_PASSES = 4;
    /** The second pass takes up what the first has put off. */
    private static final int BRIEF_PASSES = 2;

    /** No further pass follows one in which under this share of the communities ended. */
    private static final double FEW = 0.03;

    private final Model model;
    private final Restraint restraint;
    private final Arena arena;
    private final Workers workers;
    private final NodeSweeps sweeps;
    private final CommunityMoves moves;
    private final Verdicts verdicts;
    private final IntArray barrenNeighbours;
    private Objective.Terms terms = Objective.Terms.NEUTRAL;

    RefinementStages(Model model, Restraint restraint, Arena arena, Workers workers) {
        this.model = model;
        this.restraint = restraint;
        this.arena = arena;
        this.workers = workers;
        sweeps = new NodeSweeps(model, restraint, arena, workers);
        moves = new CommunityMoves(model, sweeps, restraint, arena, workers);
        barrenNeighbours = arena.ints(model.nodes().count());
        verdicts = new Verdicts(arena);
    }

    /** Until this is called, a further membership costs no more than naming it. */
    void setOverlapPenalty(double overlapPenalty) {
        terms = new Objective.Terms(overlapPenalty, terms.allowance());
        model.setTerms(terms);
    }

    /** From a rough cover: offers the clusters of the whole graph, and then small dense groups. */
    void open(IntLists clusters) {
        fitObjective();
        ModelFit.step(model, arena, workers);
        model.fitObjective(terms, OPENING_BACKGROUND, OPENING_BACKGROUND);
        sweeps.wakeAll(this::isAtCover);
        sweeps.sweep();
        sweeps.wakeAll(node -> model.nodes().size(node) == 0);
        moves.run(clusters.count(), new BroadBirths(clusters, CLUSTER_PRIOR_SHARE));
        sweeps.sweep();
        fitObjective();
        endCommunities(BRIEF_PASSES);
        fitObjective();
        bearDense();
        sweeps.sweep();
    }

    /** Judges the newborn, and looks for broad communities among the unexplained edges. */
    void widen() {
        endCommunities(BRIEF_PASSES);
        fitObjective();
        bearBroad();
        settle(DEATH_PASSES);
    }

    /**
     * Shapes the background, lets all nodes decide again, splits communities, looks once more for small dense groups,
     * and settles. Splits wait for the districts, without which teams of one department seem better off together.
     */
    void sharpen() {
        model.fitDistricts(workers);
        allowForRivals();
        sweeps.wakeAll(restraint::hasChanged);
        sweeps.sweep();
        fitObjective();
        split();
        bearDense();
        settle(DEATH_PASSES);
        settle(BRIEF_PASSES);
    }

    /** From a finished cover: lets all nodes decide, and tries each kind of change once. */
    void review() {
        allowForRivals();
        sweeps.wakeAll(restraint::hasChanged);
        sweeps.sweep();
        fitObjective();
        bearDense();
        settle(1);
        split();
        bearDense();
        settle(1);
        bearBroad();
        settle(DEATH_PASSES);
    }

    /** Moves nodes until none wants to, and returns whether that took no more than {@code maxSweeps}. */
    boolean converge(int maxSweeps) {
        for (int sweep = 0; sweep < maxSweeps; sweep++) {
            if (sweeps.sweep() == 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether a node or two of its neighbours have a community. Other nodes wait for the clusters: in a sparse graph a
     * seed would spread through them, from one to the next, and hide the cluster that belongs there.
     */
    private boolean isAtCover(int node) {
        if (model.nodes().size(node) > 0) {
            return true;
        }
        Graph graph = model.graph();
        int covered = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end && covered < 2; arc++) {
            covered += Integer.signum(model.nodes().size(graph.neighbour(arc)));
        }
        return covered == 2;
    }

    private void allowForRivals() {
        terms = new Objective.Terms(terms.overlapPenalty(), RIVALS_ALLOWANCE);
        fitObjective();
    }

    private void settle(int deathPasses) {
        sweeps.sweep();
        endCommunities(deathPasses);
        fitObjective();
    }

    private void fitObjective() {
        model.fitObjective(terms, LEAST_BACKGROUND, MOST_BACKGROUND);
    }

    private void bearDense() {
        for (int wave = 0; wave < DENSE_WAVES; wave++) {
            DenseBirths births = new DenseBirths(model, restraint, barrenNeighbours, wave, DENSE_WAVES, workers);
            moves.run(births.itemCount(), births);
        }
    }

    private void bearBroad() {
        try (IntLists clusters = BroadBirths.ofUnexplainedEdges(model, arena, workers)) {
            moves.run(clusters.count(), new BroadBirths(clusters, BROAD_PRIOR_SHARE));
        }
    }

    private void split() {
        try (Arena scratch = arena.child()) {
            IntLists members = model.members(scratch, workers);
            moves.run(members.count(), Splits.of(model, members, restraint, scratch, workers));
        }
    }

    private void endCommunities(int passes) {
        verdicts.forgetNarrow();
        boolean busy = true;
        for (int pass = 1; pass <= passes && busy; pass++) {
            try (IntLists members = model.members(arena, workers)) {
                Deaths deaths = new Deaths(model, members, sweeps.runnersUp(), verdicts, restraint);
                busy = moves.run(members.count(), deaths, pass < passes) > FEW * members.count();
            }
        }
    }
}
