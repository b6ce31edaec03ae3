package org.neo4jitem.detection;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.TriangleSample;

/**
 * The range in which a call's peak of native memory falls, the projected graph included.
 *
 * <p>The least is what seeding always holds at once: the graph, the documents and the edges' scores. The most adds the
 * EM's model and the memberships, whose sizes depend on the communities found, and what writing them takes.
 */
public record MemoryEstimate(long bytesMin, long bytesMax) {
    private static final long GRAPH_NODE = 8;
    private static final long GRAPH_EDGE = 24;
    private static final long WEIGHTED_EDGE = 8;
    private static final long SEEDING_NODE = 16;
    private static final long SEEDING_EDGE = 32;
    private static final long SEEDING_TRIANGLE = 12;

    private static final long MOST_NODE = 150;
    private static final long MOST_NODE_AND_THREAD = 12;
    private static final long MOST_CROWDED_NODE = 1024;
    private static final long MOST_EDGE = 90;
    private static final long MOST_WEIGHTED_EDGE = 130;
    private static final long MOST_TRIANGLE = 24;
    private static final long MOST_THREAD = 1 << 16;

    private static final long ASSUMED_TRIANGLES = 10;

    /** From a projected graph, whose triangles are sampled. */
    public static MemoryEstimate of(Graph graph, Settings settings, int concurrency) {
        return of(graph.nodeCount(), graph.edgeCount(), TriangleSample.of(graph), graph.isWeighted(), concurrency)
                .allowingFor(settings, graph.nodeCount());
    }

    /** From counts alone. The range allows for up to ten triangles for each relationship; dense graphs have more. */
    public static MemoryEstimate ofCounts(
            long nodes, long relationships, boolean weighted, Settings settings, int concurrency) {
        TriangleSample triangles = new TriangleSample(0, ASSUMED_TRIANGLES * relationships);
        return of(nodes, relationships, triangles, weighted, concurrency).allowingFor(settings, nodes);
    }

    /** The least that seeding adds to a graph that is already in memory. */
    static long leastBeyond(Graph graph) {
        return seeding(
                graph.nodeCount(), graph.edgeCount(), TriangleSample.of(graph).low());
    }

    /** A penalty below 1 rewards memberships, so that every node may come to have the most allowed. */
    private MemoryEstimate allowingFor(Settings settings, long nodes) {
        boolean crowded = settings.overlapPenalty().orElse(1) < 1;
        return new MemoryEstimate(bytesMin, bytesMax + (crowded ? MOST_CROWDED_NODE * nodes : 0));
    }

    private static long seeding(long nodes, long edges, long triangles) {
        return SEEDING_NODE * nodes + SEEDING_EDGE * edges + SEEDING_TRIANGLE * triangles;
    }

    private static MemoryEstimate of(long nodes, long edges, TriangleSample triangles, boolean weighted, int threads) {
        // With weights only the strong edges are seeded, and they may be few.
        long least = GRAPH_NODE * nodes
                + GRAPH_EDGE * edges
                + (weighted ? WEIGHTED_EDGE * edges : seeding(nodes, edges, triangles.low()));
        long most = (MOST_NODE + MOST_NODE_AND_THREAD * threads) * nodes
                + (weighted ? MOST_WEIGHTED_EDGE : MOST_EDGE) * edges
                + MOST_TRIANGLE * triangles.high()
                + MOST_THREAD * threads;
        return new MemoryEstimate(least, most);
    }
}
