package org.neo4jitem.refinement;

import java.util.Optional;
import java.util.OptionalDouble;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.Grouping;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Tempering;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.ModelFit;
import org.neo4jitem.model.NodeTable;
import org.neo4jitem.model.Objective;
import org.neo4jitem.parallel.Workers;

/** Continues from a finished cover, and changes only what the graph's changes justify. */
@Internal
public final class Resumption {
    private final Graph graph;
    private final IntLists memberships;
    private final int communityCount;
    private final Optional<Bits> changed;

    /**
     * @param memberships for each node its communities, ascending and below {@code communityCount}
     * @param changed the nodes whose edges have changed since; if that is not known, all are looked at, reluctantly
     */
    public Resumption(Graph graph, IntLists memberships, int communityCount, Optional<Bits> changed) {
        this.graph = graph;
        this.memberships = memberships;
        this.communityCount = communityCount;
        this.changed = changed;
    }

    /** Like {@link Refinement#run}. The search lets no community grow beyond {@code maxSize}. */
    public Refinement.Result run(
            OptionalDouble overlapPenalty, int maxSize, int maxSweeps, Arena arena, Workers workers) {
        Restraint restraint = Restraint.after(changed, graph.nodeCount(), communityCount, maxSize);
        double penalty;
        boolean settled;
        IntLists members;
        try (Arena scratch = arena.child()) {
            Model model;
            try (IntLists first = Refinement.firstMemberships(memberships, community -> community, scratch, workers)) {
                model = ModelFit.of(
                        Tempering.forSearch(graph, scratch, workers), first, communityCount, scratch, workers);
            }
            penalty = overlapPenalty.orElseGet(() -> PenaltyChoice.of(model, workers));
            model.fitDistricts(workers);
            workers.monitor().progress(0.2);
            RefinementStages search = new RefinementStages(model, restraint, scratch, workers);
            search.setOverlapPenalty(penalty);
            search.review();
            settled = search.converge(maxSweeps);
            members = withHubs(model, arena, workers);
        }
        return Finishing.of(members, graph, restraint, arena, workers).asResult(penalty, settled);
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
