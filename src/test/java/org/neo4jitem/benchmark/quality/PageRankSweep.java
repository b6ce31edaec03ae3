package org.neo4jitem.benchmark.quality;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;

/**
 * The usual way to one community around a node (Andersen, Chung and Lang 2006): an approximate personalised PageRank,
 * and of the nodes in the order of rank over degree the first so many that have the least conductance. Unweighted.
 */
final class PageRankSweep {
    private static final double RESTART = 0.15;
    private static final double TOLERANCE = 1e-5;

    private PageRankSweep() {}

    /** The members, ascending, of which there are at most {@code maxSize}. */
    static int[] of(Graph graph, int source, int maxSize) {
        double[] rank = rank(graph, source);
        int[] order = IntStream.range(0, rank.length)
                .filter(node -> rank[node] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -rank[node] / graph.degree(node)))
                .limit(maxSize)
                .mapToInt(node -> node)
                .toArray();
        boolean[] inside = new boolean[rank.length];
        double volume = 0;
        double cut = 0;
        double least = Double.POSITIVE_INFINITY;
        int size = 0;
        for (int i = 0; i < order.length; i++) {
            inside[order[i]] = true;
            volume += graph.degree(order[i]);
            for (long arc = graph.firstArc(order[i]); arc < graph.endArc(order[i]); arc++) {
                cut += inside[graph.neighbour(arc)] ? -1 : 1;
            }
            double conductance = cut / Math.min(volume, 2.0 * graph.edgeCount() - volume);
            if (conductance < least) {
                least = conductance;
                size = i + 1;
            }
        }
        return Arrays.stream(order, 0, size).sorted().toArray();
    }

    private static double[] rank(Graph graph, int source) {
        double[] rank = new double[graph.nodeCount()];
        double[] residue = new double[rank.length];
        IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
        residue[source] = 1;
        queue.enqueue(source);
        while (!queue.isEmpty()) {
            int node = queue.dequeueInt();
            double passed = (1 - RESTART) * residue[node] / graph.degree(node);
            rank[node] += RESTART * residue[node];
            residue[node] = 0;
            for (long arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                int other = graph.neighbour(arc);
                double bar = TOLERANCE * graph.degree(other);
                if (residue[other] < bar && residue[other] + passed >= bar) {
                    queue.enqueue(other);
                }
                residue[other] += passed;
            }
        }
        return rank;
    }
}
