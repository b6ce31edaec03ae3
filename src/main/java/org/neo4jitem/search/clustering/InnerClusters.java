package org.neo4jitem.search.clustering;

import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Clusters each of many communities by itself, all at once: as one network whose nodes are the members, numbered by
 * their positions in the lists.
 *
 * @param members for each community its nodes, ascending
 */
public record InnerClusters(Graph graph, IntLists members, Supplier<Share> shares) {
    /** How much of an edge between two members counts in their community. Each thread has its own. */
    @FunctionalInterface
    public interface Share {
        /** Tells whose arcs come next. */
        default void from(int node) {}

        double of(int community, long arc);
    }

    /** The members of a community that is not {@code due} are in no cluster. */
    public Partition cluster(IntPredicate due, double resolution, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntArray owners = scratch.unclearedInts(members.totalSize());
            workers.forRanges(members.count(), (worker, from, to) -> {
                for (int community = from; community < to; community++) {
                    int owner = due.test(community) ? community : Partition.NONE;
                    for (long at = members.start(community), end = members.end(community); at < end; at++) {
                        owners.set(at, owner);
                    }
                }
            });
            PerWorker<Linker> linkers = new PerWorker<>(workers, () -> new Linker(this, scratch));
            IntLists links = ListBuilder.buildSparingly(
                    Math.toIntExact(members.totalSize()), scratch, workers, (worker, member, out) -> {
                        if (owners.get(member) != Partition.NONE) {
                            linkers.get(worker).append(owners.get(member), members.get(member), out);
                        }
                    });
            owners.close();
            FloatArray pulls = Network.volumes(links, scratch, workers);
            workers.forRanges(members.count(), (worker, from, to) -> {
                for (int community = from; community < to; community++) {
                    Network.toPulls(pulls, members.start(community), members.end(community), resolution);
                }
            });
            return Louvain.cluster(new Network(links, pulls), arena, workers);
        }
    }

    /** One thread's means of finding the links of members, which come community by community. */
    private static final class Linker {
        private final InnerClusters of;
        private final NodeSet inside;
        private final Share share;
        private int present = Partition.NONE;

        Linker(InnerClusters of, Arena arena) {
            this.of = of;
            share = of.shares.get();
            inside = new NodeSet(of.graph, arena);
        }

        void append(int community, int node, IntVector out) {
            if (community != present) {
                present = community;
                inside.setTo(of.members, community);
            }
            share.from(node);
            for (int i = 0, count = inside.findArcs(node); i - count < 0; i++) {
                int other = of.graph.neighbour(inside.arc(i));
                double part = share.of(community, inside.arc(i));
                if (part > 0) {
                    out.add((int) of.members.find(community, other));
                    out.addFloat(of.graph.weight(inside.arc(i)) * part);
                }
            }
        }
    }
}
