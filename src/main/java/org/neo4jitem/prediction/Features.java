package org.neo4jitem.prediction;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Objective;
import org.neo4jitem.model.PairRates;

/** Describes the pair of a source and one of its {@link LikelyTargets} in the numbers that a {@link Blend} weighs. */
final class Features {
    static final int COUNT = 10;
    /** Where the blend starts, and what it keeps to on a graph too small to tell better. */
    private static final double[] USUAL_WEIGHTS = {-6, 0.4, 0, 0.7, 0, 0, 0.3, 0, 0, 0};
    /** Added under each logarithm: an amount below this is as good as none. */
    private static final double FLOOR = 0.01;

    private final Evidence evidence;
    private final PairRates rates;
    private final double[] values = new double[COUNT];
    private int source;

    Features(Evidence evidence, Arena arena) {
        this.evidence = evidence;
        rates = new PairRates(evidence.model(), arena);
    }

    static double[] usualWeights() {
        return USUAL_WEIGHTS.clone();
    }

    void from(int node) {
        source = node;
        rates.from(node);
    }

    /** The shared community that adds most to the pair's rate, or -1. */
    int community(int target) {
        rates.to(target);
        return rates.strongest();
    }

    /** Valid until the next call. */
    double[] of(int target, LikelyTargets candidates) {
        Graph graph = evidence.graph();
        values[0] = 1;
        values[1] = aboveFloor(rates.to(target));
        values[2] = Math.min(1, rates.count());
        values[3] = aboveFloor(candidates.allocation(target));
        values[4] = Math.min(1, candidates.paths(target));
        values[5] = Objective.log(1.0 + candidates.paths(target));
        values[6] = aboveFloor(candidates.relayed(target));
        values[7] = Objective.log(graph.degree(source));
        values[8] = Objective.log(graph.degree(target));
        values[9] = (double) candidates.paths(target) / Math.min(graph.degree(source), graph.degree(target));
        return values;
    }

    private static double aboveFloor(double amount) {
        return Objective.log(1 + amount / FLOOR);
    }
}
