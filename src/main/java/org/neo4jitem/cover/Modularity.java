package org.neo4jitem.cover;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.collect.IntLists;

/** The overlapping modularity EQ of Shen et al. (2009), in which a node counts equally in each of its communities. */
public final class Modularity {
    private Modularity() {}

    /** For each community, its members' volumes, each divided by the member's number of communities. */
    public static DoubleArray volumes(Graph graph, Numbering numbering, Arena arena) {
        IntLists lists = numbering.memberships();
        DoubleArray volumes = arena.doubles(numbering.communityCount());
        for (int node = 0; node < graph.nodeCount(); node++) {
            double share = graph.volume(node) / Math.max(1, lists.size(node));
            for (long at = lists.start(node), end = lists.end(node); at < end; at++) {
                volumes.add(lists.get(at), share);
            }
        }
        return volumes;
    }

    /** {@code inside} sums each arc's weight times the communities that its ends share, over the product of theirs. */
    public static double of(Graph graph, double inside, DoubleArray volumes) {
        double byChance = 0;
        for (int community = 0; community < volumes.length(); community++) {
            double share = volumes.get(community) / (2.0 * graph.edgeCount());
            byChance += share * share;
        }
        return graph.edgeCount() == 0 ? 0 : inside / (2.0 * graph.edgeCount()) - byChance;
    }
}
