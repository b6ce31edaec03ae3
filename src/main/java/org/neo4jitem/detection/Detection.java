package org.neo4jitem.detection;

import java.util.OptionalDouble;
import java.util.Set;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Importance;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * The result of a run. Its arrays live as long as the arena that the run was given.
 *
 * @param didConverge whether the run settled by itself, before the limit on iterations ended it
 * @param overlapPenalty the one that the refinement used; empty without refinement
 */
public record Detection(
        Graph graph,
        Explanation explanation,
        int seedCount,
        int ranIterations,
        boolean didConverge,
        OptionalDouble overlapPenalty,
        Set<Finding> findings) {

    /** Something about the graph that a user should hear of. */
    public enum Finding {
        /** There are edges but no triangle, so nothing can be a seed. */
        NO_TRIANGLES,
        /** There are triangles, but none gave a seed. */
        NO_SEEDS,
        /** The graph has no more structure than a random one with its degrees. */
        NO_STRUCTURE
    }

    public Cover cover() {
        return explanation.cover();
    }

    public double modularity() {
        return explanation.modularity();
    }

    /** For each edge of the graph the community that explains it, or -1. */
    public IntArray edgeCommunities(Arena arena, Workers workers) {
        return explanation.edgeCommunities(arena, workers);
    }

    /** For each membership of the cover, how characteristic the node is of the community. */
    public DoubleArray importances(Arena arena, Workers workers) {
        try (Documents documents = Documents.of(graph, arena, workers);
                IntArray communities = edgeCommunities(arena, workers)) {
            return Importance.of(cover(), documents, communities, arena, workers);
        }
    }
}
