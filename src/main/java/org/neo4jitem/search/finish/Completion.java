package org.neo4jitem.search.finish;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * A node also joins each community whose members are all its neighbours. The model misses that for a hub, whose edges
 * the background explains well, and which may serve more communities than the search allows.
 */
final class Completion {
    /** With weights, a joiner's ties must on average be this heavy beside those of the least connected member. */
    private static final double WEIGHT_SHARE = 0.75;

    private final Graph graph;
    private final IntLists members;
    private final Workers workers;

    private Completion(Graph graph, IntLists members, Workers workers) {
        this.graph = graph;
        this.members = members;
        this.workers = workers;
    }

    static IntLists of(IntLists members, Graph graph, Rules rules, Arena arena, Workers workers) {
        Completion completion = new Completion(graph, members, workers);
        return ListBuilder.build(members.count(), arena, workers, (worker, community, out) -> {
            long start = out.size();
            out.addAll(members, community);
            if (community >= rules.fixedCount() && members.size(community) >= Objective.LEAST_SIZE) {
                completion.appendJoiners(community, rules, out);
            }
            out.values().sort(start, out.size());
        });
    }

    // A joiner is a neighbour of every member, so the shortest list of neighbours has them all.
    private void appendJoiners(int community, Rules rules, IntVector out) {
        long size = members.size(community);
        int member = members.first(community);
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            member = graph.outranks(member, members.get(at)) ? members.get(at) : member;
        }
        workers.check();
        double least = graph.isWeighted() ? WEIGHT_SHARE * meanWeight(member, community) : 0;
        for (long arc = graph.firstArc(member), end = graph.endArc(member); arc < end; arc++) {
            int node = graph.neighbour(arc);
            if (rules.isOpen(node)
                    && rules.allowsSize(community, size + 1)
                    && members.find(community, node) < 0
                    && touchesAll(node, community)
                    && meanWeight(node, community) >= least) {
                out.add(node);
                size++;
            }
        }
    }

    private boolean touchesAll(int node, int community) {
        boolean all = graph.degree(node) >= members.size(community);
        for (long at = members.start(community), end = members.end(community); all && at < end; at++) {
            all = graph.arcBetween(node, members.get(at)) >= 0;
        }
        return all;
    }

    private double meanWeight(int node, int community) {
        double sum = 0;
        int count = 0;
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            long arc = graph.arcBetween(node, members.get(at));
            if (arc >= 0) {
                sum += graph.weight(arc);
                count++;
            }
        }
        return sum / count;
    }
}
