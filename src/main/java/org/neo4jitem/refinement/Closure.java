package org.neo4jitem.refinement;

import java.util.SplittableRandom;
import org.neo4jitem.graph.Graph;

/**
 * Tests the model against the graph. In the model, two neighbours of a node that share no community are linked only by
 * the background. Where friends of friends tend to connect, they are linked more often; edges are then not the
 * independent evidence that the model takes them for, and it sees overlap that is not there.
 */
final class Closure {
    private static final int PAIRS = 32_768;
    /** Pairs assumed beforehand to agree with the model, so that a handful cannot decide. */
    private static final double PSEUDO_PAIRS = 50;

    private Closure() {}

    /**
     * How much more often than the model expects such neighbours are linked, as a share of how often neighbours within
     * a community are. About 0 where the model holds.
     */
    static double excess(Mixture mixture) {
        Graph graph = mixture.graph();
        SplittableRandom random = new SplittableRandom(0);
        double apart = PSEUDO_PAIRS;
        double surplus = 0;
        double together = 1;
        double linkedTogether = 1;
        for (int i = 0; i < PAIRS; i++) {
            int edge = random.nextInt(graph.edgeCount());
            int centre = i % 2 == 0 ? graph.source(edge) : graph.target(edge);
            int first = i % 2 == 0 ? graph.target(edge) : graph.source(edge);
            int second = graph.neighbour(graph.firstArc(centre) + random.nextInt(graph.degree(centre)));
            if (first != second) {
                int linked = graph.arcBetween(first, second) >= 0 ? 1 : 0;
                if (mixture.sharedRate(first, second) > 0) {
                    together++;
                    linkedTogether += linked;
                } else {
                    double chance = (double) graph.degree(first) * graph.degree(second) / (2.0 * graph.edgeCount());
                    apart++;
                    surplus += linked - Math.min(1, mixture.background() * chance);
                }
            }
        }
        return Math.max(0, surplus / apart / (linkedTogether / together));
    }
}
