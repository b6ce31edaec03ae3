package org.neo4jitem.graph;

import java.util.SplittableRandom;

/**
 * Two ways in which a graph can show more structure than a random one with the same degrees. Any method finds
 * communities in a random graph too, so a graph that shows neither earns a warning.
 */
public final class Randomness {
    private static final int NODES = 4096;
    private static final int PAIRS_OF_NODE = 16;
    private static final int MAX_PAIRS = 256;
    private static final double STANDARD_ERRORS = 2.5;
    // The expected clustering is an approximation, so a large graph must beat it by a margin too.
    private static final double MIN_RATIO = 1.15;
    /** A mean clustering above this is a graph of cliques, however few nodes there are to prove it. */
    private static final double CLIQUES = 0.75;

    // Their factor is 0.97, which sparse random graphs exceed.
    private static final double RANDOM_MODULARITY = 1.2;

    private Randomness() {}

    /** Whether the mean local clustering coefficient, on an even sample of the nodes, is clearly above chance. */
    public static boolean isClustered(Graph graph) {
        SplittableRandom random = new SplittableRandom(0);
        int eligible = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            eligible += graph.degree(node) > 1 ? 1 : 0;
        }
        double density = 2.0 * graph.edgeCount() / eligible / eligible;
        int stride = eligible / NODES + 1;
        int nodes = 0;
        double observed = 0;
        double expected = 0;
        double variance = 0;
        for (int node = 0, seen = 0; node < graph.nodeCount(); node++) {
            if (graph.degree(node) > 1 && seen++ % stride == 0) {
                double pairs = graph.degree(node) * (graph.degree(node) - 1.0) / 2;
                double chance = chanceOfLink(graph, node, density, random);
                nodes++;
                double tried = Math.min(pairs, MAX_PAIRS);
                observed += linkedPairs(graph, node, random) / tried;
                expected += chance;
                // A triangle counts at each of its three corners.
                variance += 3 * chance * (1 - chance) / tried;
            }
        }
        return observed > CLIQUES * nodes
                || observed > Math.max(MIN_RATIO * expected, expected + STANDARD_ERRORS * Math.sqrt(variance));
    }

    /** Whether a modularity is well above what Reichardt and Bornholdt (2006) expect of a random graph. */
    public static boolean isModular(Graph graph, double modularity) {
        double roots = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            roots += Math.sqrt(graph.degree(node));
        }
        return modularity > RANDOM_MODULARITY * roots / (2.0 * graph.edgeCount());
    }

    /** Among all pairs of a node's neighbours, or among {@link #MAX_PAIRS} random ones if there are more. */
    private static int linkedPairs(Graph graph, int node, SplittableRandom random) {
        int degree = graph.degree(node);
        long pairs = degree * (degree - 1L) / 2;
        int linked = 0;
        for (int pair = 0; pair < Math.min(pairs, MAX_PAIRS); pair++) {
            // Each neighbour with the next, then with the one after that, and so on, meets every pair once.
            int first = pairs > MAX_PAIRS ? random.nextInt(degree) : pair % degree;
            int gap = 1 + (pairs > MAX_PAIRS ? random.nextInt(degree - 1) : pair / degree);
            int second = graph.neighbour(graph.firstArc(node) + ((long) first + gap) % degree);
            linked += graph.arcBetween(graph.neighbour(graph.firstArc(node) + first), second) >= 0 ? 1 : 0;
        }
        return linked;
    }

    /** How likely two neighbours of a node are to be linked in a random graph. */
    private static double chanceOfLink(Graph graph, int node, double density, SplittableRandom random) {
        int degree = graph.degree(node);
        double sum = 0;
        for (int i = 0; i < PAIRS_OF_NODE; i++) {
            int first = random.nextInt(degree);
            long second = (first + 1L + random.nextInt(degree - 1)) % degree;
            double freeEnds = (graph.degree(graph.neighbour(graph.firstArc(node) + first)) - 1.0)
                    * (graph.degree(graph.neighbour(graph.firstArc(node) + second)) - 1.0);
            double links = freeEnds / (2.0 * graph.edgeCount());
            // Two hubs expect several links but can have one. In a dense graph, though, the lost links fall elsewhere.
            sum += Math.max(1 - Math.exp(-links), Math.min(links, Math.min(1, density)));
        }
        return sum / PAIRS_OF_NODE;
    }
}
