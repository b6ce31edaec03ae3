package org.neo4jitem.detection;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.TriangleSample;

/** The range in which a call's peak of native memory falls, the projected graph included. */
public record MemoryEstimate(long bytesMin, long bytesMax) {
    /** From a projected graph, whose triangles are sampled. */
    public static MemoryEstimate of(Graph graph, Settings settings, int concurrency) {
        return of(graph.nodeCount(), graph.edgeCount(), TriangleSample.of(graph), graph.isWeighted(), concurrency);
    }

    /** From counts alone. The range allows for up to ten triangles for each relationship; dense graphs have more. */
    public static MemoryEstimate ofCounts(
            long nodes, long relationships, boolean weighted, Settings settings, int concurrency) {
        return of(nodes, relationships, new TriangleSample(0, 10 * relationships), weighted, concurrency);
    }

    /** The least that detection adds to a graph that is already projected. */
    static long leastBeyond(Graph graph) {
        return 16L * graph.nodeCount()
                + 24L * graph.edgeCount()
                + 12 * TriangleSample.of(graph).low();
    }

    private static MemoryEstimate of(long nodes, long edges, TriangleSample triangles, boolean weighted, int threads) {
        long least = 24 * nodes + 48 * edges + 12 * triangles.low();
        long most = (160 + 16L * threads) * nodes + (weighted ? 140 : 100) * edges + 26 * triangles.high();
        return new MemoryEstimate(least, most + 65_536L * threads);
    }
}
