package org.neo4jitem.search.refinement;

import java.util.Optional;
import java.util.OptionalDouble;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.finish.Finished;
import org.neo4jitem.search.finish.Finishing;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Restraint;
import org.neo4jitem.search.rules.Rules;
import org.neo4jitem.search.rules.SizeLimits;

/** Continues from a finished cover, and changes only what the graph's changes justify. */
public final class Resumption {
    private final Layers layers;
    private final Graph graph;
    private final IntLists memberships;
    private final int communityCount;
    private final Optional<Bits> changed;

    /**
     * @param memberships for each node its communities, ascending and below {@code communityCount}
     * @param changed the nodes whose edges have changed since; if that is not known, all are looked at, reluctantly
     */
    public Resumption(Layers layers, Graph graph, IntLists memberships, int communityCount, Optional<Bits> changed) {
        this.layers = layers;
        this.graph = graph;
        this.memberships = memberships;
        this.communityCount = communityCount;
        this.changed = changed;
    }

    /** Like {@link Refinement#run}. The search lets no community outgrow the limits. */
    public Refinement.Result run(
            OptionalDouble overlapPenalty, SizeLimits limits, int maxSweeps, Arena arena, Workers workers) {
        return run(
                overlapPenalty,
                new Restraint(memberships, communityCount, changed, limits, arena),
                maxSweeps,
                arena,
                workers);
    }

    /** The same under any rules. */
    public Refinement.Result run(
            OptionalDouble overlapPenalty, Rules rules, int maxSweeps, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Attempt attempt = search(overlapPenalty, maxSweeps, rules, scratch, workers);

            Finished finished = Finishing.of(attempt.members(), layers, rules, scratch, workers)
                    .placedIn(graph, rules, arena, workers);
            return new Refinement.Result(
                    finished.memberships(), finished.communityLimit(), attempt.overlapPenalty(), attempt.settled());
        }
    }

    private Attempt search(OptionalDouble overlapPenalty, int maxSweeps, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Model model = new RoughCover(
                            RoughCover.first(memberships, community -> community, scratch, workers), communityCount)
                    .toModel(layers, Search.LEAST_BACKGROUND, scratch, workers);
            Search search = new Search(model, rules, scratch, workers);
            search.resume();
            double penalty = overlapPenalty.orElseGet(() -> PenaltyChoice.of(model, scratch, workers));
            search.setOverlapPenalty(penalty);
            search.review();
            boolean settled = search.converge(maxSweeps);
            return new Attempt(withHubs(model, arena, workers), Double.NaN, penalty, settled);
        }
    }

    /** The model's members, and the hubs in those of their communities that were too many for the search. */
    private IntLists withHubs(Model model, Arena arena, Workers workers) {
        NodeTable nodes = model.nodes();
        return Grouping.group(model.communities().limit(), graph.nodeCount(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                for (long at = nodes.start(node), end = at + nodes.size(node); at < end; at++) {
                    groups.add(nodes.community(at), node);
                }
                for (long at = memberships.start(node) + Objective.MAX_MEMBERSHIPS; at < memberships.end(node); at++) {
                    if (!nodes.contains(node, memberships.get(at))) {
                        groups.add(memberships.get(at), node);
                    }
                }
            }
        });
    }
}
