package org.neo4jitem.search.moves.group;

import org.neo4jitem.graph.Bipartite;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.StoppingRule;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.moves.node.NodeSweeps;
import org.neo4jitem.search.rules.Rules;

/** The moves of whole communities in one search. Each method is a pass over the graph. */
public final class GroupMoves {

    private final Model model;
    private final NodeSweeps sweeps;
    private final Rules rules;
    private final Arena arena;
    private final Workers workers;
    private final ProposalPass pass;
    private final Verdicts survived;
    private final Verdicts unsplit;
    private final boolean bipartite;

    public GroupMoves(Model model, NodeSweeps sweeps, Rules rules, Arena arena, Workers workers) {
        this.model = model;
        this.sweeps = sweeps;
        this.rules = rules;
        this.arena = arena;
        this.workers = workers;
        pass = new ProposalPass(model, sweeps, rules, arena, workers);
        survived = new Verdicts(arena);
        unsplit = new Verdicts(arena);
        bipartite = Bipartite.holds(model.graph(), arena, workers);
    }

    /** Small groups of surprising edges. */
    public void bearDense() {
        // A dense group begins with a triangle.
        if (!bipartite) {
            pass.run(model.nodes().count(), new DenseBirths(model, rules, workers), false);
        }
    }

    /** The clusters of the edges that no community explains. */
    public void bearBroad() {
        try (IntLists clusters = BroadBirths.ofUnexplainedEdges(model, rules, arena, workers)) {
            bear(clusters);
        }
    }

    /** Returns whether any of them paid. */
    public boolean bear(IntLists clusters) {
        return pass.run(clusters.count(), new BroadBirths(clusters), false) > 0;
    }

    /**
     * Returns whether any split paid. The clusters of a large graph hold many communities each, and so can their parts;
     * so splitting goes on while it regroups most of the nodes, not counting the least size of each part.
     */
    public boolean split() {
        boolean any = false;
        for (int i = 0; i < StoppingRule.PASSES; i++) {
            long moves = model.moveCount();
            int communities = model.communities().limit();
            any |= splitOnce() > 0;
            long parts = (long) model.communities().limit() - communities;
            if (2 * (model.moveCount() - moves - Splits.LEAST_TO_SPLIT * parts)
                    < model.nodes().count()) {
                break;
            }
            sweeps.sweep();
        }
        return any;
    }

    private int splitOnce() {
        try (Arena scratch = arena.child()) {
            IntLists members = model.members(scratch, workers);
            return pass.run(members.count(), new Splits(model, members, unsplit, rules, scratch, workers), false);
        }
    }

    /** A community that has grown cannot end in the same pass, so fragments need several to come together. */
    public void end() {
        survived.forgetNarrow();

        boolean busy = true;
        for (int i = 1; i <= StoppingRule.PASSES && busy; i++) {
            try (IntLists members = model.members(arena, workers)) {
                int ended = pass.run(
                        members.count(),
                        new Deaths(model, members, sweeps.runnersUp(), survived, rules),
                        i < StoppingRule.PASSES);
                busy = ProposalPass.areMany(ended, members.count());
            }
        }
    }
}
