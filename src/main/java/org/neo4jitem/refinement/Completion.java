package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * The last step: a node also joins each community of two or more whose members are all its neighbours. The model alone
 * misses that for a hub, and for a small group beside a large one, because it divides a node's edges equally.
 */
final class Completion {
    private final Graph backbone;
    private final IntSets sets;
    private final IntLists members;
    private final Workers workers;

    private Completion(Graph backbone, IntSets sets, IntLists members, Workers workers) {
        this.backbone = backbone;
        this.sets = sets;
        this.members = members;
        this.workers = workers;
    }

    /** For each node its communities, ascending. Only the backbone's edges can make a node join. */
    static IntLists of(Mixture mixture, Graph backbone, Arena arena, Workers workers) {
        IntSets sets = mixture.sets();
        try (Arena scratch = arena.child()) {
            Completion completion = new Completion(backbone, sets, mixture.members(scratch, workers), workers);
            IntLists joined = ListBuilder.build(
                            mixture.communityLimit(),
                            scratch,
                            workers,
                            (worker, community, out) -> completion.appendJoiners(community, out))
                    .transpose(backbone.nodeCount(), scratch, workers);
            return ListBuilder.build(backbone.nodeCount(), arena, workers, (worker, node, out) -> {
                long start = out.size();
                sets.appendTo(node, out);
                out.addAll(joined, node);
                out.values().sort(start, out.size());
            });
        }
    }

    // A joiner is a neighbour of every member, so the shortest list of neighbours has them all.
    private void appendJoiners(int community, IntVector out) {
        if (members.size(community) < 2) {
            return;
        }
        int member = members.peek(community);
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            member = backbone.outranks(member, members.get(at)) ? members.get(at) : member;
        }
        for (long arc = backbone.firstArc(member), end = backbone.endArc(member); arc < end; arc++) {
            int node = backbone.neighbour(arc);
            if (!sets.contains(node, community) && touchesAll(node, community)) {
                out.add(node);
            }
        }
    }

    private boolean touchesAll(int node, int community) {
        workers.check();
        boolean all = backbone.degree(node) >= members.size(community);
        for (long at = members.start(community), end = members.end(community); all && at < end; at++) {
            all = backbone.arcBetween(node, members.get(at)) >= 0;
        }
        return all;
    }
}
