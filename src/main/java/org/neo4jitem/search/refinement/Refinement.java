package org.neo4jitem.search.refinement;

import java.util.OptionalDouble;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Louvain;
import org.neo4jitem.search.finish.Finished;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * Improves a cover by fitting the model of {@link Objective} to the graph. In the result every community is connected,
 * and every node with an edge is in one. Near-linear in the edges, and the same at any concurrency.
 */
public final class Refinement {
    /**
     * What to refine.
     *
     * @param backbone not used
     * @param memberships for each node its communities, ascending and below {@code communityLimit}
     * @param th not used
     */
    public record Start(Graph graph, Graph backbone, IntLists memberships, int communityLimit, double th) {}

    /**
     * The refined cover.
     *
     * @param settled whether the last stage ended by itself
     */
    public record Result(IntLists memberships, int communityLimit, double overlapPenalty, boolean settled) {}

    private Refinement() {}

    /** The overlap penalty is chosen from the graph unless given. The last stage sweeps {@code maxSweeps} at most. */
    public static Result run(Start start, OptionalDouble overlapPenalty, int maxSweeps, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Graph graph = LightEdges.forSearch(start.graph(), scratch, workers);
            Attempt attempt = Attempt.from(
                    Layers.single(graph),
                    RoughCover.of(start.memberships(), start.communityLimit(), scratch, workers),
                    Louvain.members(graph, scratch, workers),
                    new Attempt.Terms(overlapPenalty, maxSweeps, Rules.NONE),
                    scratch,
                    workers);
            Finished finished = Finishing.of(attempt.members(), Layers.single(graph), Rules.NONE, scratch, workers)
                    .placedIn(start.graph(), Rules.NONE, arena, workers);
            return new Result(
                    finished.memberships(), finished.communityLimit(), attempt.overlapPenalty(), attempt.settled());
        }
    }
}
