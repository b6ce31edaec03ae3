package org.neo4jitem.search.refinement;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.StoppingRule;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelFit;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.moves.group.GroupMoves;
import org.neo4jitem.search.moves.node.NodeSweeps;
import org.neo4jitem.search.rules.Rules;

/**
 * The search by which a model climbs its {@link Objective}. It is one loop: communities of one kind are born, the nodes
 * move, and the communities that do not pay die. The kinds take turns, and each step is near-linear in the edges.
 */
final class Climb {
    /** With less background than this, any stray edge would be worth a membership. */
    static final double LEAST_BACKGROUND = 0.2;

    private final Model model;
    private final Rules rules;
    private final Arena arena;
    private final Workers workers;
    private final NodeSweeps sweeps;
    private final GroupMoves groups;
    private double overlapPenalty = 1;
    private boolean hasDistricts;
    private long movesAtFit;

    Climb(Model model, Rules rules, Arena arena, Workers workers) {
        this.model = model;
        this.rules = rules;
        this.arena = arena;
        this.workers = workers;
        sweeps = new NodeSweeps(model, rules, arena, workers);
        groups = new GroupMoves(model, sweeps, rules, arena, workers);
    }

    /**
     * From a rough cover: lets the nodes drop what is false in it, and offers them the clusters of the whole graph and
     * then its dense groups.
     */
    void open(IntLists clusters) {
        fit();
        sweeps.wakeAll(rules::isOpen);
        sweeps.sweep();
        if (groups.bear(clusters)) {
            sweeps.sweep();
        }
        judge();
        groups.bearDense();
        settle();
    }

    /** From a finished cover: fits all that it implies, and moves nothing. */
    void resume() {
        fit();
        fitDistricts();
    }

    /** After {@link #resume}: lets the nodes that are open decide, and tries each kind of birth among them. */
    void review() {
        sweeps.wakeAll(rules::isOpen);
        sweeps.sweep();
        if (rules.regroups()) {
            // A community that has come apart is replaced by its parts. Were those born first, it would outlive them.
            groups.split();
            groups.bearDense();
            settle();
            round();
        } else {
            fit();
        }
    }

    /** Until this is called, a further membership costs no more than naming it. */
    void setOverlapPenalty(double penalty) {
        overlapPenalty = penalty;
        fitPrior();
    }

    /** Tries each kind of birth once. Districts wait for the broad communities, which they would explain away. */
    void round() {
        groups.bearBroad();
        settle();
        if (groups.split() || !hasDistricts) {
            fitDistricts();
        }
        sweeps.wakeAll(rules::isOpen);
        settle();
        if (Budget.looksTwice(model.graph())) {
            groups.bearDense();
            settle();
        }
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

    private void settle() {
        sweeps.sweep();
        judge();
    }

    private void judge() {
        if (model.moveCount() - movesAtFit
                > StoppingRule.NEGLIGIBLE * model.nodes().count()) {
            fit();
        }
        groups.end();
        fitPrior();
    }

    private void fit() {
        ModelFit.step(model, arena, workers);
        movesAtFit = model.moveCount();
        model.fitBackground(LEAST_BACKGROUND);
        fitPrior();
    }

    private void fitDistricts() {
        if (model.moveCount() > movesAtFit) {
            fit();
        }
        model.fitDistricts(workers);
        model.fitBackground(LEAST_BACKGROUND);
        hasDistricts = true;
        fitPrior();
    }

    /** Before the communities stand, the allowance for rivals would uphold false ones. */
    private void fitPrior() {
        model.fitPrior(overlapPenalty, hasDistricts);
    }
}
