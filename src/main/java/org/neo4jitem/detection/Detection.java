package org.neo4jitem.detection;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.cover.Importance;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.guidance.SeedValues;
import org.neo4jitem.search.levels.Levels;
import org.neo4jitem.search.types.TypeFit;

/**
 * The result of a run. Its arrays live as long as the arena that the run was given.
 *
 * @param didConverge whether the run settled by itself, before the limit on iterations ended it
 * @param overlapPenalty the one that the refinement used; empty without refinement
 */
@PublicApi
public record Detection(
        Graph graph,
        Explanation explanation,
        int seedCount,
        int ranIterations,
        boolean didConverge,
        OptionalDouble overlapPenalty,
        Set<Finding> findings,
        LeftOut leftOut,
        Levels hierarchy,
        List<TypeFit> types,
        SeedValues seedValues) {

    /** Something about the graph that a user should hear of. */
    public enum Finding {
        /** There are edges but no triangle, so nothing can be a seed. Only without refinement. */
        NO_TRIANGLES,
        /** There are triangles, but none gave a seed. Only without refinement. */
        NO_SEEDS,
        /** The graph has no more structure than a random one with its degrees. */
        NO_STRUCTURE,
        /** One community holds most of the nodes, and so says little. */
        ONE_DOMINATES
    }

    /** The levels of communities that the graph has, at least 1. */
    public int levelCount() {
        return hierarchy.levelCount();
    }

    /**
     * The same run with the communities of a level, from 0 up to but not including {@link #levelCount}. The run's
     * workers must still be open.
     */
    public Detection atLevel(int level) {
        return new Detection(
                graph,
                hierarchy.explanation(level),
                seedCount,
                ranIterations,
                didConverge,
                overlapPenalty,
                findings,
                leftOut,
                hierarchy,
                types,
                level == 0 ? seedValues : SeedValues.NONE);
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
        try (IntArray communities = edgeCommunities(arena, workers)) {
            return Importance.of(cover(), graph, communities, arena, workers);
        }
    }
}
