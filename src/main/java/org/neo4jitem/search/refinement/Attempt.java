package org.neo4jitem.search.refinement;

import java.util.OptionalDouble;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelFit;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * One search from one start, before its finish.
 *
 * @param members for each community its nodes, ascending
 * @param objective comparable among the attempts on one graph with one penalty
 * @param settled whether no node wanted to move in the end
 */
public record Attempt(IntLists members, double objective, double overlapPenalty, boolean settled) {
    /** What the attempts on one graph have in common. The overlap penalty is chosen from the graph unless given. */
    public record Terms(OptionalDouble overlapPenalty, int maxSweeps, Rules rules) {}

    /**
     * Searches from a rough cover, whose lists it closes.
     *
     * @param clusters the nodes of each of the graph's clusters, which are offered as communities too
     */
    public static Attempt from(
            Layers layers, RoughCover start, IntLists clusters, Terms terms, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Model model = start.toModel(layers, 1, scratch, workers);
            Search search = new Search(model, terms.rules(), scratch, workers);
            search.open(clusters);
            // The opening does not depend on the penalty, so giving the chosen one repeats the result.
            double penalty = terms.overlapPenalty().orElseGet(() -> PenaltyChoice.of(model, scratch, workers));
            search.setOverlapPenalty(penalty);
            for (int round = Budget.of(layers).rounds(); round > 0; round--) {
                search.round();
            }
            return of(model, penalty, search.converge(terms.maxSweeps()), arena, workers);
        }
    }

    /** A cover as it stands. Closes its lists. */
    public static Attempt standing(
            Layers layers, RoughCover cover, double overlapPenalty, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Model model = cover.toModel(layers, Search.LEAST_BACKGROUND, scratch, workers);
            ModelFit.step(model, scratch, workers);
            model.fitBackground(Search.LEAST_BACKGROUND);
            return of(model, overlapPenalty, true, arena, workers);
        }
    }

    private static Attempt of(Model model, double overlapPenalty, boolean settled, Arena arena, Workers workers) {
        model.fitPrior(overlapPenalty, true);
        return new Attempt(model.members(arena, workers), Objective.of(model, arena, workers), overlapPenalty, settled);
    }
}
