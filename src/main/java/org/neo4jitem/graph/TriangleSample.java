package org.neo4jitem.graph;

import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Bounds on a graph's triangles from a fixed sample of its edges, four standard errors wide on each side. */
public record TriangleSample(long low, long high) {
    private static final int EDGES = 4096;
    private static final int NEIGHBOURS = 128;
    private static final double STANDARD_ERRORS = 4;

    public static TriangleSample of(Graph graph) {
        int edgeCount = graph.edgeCount();
        if (edgeCount == 0) {
            return new TriangleSample(0, 0);
        }
        SplittableRandom random = new SplittableRandom(0);
        long[] arcs = edgeCount > EDGES
                ? random.longs(EDGES, 0, 2L * edgeCount).toArray()
                : LongStream.range(0, 2L * edgeCount)
                        .filter(arc -> graph.owner(arc) < graph.neighbour(arc))
                        .toArray();
        int samples = arcs.length;
        double sum = 0;
        double squares = 0;
        for (long arc : arcs) {
            double order = estimateOrder(graph, graph.owner(arc), graph.neighbour(arc), random);
            sum += order;
            squares += order * order;
        }
        double mean = sum / samples;
        double margin = STANDARD_ERRORS * Math.sqrt(Math.max(0, squares / samples - mean * mean) / samples);
        return new TriangleSample(
                (long) (Math.max(0, mean - margin) * edgeCount / 3), (long) Math.ceil((mean + margin) * edgeCount / 3));
    }

    private static double estimateOrder(Graph graph, int node, int other, SplittableRandom random) {
        int larger = graph.outranks(node, other) ? node : other;
        int smaller = larger == node ? other : node;
        int degree = graph.degree(smaller);
        int tried = Math.min(NEIGHBOURS, degree);
        int common = 0;
        for (int i = 0; i < tried; i++) {
            int neighbour = graph.neighbour(graph.firstArc(smaller) + (tried == degree ? i : random.nextInt(degree)));
            common += graph.arcBetween(larger, neighbour) >= 0 ? 1 : 0;
        }
        return (double) common * degree / tried;
    }
}
