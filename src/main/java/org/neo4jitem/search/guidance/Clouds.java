package org.neo4jitem.search.guidance;

import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/**
 * Finds the components that are one cloud: a likelihood would cut them into patches, but the edges across the cuts are
 * in triangles much as the others are. That is weak evidence, so it counts only where components are the graph's parts.
 */
final class Clouds {
    /** The components are parts if those beside the largest hold this share of the nodes, without the tiny ones. */
    private static final double BESIDE_LARGEST = 0.05;

    private static final double TINY = 0.01;
    private static final int FEWEST_NODES = 10;

    /** In a cloud, the ends of a cut edge have this share of the common neighbours that those of another have. */
    private static final double SEAMLESS = 0.42;

    private static final int SAMPLE = 10_000;

    private Clouds() {}

    /** The clusters, with those of each cloud as one. */
    static Partition joined(Graph graph, Partition clusters, int mostSize, Arena arena, Workers workers) {
        Partition components = Partition.components(graph, arena, workers);
        int[] large = IntStream.range(0, components.count())
                .map(components.members(arena, workers)::size)
                .filter(size -> size >= Math.max(FEWEST_NODES, TINY * graph.nodeCount()))
                .sorted()
                .toArray();
        if (IntStream.range(0, large.length - 1).map(i -> large[i]).sum() <= BESIDE_LARGEST * graph.nodeCount()
                || large[large.length - 1] > mostSize) {
            return clusters;
        }
        // For each component, a sum or a count for the edges inside clusters, and then one for those between.
        DoubleArray shares = arena.doubles(2L * components.count());
        DoubleArray edges = arena.doubles(2L * components.count());
        for (long arc = 0; arc < 2L * graph.edgeCount(); arc += graph.edgeCount() / SAMPLE + 1) {
            workers.check();
            int source = graph.owner(arc);
            int target = graph.neighbour(arc);
            long at = 2L * components.of(source) + (clusters.of(source) == clusters.of(target) ? 0 : 1);
            shares.add(
                    at, graph.outranks(source, target) ? common(graph, target, source) : common(graph, source, target));
            edges.add(at, 1);
        }
        IntArray labels = clusters.copy(arena).parts();
        for (int node = 0; node < graph.nodeCount(); node++) {
            long at = 2L * components.of(node);
            if (at >= 0 && shares.get(at + 1) * edges.get(at) > SEAMLESS * shares.get(at) * edges.get(at + 1)) {
                labels.set(node, clusters.count() + components.of(node));
            }
        }
        return Partition.ofLabels(labels, clusters.count() + components.count(), arena);
    }

    /** The share of the larger end's neighbours that the smaller has too. */
    private static double common(Graph graph, int smaller, int larger) {
        double count = 0;
        for (long arc = graph.firstArc(smaller), end = graph.endArc(smaller); arc < end; arc++) {
            count += graph.arcBetween(larger, graph.neighbour(arc)) >= 0 ? 1 : 0;
        }
        return count / graph.degree(larger);
    }
}
