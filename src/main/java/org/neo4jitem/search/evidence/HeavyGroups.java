package org.neo4jitem.search.evidence;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.Randomness;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/**
 * The scores of a matcher, or the like: heavy edges make pairs and other groups too small for the search to weigh, and
 * far lighter ones run between them. Those must not join the groups.
 */
public final class HeavyGroups {
    /** The geometric means of the two classes of weights are at least this factor apart. */
    private static final double GAP = 3;
    /** Half of the nodes with a heavy edge are in components of this size at most. */
    private static final int SMALL = 8;
    /** Among light edges without triangles, it is enough that this share of the nodes has a heavy one. */
    private static final double SOME = 0.1;

    private HeavyGroups() {}

    /**
     * The heavy edges of such a graph. Unless pairs are wanted, most nodes must have one, and the light edges must show
     * no groups of their own, as friends around couples do.
     */
    public static Optional<Graph> of(PropertyGraph whole, boolean wantsPairs, Arena arena, Workers workers) {
        Graph graph = whole.graph();
        if (!graph.isWeighted() || !whole.isPlain() || whole.hasNonMembers()) {
            return Optional.empty();
        }
        double bar = LightEdges.bar(graph);
        try (Arena scratch = arena.child()) {
            Graph heavy = GraphBuilder.filtered(graph, (node, arc) -> graph.weight(arc) > bar, scratch, workers);
            IntLists groups = Partition.components(heavy, scratch, workers).members(scratch, workers);
            long inSmall = IntStream.range(0, groups.count())
                    .map(groups::size)
                    .filter(size -> size <= SMALL)
                    .sum();
            if (2 * inSmall <= groups.totalSize()) {
                return Optional.empty();
            }
            Graph light = GraphBuilder.filtered(graph, (node, arc) -> graph.weight(arc) <= bar, scratch, workers);
            long linked = IntStream.range(0, graph.nodeCount())
                    .filter(node -> graph.degree(node) > 0)
                    .count();
            boolean most = 2 * groups.totalSize() > linked;
            boolean stray = groups.totalSize() > SOME * linked && !Randomness.isClustered(light);
            return meanLog(heavy) - meanLog(light) > Math.log(GAP) && (wantsPairs ? most || stray : most && stray)
                    ? Optional.of(GraphBuilder.subgraph(graph, (node, arc) -> graph.weight(arc) > bar, arena, workers))
                    : Optional.empty();
        }
    }

    private static double meanLog(Graph graph) {
        return LongStream.range(0, 2L * graph.edgeCount())
                .mapToDouble(arc -> Math.log(graph.weight(arc)))
                .average()
                .orElse(0);
    }
}
