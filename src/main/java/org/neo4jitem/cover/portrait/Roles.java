package org.neo4jitem.cover.portrait;

import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * The role of each membership, from the directed links of the node that its community explains: 4 off-heap bytes. A
 * sender sends three times what it receives, and a receiver the reverse. Where a community's links run both ways, a few
 * can point one way by chance, so there the difference must also be too large for that.
 */
public final class Roles {
    private static final Role[] ROLES = Role.values();
    private static final int ONE_SIDED = 3;
    /** Between 0.5, which links from the older to the newer node give in a cohesive group, and 1. */
    private static final double ONE_WAY_FLOW = 0.75;

    private static final double STANDARD_DEVIATIONS = 3;

    private final PropertyGraph graph;
    private final Cover whole;
    private final IntArray roles;

    public Roles(PropertyGraph graph, Explanation explanation, Arena arena, Workers workers) {
        this.graph = graph;
        whole = explanation.wholeCover();
        Cover members = explanation.cover();
        roles = arena.unclearedInts(members.membershipCount());
        try (Arena scratch = arena.child()) {
            IntArray explaining = explanation.edgeCommunities(scratch, workers);
            IntArray counts = scratch.ints(2 * whole.membershipCount());
            workers.forRanges(whole.nodeCount(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    count(node, explaining, counts);
                }
            });
            workers.forRanges(whole.communityCount(), (worker, from, to) -> {
                for (int community = from; community < to; community++) {
                    assign(community, members, counts);
                }
            });
        }
    }

    /** Of a membership of the members' cover. */
    public Role of(long membership) {
        return ROLES[roles.get(membership)];
    }

    /** Each membership has two counts: the links sent, and those received. */
    private void count(int node, IntArray explaining, IntArray counts) {
        Graph edges = graph.graph();
        EdgeLinks links = graph.links();
        for (long arc = edges.firstArc(node), end = edges.endArc(node); arc < end; arc++) {
            int edge = edges.edge(arc);
            long membership = explaining.get(edge) < 0 ? -1 : whole.membershipOf(node, explaining.get(edge));
            for (int link = links.first(edge); membership >= 0 && link < links.end(edge); link++) {
                if (links.way(link) != EdgeLinks.BOTH) {
                    counts.add(2 * membership + (links.start(link, edge) == node ? 0 : 1), 1);
                }
            }
        }
    }

    private void assign(int community, Cover members, IntArray counts) {
        Flow flow = new Flow();
        for (long member = whole.firstMember(community); member < whole.endMember(community); member++) {
            flow.add(counts.get(2 * whole.membership(member)), counts.get(2 * whole.membership(member) + 1));
        }
        boolean oneWay = flow.value() >= ONE_WAY_FLOW;
        for (long member = members.firstMember(community); member < members.endMember(community); member++) {
            long counted = 2 * whole.membershipOf(members.node(member), community);
            roles.set(
                    members.membership(member),
                    role(counts.get(counted), counts.get(counted + 1), oneWay).code());
        }
    }

    private static Role role(double sent, double received, boolean oneWay) {
        double chance = oneWay ? 0 : STANDARD_DEVIATIONS * Math.sqrt(sent + received);
        if (Math.abs(sent - received) <= chance) {
            return Role.BOTH;
        }
        return sent >= ONE_SIDED * received ? Role.SENDER : received >= ONE_SIDED * sent ? Role.RECEIVER : Role.BOTH;
    }
}
