package org.neo4jitem.call.analysis;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/** The rows of {@code item.relationships}: one for each pair of real nodes, or for each way that its links point. */
public final class ExplainedPairs {
    private final PropertyGraph graph;
    private final IntArray communities;
    private final CommunityNumbers numbers;
    private final int level;

    /** A row, for any kind of node. Its components are the columns. */
    public record Row<N>(N source, N target, @Nullable Long communityId) {}

    public ExplainedPairs(Analysis analysis, Arena arena, Workers workers) {
        workers.monitor().phase("explaining relationships");
        graph = analysis.projection().properties();
        level = analysis.level();
        communities = analysis.atLevel().edgeCommunities(arena, workers);
        numbers = new CommunityNumbers(analysis, level, arena, workers);
    }

    /** An edge has two places, one for each way. */
    public long places() {
        return 2L * graph.graph().edgeCount();
    }

    /** Null if the place has no row. */
    public <N> @Nullable Row<N> row(long place, IntFunction<N> nodes) {
        Graph edges = graph.graph();
        int edge = (int) (place / 2);
        boolean backward = place % 2 == 1;
        boolean exists = backward
                ? has(edge, EdgeLinks.BACKWARD)
                : has(edge, EdgeLinks.FORWARD) || !has(edge, EdgeLinks.BACKWARD);
        if (!exists || !graph.hasRelationship(edge)) {
            return null;
        }
        return new Row<>(
                nodes.apply(backward ? edges.target(edge) : edges.source(edge)),
                nodes.apply(backward ? edges.source(edge) : edges.target(edge)),
                communities.get(edge) < 0 ? null : Long.valueOf(numbers.id(level, communities.get(edge))));
    }

    private boolean has(int edge, int way) {
        EdgeLinks links = graph.links();
        for (int link = links.first(edge); link < links.end(edge); link++) {
            if (links.way(link) == way) {
                return true;
            }
        }
        return false;
    }
}
