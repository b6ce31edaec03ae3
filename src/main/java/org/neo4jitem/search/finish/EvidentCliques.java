package org.neo4jitem.search.finish;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.rules.Change;
import org.neo4jitem.search.rules.Rules;

/**
 * Makes a community of each clique in which at least half the members are <em>private</em>: they have no other
 * neighbour. A small one has too few edges to convince the model, but anybody would call it a community. A clique with
 * unequal weights, which may hold several groups, must lie within one community of the search.
 *
 * <p>The exception is a clique that is <em>at home</em> in a community: it is three quarters of it, or the
 * community is mostly other nodes that are hardly better connected.
 */
final class EvidentCliques {
    /** Members with this many times the neighbours of a private one serve the clique, and need not know each other. */
    private static final int HUB_RATIO = 3;

    private EvidentCliques() {}

    /**
     * The private members leave all other communities, and one that loses half its members that way ends. Only cliques
     * with an open member are looked for.
     */
    static IntLists addTo(IntLists members, Graph graph, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Bits privateMembers = new Bits(graph.nodeCount(), scratch);
            workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    if (rules.allowsSize(Change.NONE, graph.degree(node) + 1L)
                            && leadsItsPeers(graph, node)
                            && hasOpenMember(graph, node, rules)
                            && isInClique(graph, node, workers)) {
                        addWithPeers(graph, node, privateMembers);
                    }
                }
            });
            IntVector leaders = leadersNotAtHome(members, graph, privateMembers, scratch, workers);
            privateMembers.clear();
            for (int i = 0; i < leaders.size(); i++) {
                addWithPeers(graph, leaders.get(i), privateMembers);
            }
            return ListBuilder.build(members.count() + leaders.intSize(), arena, workers, (worker, community, out) -> {
                if (community < members.count()) {
                    appendRest(members, community, privateMembers, out);
                } else {
                    appendClique(graph, leaders.get(community - members.count()), out);
                }
            });
        }
    }

    private static IntVector leadersNotAtHome(
            IntLists members, Graph graph, Bits privateMembers, Arena arena, Workers workers) {
        Bits atHome = new Bits(graph.nodeCount(), arena);
        workers.forRanges(members.count(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                markAtHome(members, community, graph, privateMembers, atHome);
            }
        });
        IntVector leaders = new IntVector(arena);
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (isLeader(node, graph, privateMembers) && !atHome.contains(node)) {
                leaders.add(node);
            }
        }
        return leaders;
    }

    private static void markAtHome(IntLists members, int community, Graph graph, Bits privateMembers, Bits atHome) {
        long privateCount = 0;
        int cliques = 0;
        double inverseDegrees = 0;
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            privateCount += privateMembers.bit(members.get(at));
            cliques += isLeader(members.get(at), graph, privateMembers) ? 1 : 0;
            inverseDegrees += 1.0 / graph.degree(members.get(at));
        }
        int size = members.size(community);
        for (long at = members.start(community), end = members.end(community); at < end && cliques > 0; at++) {
            int node = members.get(at);
            boolean fills = cliques == 1 && size > graph.degree(node) + 1 && 4L * (graph.degree(node) + 1) > 3L * size;
            boolean blendsIn = 2 * privateCount < size && 2 * graph.degree(node) > size / inverseDegrees;
            if (privateMembers.contains(node)
                    && (fills || blendsIn || isDividedByWeight(node, members, community, graph))) {
                atHome.addAtomically(node);
            }
        }
    }

    /** Whether the members of a node's clique are tied to it unequally, and a community of it lacks one of them. */
    private static boolean isDividedByWeight(int node, IntLists members, int community, Graph graph) {
        boolean unequal = false;
        boolean lacks = false;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); graph.isWeighted() && arc < end; arc++) {
            unequal |= graph.weight(arc) != graph.weight(graph.firstArc(node));
            lacks |= graph.degree(graph.neighbour(arc)) == graph.degree(node)
                    && members.find(community, graph.neighbour(arc)) < 0;
        }
        return unequal && lacks;
    }

    /** Any member that is open may have left the clique during the search, to which it is worth little. */
    private static boolean hasOpenMember(Graph graph, int leader, Rules rules) {
        boolean any = rules.isOpen(leader);
        for (long arc = graph.firstArc(leader), end = graph.endArc(leader); !any && arc < end; arc++) {
            any = rules.isOpen(graph.neighbour(arc));
        }
        return any;
    }

    private static boolean isLeader(int node, Graph graph, Bits privateMembers) {
        return privateMembers.contains(node) && leadsItsPeers(graph, node);
    }

    /** Whether a node is the lowest of those around it with its degree, and they make up half of the nodes there. */
    private static boolean leadsItsPeers(Graph graph, int node) {
        int degree = graph.degree(node);
        long peers = 1;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int lead = graph.degree(graph.neighbour(arc)) - degree;
            if (lead < 0 || (lead == 0 && graph.neighbour(arc) < node)) {
                return false;
            }
            peers += lead == 0 ? 1 : 0;
        }
        return degree > 1 && 2 * peers > degree;
    }

    // Neighbours ascend, so each search in another member's list goes on where the last one ended.
    private static boolean isInClique(Graph graph, int node, Workers workers) {
        long hubDegree = (long) HUB_RATIO * graph.degree(node);
        boolean clique = true;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); clique && arc < end; arc++) {
            workers.check();
            int member = graph.neighbour(arc);
            long between = -1;
            for (long other = arc + 1; clique && other < end; other++) {
                boolean next = between >= 0
                        && between + 1 < graph.endArc(member)
                        && graph.neighbour(between + 1) == graph.neighbour(other);
                between = next ? between + 1 : graph.arcBetween(member, graph.neighbour(other));
                clique = between >= 0
                        || Math.min(graph.degree(member), graph.degree(graph.neighbour(other))) >= hubDegree;
            }
        }
        return clique;
    }

    private static void addWithPeers(Graph graph, int leader, Bits nodes) {
        nodes.addAtomically(leader);
        for (long arc = graph.firstArc(leader), end = graph.endArc(leader); arc < end; arc++) {
            if (graph.degree(graph.neighbour(arc)) == graph.degree(leader)) {
                nodes.addAtomically(graph.neighbour(arc));
            }
        }
    }

    private static void appendRest(IntLists members, int community, Bits privateMembers, IntVector out) {
        long start = out.size();
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            if (!privateMembers.contains(members.get(at))) {
                out.add(members.get(at));
            }
        }
        if (2 * (out.size() - start) <= members.size(community)) {
            out.setSize(start);
        }
    }

    private static void appendClique(Graph graph, int leader, IntVector out) {
        long start = out.size();
        out.add(leader);
        for (long arc = graph.firstArc(leader), end = graph.endArc(leader); arc < end; arc++) {
            out.add(graph.neighbour(arc));
        }
        out.values().sort(start, out.size());
    }
}
