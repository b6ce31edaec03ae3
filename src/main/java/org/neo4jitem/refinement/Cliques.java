package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;

/** A small clique has too few edges to convince the model, but where it stands apart anybody would call it a community. */
final class Cliques {
    private Cliques() {}

    /**
     * Whether a community is a clique in which most members have at most one other neighbour, and whose unshared members
     * have less than one loose edge each. An edge to a neighbour that members have in common is not loose.
     */
    static boolean standsApart(Mixture mixture, IntLists members, int community) {
        return isEnclosed(mixture.graph(), members, community)
                && isClique(mixture.graph(), members, community)
                && hasFewLooseEdges(mixture, members, community);
    }

    private static boolean isEnclosed(Graph graph, IntLists members, int community) {
        int size = members.size(community);
        long enclosed = 0;
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            int degree = graph.degree(members.get(at));
            if (degree < size - 1) {
                return false;
            }
            enclosed += degree <= size ? 1 : 0;
        }
        return size > 1 && 2 * enclosed >= size;
    }

    private static boolean isClique(Graph graph, IntLists members, int community) {
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            for (long other = at + 1; other < end; other++) {
                if (graph.arcBetween(members.get(at), members.get(other)) < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean hasFewLooseEdges(Mixture mixture, IntLists members, int community) {
        Graph graph = mixture.graph();
        long allowance = 0;
        int previous = members.get(members.end(community) - 1);
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            int node = members.get(at);
            if (mixture.sets().size(node) == 1) {
                allowance++;
                for (long arc = graph.firstArc(node), last = graph.endArc(node); arc < last; arc++) {
                    int other = graph.neighbour(arc);
                    allowance -= other == previous || graph.arcBetween(previous, other) >= 0 ? 0 : 1;
                }
            }
            previous = node;
        }
        return allowance > 0;
    }
}
