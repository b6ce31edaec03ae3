package org.neo4jitem.detection;

import java.util.function.IntUnaryOperator;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.TriangleSample;
import org.neo4jitem.graph.property.KnownMembers;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.paper.ExpandedSeeds;

/**
 * The range in which a call's peak of native memory falls, the projected graph included.
 *
 * <p>Without refinement, the least is what seeding always holds at once: the graph, the documents and the edges'
 * scores. The most adds the EM's model and the memberships, whose sizes depend on the communities found, and what
 * writing them takes. With refinement, a dense graph is not seeded, the least is the graph and the fitted
 * model, and the most adds a copy of the graph and the search.
 */
public record MemoryEstimate(long bytesMin, long bytesMax) {
    private static final long GRAPH_NODE = 8;
    private static final long GRAPH_EDGE = 24;
    private static final long WEIGHTED_EDGE = 8;

    private static final long MOST_NODE = 150;
    private static final long MOST_NODE_AND_THREAD = 12;
    private static final long MOST_CROWDED = 2048;
    private static final long MOST_EDGE = 90;
    private static final long MOST_WEIGHTED_EDGE = 130;
    private static final long MOST_TRIANGLE = 24;
    private static final long MOST_THREAD = 1 << 16;

    private static final long MOST_LINK = 48;
    private static final long MODEL_NODE = 64;
    private static final long REFINED_NODE = 200;
    private static final long REFINED_NODE_AND_THREAD = 12;
    private static final long REFINED_EDGE = 40;
    private static final long REFINED_WEIGHTED_EDGE = 16;
    private static final long REFINED_THREAD = 1 << 16;
    /** Triangles are sampled, so a graph that is seeded may have this many times the limit. */
    private static final long SAMPLING_SLACK = 2;

    private static final long LISTED_MEMBERSHIP = 240;
    private static final long STORED_MEMBERSHIP = 70;
    private static final long LEVEL_MEMBERSHIP = 40;
    private static final long EDGES_PER_FURTHER_MEMBERSHIP = 8;

    private static final long ASSUMED_TRIANGLES = 10;

    /** From a projected graph, whose triangles are sampled. */
    public static MemoryEstimate of(Graph graph, Settings settings, int concurrency) {
        return of(graph.nodeCount(), graph.edgeCount(), graph.triangles(), graph.isWeighted(), settings, concurrency);
    }

    /** The same with what types, values, direction, non-members and known members add. */
    public static MemoryEstimate of(PropertyGraph graph, Settings settings, int concurrency) {
        Graph edges = graph.graph();
        // With direction, the search may take a node's sending and receiving halves for two nodes.
        MemoryEstimate merged = of(edges, settings, concurrency).withNodes(graph.isDirected() ? edges.nodeCount() : 0);
        merged = new MemoryEstimate(merged.bytesMin, merged.bytesMax + LISTED_MEMBERSHIP * membershipsFromLists(graph));
        return graph.isPlain() && !graph.hasNonMembers()
                ? merged
                : merged.withLinks(graph.links().count(), graph.links().isWeighted());
    }

    /**
     * The memberships that lists in the seed property may add to the usual ones. A node that is known to be in many
     * groups can draw its neighbours into all of them.
     */
    public static long membershipsFromLists(PropertyGraph whole) {
        if (whole.known().isEmpty()) {
            return 0;
        }
        KnownMembers known = whole.known().get();
        Graph graph = whole.graph();
        IntUnaryOperator further = node -> Math.max(0, known.ofNodes().size(node) - 1);
        long total = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            long near = further.applyAsInt(node);
            for (long arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                near += further.applyAsInt(graph.neighbour(arc));
            }
            total += Math.min(near, known.groupCount());
        }
        return total;
    }

    /** The range for a graph that is not plain, and has so many links. */
    public MemoryEstimate withLinks(long links, boolean weighted) {
        return new MemoryEstimate(bytesMin, bytesMax + links * (MOST_LINK + (weighted ? WEIGHTED_EDGE : 0)));
    }

    /** The range with so many numbers of vectors, whose array grows by half as they are read. */
    public MemoryEstimate withNumbers(long count) {
        return new MemoryEstimate(Math.max(bytesMin, count * Float.BYTES), bytesMax + count * Float.BYTES * 3 / 2);
    }

    private MemoryEstimate withNodes(long further) {
        return new MemoryEstimate(bytesMin, bytesMax + further * (MOST_NODE + REFINED_NODE));
    }

    /** From counts alone. The range allows for up to ten triangles for each relationship; dense graphs have more. */
    public static MemoryEstimate ofCounts(
            long nodes, long relationships, boolean weighted, Settings settings, int concurrency) {
        TriangleSample triangles = new TriangleSample(0, ASSUMED_TRIANGLES * relationships);
        return of(nodes, relationships, triangles, weighted, settings, concurrency);
    }

    /**
     * What a stored result may add to the most: the one that a warm start reads, and the levels above the lowest. A
     * level is taken to have a quarter of the communities of the one below.
     */
    public static long ofStored(long nodes, long edges, long fromLists, boolean warmStart, boolean hierarchy) {
        long memberships = nodes + edges / EDGES_PER_FURTHER_MEMBERSHIP + fromLists;
        long levels = hierarchy ? (Long.SIZE - Long.numberOfLeadingZeros(nodes)) / 2 : 0;
        return memberships * ((warmStart ? STORED_MEMBERSHIP : 0) + LEVEL_MEMBERSHIP * levels);
    }

    private static MemoryEstimate of(
            long nodes, long edges, TriangleSample triangles, boolean weighted, Settings settings, int threads) {
        long graph = GRAPH_NODE * nodes + (GRAPH_EDGE + (weighted ? WEIGHTED_EDGE : 0)) * edges;
        long most = (MOST_NODE + MOST_NODE_AND_THREAD * threads) * nodes
                + (weighted ? MOST_WEIGHTED_EDGE : MOST_EDGE) * edges
                + MOST_THREAD * threads;
        if (!settings.refine()) {
            // With weights only the strong edges are seeded, and they may be few.
            long least = graph + (weighted ? 0 : ExpandedSeeds.leastBytes(nodes, edges, triangles.low()));
            return new MemoryEstimate(least, most + MOST_TRIANGLE * triangles.high());
        }
        // A penalty below 1 rewards memberships, so that every node may come to have the most allowed.
        long crowding = settings.overlapPenalty().orElse(1) < 1 ? MOST_CROWDED * (nodes + edges) : 0;
        long search = (REFINED_NODE + REFINED_NODE_AND_THREAD * threads) * nodes
                + crowding
                + (REFINED_EDGE + (weighted ? REFINED_WEIGHTED_EDGE : 0)) * edges
                + REFINED_THREAD * threads;
        long seeded = Math.min(triangles.high(), SAMPLING_SLACK * ExpandedSeeds.MOST_TRIANGLES * edges);
        return new MemoryEstimate(graph + MODEL_NODE * nodes, most + search + MOST_TRIANGLE * seeded);
    }
}
