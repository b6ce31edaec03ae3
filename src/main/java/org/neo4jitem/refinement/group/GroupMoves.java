package org.neo4jitem.refinement.group;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.clustering.Patience;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.model.Model;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.refinement.node.NodeSweeps;
import org.neo4jitem.refinement.rules.Rules;

/** The moves of whole communities in one search. Each method is a pass over the graph. */
@Internal
public final class GroupMoves {
    /** Dense groups are looked for from every third node in turn, so that later waves need not find the same again. */
    private static final int DENSE_WAVES = 3;

    private final Model model;
    private final NodeSweeps sweeps;
    private final Rules rules;
    private final Arena arena;
    private final Workers workers;
    private final ProposalPass pass;
    private final Verdicts survived;
    private final Verdicts unsplit;
    private final IntArray barrenNeighbours;
    private double denseShare = Regroupings.FIRST_TRIAL_SHARE;

    public GroupMoves(Model model, NodeSweeps sweeps, Rules rules, Arena arena, Workers workers) {
        this.model = model;
        this.sweeps = sweeps;
        this.rules = rules;
        this.arena = arena;
        this.workers = workers;
        pass = new ProposalPass(model, sweeps, rules, arena, workers);
        survived = new Verdicts(arena);
        unsplit = new Verdicts(arena);
        barrenNeighbours = arena.ints(model.nodes().count());
    }

    /** Small groups of surprising edges. */
    public void bearDense() {
        for (int wave = 0; wave < DENSE_WAVES; wave++) {
            DenseBirths births =
                    new DenseBirths(model, rules, barrenNeighbours, wave, DENSE_WAVES, denseShare, workers);
            pass.run(births.itemCount(), births, false);
        }
        denseShare = Regroupings.TRIAL_SHARE;
    }

    /** The clusters of the edges that no community explains. */
    public void bearBroad() {
        try (IntLists clusters = BroadBirths.ofUnexplainedEdges(model, arena, workers)) {
            bear(clusters);
        }
    }

    public void bear(IntLists clusters) {
        pass.run(clusters.count(), new BroadBirths(clusters), false);
    }

    /**
     * Returns the number of splits that paid. Since broad communities and districts can replace what was sound before
     * them, all are then judged anew.
     */
    public int split() {
        survived.forgetAll();
        try (Arena scratch = arena.child()) {
            IntLists members = model.members(scratch, workers);
            return pass.run(members.count(), new Splits(model, members, unsplit, rules, scratch, workers), false);
        }
    }

    /** A community that has grown cannot end in the same pass, so fragments need several to come together. */
    public void end() {
        survived.forgetNarrow();

        boolean busy = true;
        for (int i = 1; i <= Patience.PASSES && busy; i++) {
            try (IntLists members = model.members(arena, workers)) {
                int ended = pass.run(
                        members.count(),
                        new Deaths(model, members, sweeps.runnersUp(), survived, rules),
                        i < Patience.PASSES);
                busy = ProposalPass.areMany(ended, members.count());
            }
        }
    }
}
