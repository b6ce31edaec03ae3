package org.neo4jitem.search.clustering;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * A part of a graph made of whole clusters, evenly spaced by volume, so that it keeps most of its nodes' edges.
 *
 * @param nodes for each node of the sample that of the whole graph
 * @param clusters the sample's clusters, in its own numbers
 */
public record ClusterSample(Graph graph, IntVector nodes, IntLists clusters) {
    /** About {@code edges} edges, or one cluster if that has more. {@code clusters} lists the nodes of each. */
    public static ClusterSample of(Graph whole, IntLists clusters, int edges, Arena arena, Workers workers) {
        double share = (double) edges / Math.max(1, whole.edgeCount());
        IntVector nodes = new IntVector(arena);
        try (IntVector starts = new IntVector(arena)) {
            double owed = 1;
            for (int cluster = 0; cluster < clusters.count(); cluster++) {
                double volume = 0;
                for (long at = clusters.start(cluster), end = clusters.end(cluster); at < end; at++) {
                    volume += whole.degree(clusters.get(at));
                }
                if (owed > 0) {
                    starts.add(nodes.intSize());
                    nodes.addAll(clusters, cluster);
                    owed -= volume;
                }
                owed += share * volume;
            }
            starts.add(nodes.intSize());
            IntLists own = ListBuilder.build(starts.intSize() - 1, arena, workers, (worker, cluster, out) -> {
                for (int node = starts.get(cluster); node < starts.get(cluster + 1L); node++) {
                    out.add(node);
                }
            });
            return new ClusterSample(
                    GraphBuilder.induced(whole, nodes, (node, arc) -> true, arena, workers), nodes, own);
        }
    }
}
