package org.neo4jitem.graph;

import java.util.Arrays;
import java.util.List;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Sums the weights of repeated pairs and scales them to a mean of 1. The sums are integers, in fractions of the largest
 * weight, so neither the order of the pairs nor the unit of the weights reaches the result.
 */
public final class WeightSums {
    private static final double SUM_LIMIT = 0x1p62;

    private WeightSums() {}

    static Graph attach(Graph graph, List<EdgeList> lists, Arena arena, Workers workers) {
        try (LongArray sums = sumByEdge(graph, lists, arena, workers)) {
            int edgeCount = graph.edgeCount();
            double mean = workers.sum(edgeCount, (worker, from, to) -> {
                        long sum = 0;
                        for (int edge = from; edge < to; edge++) {
                            sum += sums.get(edge);
                        }
                        return (double) sum;
                    })
                    / edgeCount;
            FloatArray weights = arena.floats(2L * edgeCount);
            double unequal = workers.sum(graph.nodeCount(), (worker, from, to) -> {
                int count = 0;
                for (long arc = graph.firstArc(from), end = graph.firstArc(to); arc < end; arc++) {
                    weights.set(arc, (float) (sums.get(graph.edge(arc)) / mean));
                    count |= weights.get(arc) == 1 ? 0 : 1;
                }
                return count;
            });
            if (unequal == 0) {
                weights.close();
                return graph;
            }
            return graph.withWeights(weights);
        }
    }

    /** The mean weight of the pairs, or 1 if there is none. */
    public static double mean(List<EdgeList> lists, Workers workers) {
        long count = lists.stream().mapToLong(EdgeList::size).sum();
        double largest = largest(lists, workers);
        double units = units(count);
        long sum = 0;
        for (EdgeList list : lists) {
            for (long pair = 0; pair < list.size(); pair++) {
                sum += inUnits(list.weight(pair), largest, units);
            }
        }
        return count == 0 ? 1 : largest * (sum / SUM_LIMIT);
    }

    /** How many units the largest weight has, so that the sum of all fits a long. */
    public static double units(long pairCount) {
        return SUM_LIMIT / (double) pairCount;
    }

    public static long inUnits(double weight, double largest, double units) {
        return Math.max(1, Math.round(weight / largest * units));
    }

    private static double largest(List<EdgeList> lists, Workers workers) {
        double[] largestByWorker = new double[workers.concurrency()];
        for (EdgeList list : lists) {
            workers.forRanges((int) list.size(), (worker, from, to) -> {
                double largest = largestByWorker[worker];
                for (int pair = from; pair < to; pair++) {
                    largest = Math.max(largest, list.weight(pair));
                }
                largestByWorker[worker] = largest;
            });
        }
        return Arrays.stream(largestByWorker).max().orElseThrow();
    }

    private static LongArray sumByEdge(Graph graph, List<EdgeList> lists, Arena arena, Workers workers) {
        double largest = largest(lists, workers);
        double units = units(lists.stream().mapToLong(EdgeList::size).sum());
        LongArray sums = arena.longs(graph.edgeCount());
        for (EdgeList list : lists) {
            workers.forRanges((int) list.size(), (worker, from, to) -> {
                for (int pair = from; pair < to; pair++) {
                    int edge = graph.edge(graph.arcBetween(list.source(pair), list.target(pair)));
                    sums.addAtomically(edge, inUnits(list.weight(pair), largest, units));
                }
            });
        }
        return sums;
    }
}
