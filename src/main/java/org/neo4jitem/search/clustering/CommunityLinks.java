package org.neo4jitem.search.clustering;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * How communities are tied to one another. An edge whose ends share no community links their <em>homes</em>, the
 * communities that each is most in. And a node links its home to each of its other communities as one edge would.
 */
public final class CommunityLinks {
    private final Graph graph;
    private final IntLists memberships;
    private final IntArray homes;
    /** The nodes with several communities. Of any other, the home says all. */
    private final Bits overlapping;

    /**
     * @param memberships for each node its communities, ascending
     * @param homes for each node its home, or {@link Partition#NONE}
     */
    public CommunityLinks(Graph graph, IntLists memberships, IntArray homes, Arena arena) {
        this.graph = graph;
        this.memberships = memberships;
        this.homes = homes;
        overlapping = new Bits(graph.nodeCount(), arena);
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (memberships.size(node) > 1) {
                overlapping.add(node);
            }
        }
    }

    /** The communities as a network whose pulls are their volumes. A node's is divided equally among its own. */
    public Network network(IntLists members, Arena arena, Workers workers) {
        FloatArray volumes = arena.floats(members.count());
        return new Network(links(members, volumes, arena, workers), volumes);
    }

    /** Sets the volumes too. */
    private IntLists links(IntLists members, FloatArray volumes, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(members.count(), scratch));
            return ListBuilder.build(members.count(), arena, workers, (worker, community, out) -> {
                Slots sums = tallies.get(worker);
                graph.readAhead().list(members, community);
                double volume = 0;
                for (long at = members.start(community), end = members.end(community); at < end; at++) {
                    int node = members.get(at);
                    volume += graph.volume(node) / (overlapping.contains(node) ? memberships.size(node) : 1);
                    if (homes.get(node) == community) {
                        tallyFromHome(node, sums);
                    } else {
                        sums.add(homes.get(node), 1);
                    }
                }
                volumes.set(community, (float) volume);
                Network.appendLinks(sums, out);
            });
        }
    }

    /** Whether an edge links two homes. */
    private boolean isBetween(int node, int other) {
        int home = homes.get(node);
        int otherHome = homes.get(other);
        if (home == otherHome || home == Partition.NONE || otherHome == Partition.NONE) {
            return false;
        }
        if (!overlapping.contains(other)) {
            return !overlapping.contains(node) || memberships.find(node, otherHome) < 0;
        }
        int shorter = memberships.size(node) <= memberships.size(other) ? node : other;
        int longer = shorter == node ? other : node;
        for (long at = memberships.start(shorter), end = memberships.end(shorter); at - end < 0; at++) {
            if (memberships.find(longer, memberships.get(at)) >= 0) {
                return false;
            }
        }
        return true;
    }

    private void tallyFromHome(int node, Slots sums) {
        if (overlapping.contains(node)) {
            for (long at = memberships.start(node), end = memberships.end(node); at < end; at++) {
                if (memberships.get(at) != homes.get(node)) {
                    sums.add(memberships.get(at), 1);
                }
            }
        }
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (isBetween(node, graph.neighbour(arc))) {
                sums.add(homes.get(graph.neighbour(arc)), graph.weight(arc));
            }
        }
    }
}
