package org.neo4jitem.search.refinement;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Model;

/**
 * Chooses the overlap penalty from the {@link ExcessTriangles} that a fit leaves. That fit does not depend on the
 * penalty, so giving the chosen one repeats the result.
 */
final class PenaltyChoice {
    private static final int SAMPLED_EDGES = 20_000;
    /** The excess at which the penalty is 2. It rises from 1 with the square, since a rough fit leaves a little. */
    private static final double DOUBLING_EXCESS = 1.8;
    /** Beyond this, communities merge to spare their members a second one. */
    private static final double MOST = 2.6;

    private PenaltyChoice() {}

    /** In tenths, so that a small change of the graph seldom moves it. */
    static double of(Model model, Arena arena, Workers workers) {
        double excess = Math.max(0, ExcessTriangles.perEdge(model, SAMPLED_EDGES, arena, workers));

        return Math.rint(10 * Math.min(MOST, 1 + Math.pow(excess / DOUBLING_EXCESS, 2))) / 10;
    }
}
