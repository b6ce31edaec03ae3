package org.neo4jitem.graph;

import java.util.SplittableRandom;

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
        int samples = Math.min(EDGES, edgeCount);
        SplittableRandom random = new SplittableRandom(0);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < samples; i++) {
            double order = estimateOrder(graph, samples == edgeCount ? i : random.nextInt(edgeCount), random);
            sum += order;
            squares += order * order;
        }
        double mean = sum / samples;
        double margin = STANDARD_ERRORS * Math.sqrt(Math.max(0, squares / samples - mean * mean) / samples);
        return new TriangleSample(
                (long) (Math.max(0, mean - margin) * edgeCount / 3), (long) Math.ceil((mean + margin) * edgeCount / 3));
    }

    private static double estimateOrder(Graph graph, int edge, SplittableRandom random) {
        boolean sourceIsLarger = graph.outranks(graph.source(edge), graph.target(edge));
        int larger = sourceIsLarger ? graph.source(edge) : graph.target(edge);
        int smaller = sourceIsLarger ? graph.target(edge) : graph.source(edge);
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
