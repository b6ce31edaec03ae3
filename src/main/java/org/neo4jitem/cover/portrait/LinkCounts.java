package org.neo4jitem.cover.portrait;

import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.Explanation;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * How many of a member's neighbours are in its community. Real nodes count that are in it only as evidence, since a
 * buyer may have no other neighbours than products. Property values do not.
 */
public final class LinkCounts {
    private final PropertyGraph whole;
    private final Cover members;
    private final Cover all;
    private final IntArray counts;

    private LinkCounts(PropertyGraph whole, Explanation explanation, Arena arena) {
        this.whole = whole;
        members = explanation.cover();
        all = explanation.wholeCover();
        counts = arena.ints(members.membershipCount());
    }

    /** For each membership of the explanation's cover. */
    public static IntArray of(PropertyGraph whole, Explanation explanation, Arena arena, Workers workers) {
        LinkCounts links = new LinkCounts(whole, explanation, arena);
        try (Arena scratch = arena.child()) {
            PerWorker<IntArray> tallies = new PerWorker<>(workers, () -> scratch.ints(links.all.communityCount()));
            workers.forRanges(whole.realNodeCount(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    links.count(node, tallies.get(worker));
                }
            });
        }
        return links.counts;
    }

    /** Of the tally, which is by community, only the node's own are cleared and read. */
    private void count(int node, IntArray tally) {
        long first = members.firstMembership(node);
        long end = members.endMembership(node);
        for (long own = first; own < end; own++) {
            tally.set(members.community(own), 0);
        }
        Graph graph = whole.graph();
        for (long arc = graph.firstArc(node), last = graph.endArc(node); first < end && arc < last; arc++) {
            if (whole.isRelationship(arc)) {
                addNeighbour(graph.neighbour(arc), first, end, tally);
            }
        }
        for (long own = first; own < end; own++) {
            counts.set(own, tally.get(members.community(own)));
        }
    }

    private void addNeighbour(int neighbour, long first, long end, IntArray tally) {
        long from = all.firstMembership(neighbour);
        long to = all.endMembership(neighbour);
        // A search in a community's members takes at most this many steps, and spares reading all of a hub's list.
        if (to - from > Integer.SIZE * (end - first)) {
            for (long own = first; own < end; own++) {
                int community = members.community(own);
                tally.set(community, tally.get(community) + (all.membershipOf(neighbour, community) < 0 ? 0 : 1));
            }
            return;
        }
        for (long at = from; at < to; at++) {
            tally.set(all.community(at), tally.get(all.community(at)) + 1);
        }
    }
}
