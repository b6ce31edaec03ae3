package org.neo4jitem.refinement;

import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.clustering.Louvain;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Tempering;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.Objective;
import org.neo4jitem.parallel.Workers;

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
        IntLists clusters;
        try (Arena scratch = arena.child()) {
            clusters = Louvain.members(Tempering.forSearch(start.graph(), scratch, workers), arena, workers);
        }
        return run(start, clusters, overlapPenalty, maxSweeps, arena, workers);
    }

    /** For a caller that has the nodes of each of the graph's clusters already. Closes those lists. */
    @Internal
    public static Result run(
            Start start,
            IntLists clusters,
            OptionalDouble overlapPenalty,
            int maxSweeps,
            Arena arena,
            Workers workers) {
        double penalty;
        boolean settled;
        IntLists members;
        try (Arena scratch = arena.child()) {
            Graph graph = Tempering.forSearch(start.graph(), scratch, workers);
            IntLists first = withoutGiants(start, scratch, workers);
            Model model = new Model(graph, first, start.communityLimit(), scratch, workers);
            first.close();
            RefinementStages search = new RefinementStages(model, Restraint.NONE, scratch, workers);
            search.open(clusters);
            clusters.close();
            penalty = overlapPenalty.orElseGet(() -> PenaltyChoice.of(model, workers));
            search.setOverlapPenalty(penalty);
            workers.monitor().progress(0.4);
            search.widen();
            workers.monitor().progress(0.65);
            search.sharpen();
            settled = search.converge(maxSweeps);
            members = model.members(arena, workers);
        }
        return Finishing.of(members, start.graph(), Restraint.NONE, arena, workers)
                .asResult(penalty, settled);
    }

    /** Makes a community of each component that has edges but no member of one. Closes the result's lists. */
    @Internal
    public static Result withAllComponents(Result result, Graph graph, Arena arena, Workers workers) {
        try (IntLists memberships = result.memberships()) {
            return Stragglers.place(memberships, result.communityLimit(), graph, arena, workers)
                    .asResult(result.overlapPenalty(), result.settled());
        }
    }

    /**
     * Numbers the communities by their first nodes, so that those of one tile are near each other in memory. One that
     * holds most of the graph is left out: it would only stand in for the background, and hide all others.
     */
    private static IntLists withoutGiants(Start start, Arena arena, Workers workers) {
        Graph graph = start.graph();
        IntLists memberships = start.memberships();
        try (LongArray degrees = arena.longs(start.communityLimit());
                IntArray numbers = arena.unclearedInts(start.communityLimit())) {
            int count = 0;
            for (int node = 0; node < graph.nodeCount(); node++) {
                for (long at = memberships.start(node), end = memberships.end(node); at < end; at++) {
                    if (degrees.add(memberships.get(at), Math.max(1, graph.degree(node))) == 0) {
                        numbers.set(memberships.get(at), count++);
                    }
                }
            }
            return firstMemberships(
                    memberships,
                    community -> degrees.get(community) <= graph.edgeCount() ? numbers.get(community) : -1,
                    arena,
                    workers);
        }
    }

    /** Each node's first communities, as many as the search allows, by new numbers. One without is left out. */
    static IntLists firstMemberships(IntLists memberships, IntUnaryOperator numbers, Arena arena, Workers workers) {
        return ListBuilder.build(memberships.count(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            long full = start + Objective.MAX_MEMBERSHIPS;
            for (long at = memberships.start(node), end = memberships.end(node); at < end && out.size() < full; at++) {
                int number = numbers.applyAsInt(memberships.get(at));
                if (number >= 0) {
                    out.add(number);
                }
            }
            out.values().sort(start, out.size());
        });
    }
}
