package org.neo4jitem.search.refinement;

import org.neo4jitem.graph.Graph;

/**
 * How much search a graph can afford. It depends on the graph's size alone, so the result does not depend on the
 * machine.
 *
 * @param starts the most searches, of which the best by the objective is kept
 * @param rounds how often each tries every kind of birth
 */
record Budget(int starts, int rounds) {
    static final Budget LEAST = new Budget(1, 1);
    /** A smaller graph gets a second round, and more starts with the root of the ratio, so it still takes less time. */
    private static final double LARGE_EDGES = 120_000;

    private static final int MOST_STARTS = 4;

    /** Whether a graph gets only one search of one round. */
    static boolean isLarge(Graph graph) {
        return graph.edgeCount() >= LARGE_EDGES;
    }

    /** Whether dense groups are looked for again at the end of each round, which takes a sixth of a search. */
    static boolean looksTwice(Graph graph) {
        return graph.edgeCount() < 4 * LARGE_EDGES;
    }

    static Budget of(Graph graph) {
        double spare = Math.sqrt(LARGE_EDGES / Math.max(1, graph.edgeCount()));
        return new Budget((int) Math.max(1, Math.min(MOST_STARTS, spare)), isLarge(graph) ? 1 : 2);
    }
}
