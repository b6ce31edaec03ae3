package org.neo4jitem.search.guidance;

import java.util.IntSummaryStatistics;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Consensus;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * The few main parts of a graph, and a first guess at any other number of communities. Both are the clusters of a
 * {@link Consensus} after {@link Merging}.
 */
final class BroadGroups {
    /** Related clusters are two broad groups if their merger would lose over this share of all evidence. */
    private static final double LEAST_SHARE = 0.04;

    /** Nodes move between the stages of merging once no more clusters than this are left. */
    private static final int FEW = 32;

    /** A stored number of groups stands if a share that is this many times as high or low would give it. */
    private static final double LEEWAY = 3;

    /** The first resolution that is tried, for each wished cluster. */
    private static final double RESOLUTION = 0.3;

    private static final int RUNS = 4;

    /** A cluster with this share of a group's known members is that group's. */
    private static final double CLAIM = 0.25;

    private final Graph graph;
    private final Guidance guidance;
    private final SizeLimits limits;
    private final Arena arena;
    private final Workers workers;
    private final Components components;
    private final ClusterFit nodes;
    private final Partition fine;
    private final Partition broad;

    /** The graph's weights say how much each edge counts. All that is returned lives in the arena. */
    BroadGroups(Graph graph, Guidance guidance, Arena arena, Workers workers) {
        this.graph = graph;
        this.guidance = guidance;
        this.arena = arena;
        this.workers = workers;
        limits = guidance.limits();
        components = new Components(graph, limits, arena, workers);
        IntLists links =
                ListBuilder.build(graph.nodeCount(), 4L * graph.edgeCount(), arena, workers, Network.linksOf(graph));
        nodes = ClusterFit.ofNodes(links, limits, arena, workers);
        fine = Clouds.joined(graph, finerThan(0, any -> true), limits.most(), arena, workers);
        broad = reduced(fine, 1, (merging, floor) -> merging.whileLosingUnder(LEAST_SHARE, floor));
    }

    /** The number of broad groups, with those of the known members; 0 if no component can hold one. */
    int count() {
        return inRange(count(broad));
    }

    /** Whether the graph does not clearly call for another number. */
    boolean allows(int count) {
        IntSummaryStatistics counts = IntStream.of(
                        count(withShare(broad, LEAST_SHARE * LEEWAY)),
                        count(broad),
                        count(withShare(fine, LEAST_SHARE / LEEWAY)))
                .map(this::inRange)
                .summaryStatistics();
        return count >= counts.getMin() && count <= counts.getMax();
    }

    /** For each node at most one of this many communities. A group has the clusters that no other group claims too. */
    IntLists guess(int count) {
        Partition clusters = count == count(broad) ? broad : mergedTo(count);
        IntLists claims = claims(clusters);
        IntArray order = arena.unclearedInts(clusters.count());
        IntArray communities = arena.unclearedInts(clusters.count());
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            order.set(cluster, cluster);
            communities.set(
                    cluster,
                    claims.size(cluster) == 2 && isClaimed(claims, cluster) ? claims.first(cluster) : Partition.NONE);
        }
        order.sort(0, order.length(), (a, b) -> {
            int byClaim = Double.compare(claim(claims, a), claim(claims, b));
            return byClaim != 0 ? byClaim : Integer.compare(a, b);
        });
        for (int community = guidance.groupCount(); community < count; community++) {
            communities.set(order.get(community - guidance.groupCount()), community);
        }
        return ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            if (clusters.of(node) != Partition.NONE && communities.get(clusters.of(node)) != Partition.NONE) {
                out.add(communities.get(clusters.of(node)));
            }
        });
    }

    private Partition withShare(Partition start, double share) {
        return merging(start).whileLosingUnder(share, 1).of(start);
    }

    private Partition mergedTo(int count) {
        return reduced(finerThan(count, components.roomy(count)), count, Merging::downTo);
    }

    private Merging merging(Partition start) {
        return new Merging(nodes.merged(start, arena, workers), limits, arena, workers);
    }

    /** Merges in stages, between which the nodes move: weak groups show their evidence only once they are clean. */
    private Partition reduced(Partition start, int least, BiFunction<Merging, Integer, Merging> rule) {
        Partition clusters = start;
        for (int stage = 0; ; stage++) {
            int floor = Math.max(least, stage == 0 ? FEW : Math.min(FEW, 2 * clusters.count() / 3));
            Partition merged = rule.apply(merging(clusters), floor).of(clusters);
            if (merged.count() == least || (stage > 0 && merged.count() == clusters.count())) {
                return merged;
            }
            Partition moved = settled(merged);
            clusters = moved.count() < least ? merged : moved;
        }
    }

    /** Such moves know of no limit on sizes. The known members have their say later. */
    private Partition settled(Partition clusters) {
        if (limits.most() < graph.nodeCount()) {
            return clusters;
        }
        try (Arena scratch = arena.child()) {
            IntLists unknown = Guidance.nobody(graph.nodeCount(), scratch);
            return new Spreading(graph, unknown, clusters.count(), scratch, workers)
                    .settle(clusters)
                    .copy(arena);
        }
    }

    /**
     * Raises the resolution until enough clusters have members that count, and none too many. In the end each node is
     * alone.
     */
    private Partition finerThan(int count, IntPredicate counts) {
        double resolution = Math.max(1, count * RESOLUTION);
        while (true) {
            try (Arena scratch = arena.child()) {
                Partition clusters = Consensus.of(
                        nodes.network().links(), resolution, GuidedSearch.isSmall(graph) ? RUNS : 1, scratch, workers);
                IntLists members = clusters.members(scratch, workers);
                IntArray sizes = limits.counted().counts(members, scratch, workers);
                IntPredicate holdsMembers = cluster -> sizes.get(cluster) > 0 && counts.test(members.first(cluster));
                long found = IntStream.range(0, clusters.count())
                        .filter(holdsMembers)
                        .count();
                if (found >= count
                        && IntStream.range(0, clusters.count())
                                .allMatch(cluster -> sizes.get(cluster) <= limits.most())) {
                    return clusters.copy(arena);
                }
                resolution *= Math.max(2, (double) count / Math.max(1, found));
            }
        }
    }

    private int count(Partition clusters) {
        IntLists claims = claims(clusters);
        return guidance.groupCount()
                + (int) IntStream.range(0, clusters.count())
                        .filter(cluster -> !isClaimed(claims, cluster))
                        .count();
    }

    private int inRange(int count) {
        long most = Math.max(guidance.groupCount(), components.room());
        return (int) Math.min(most, Math.max(components.fewest(guidance.groupCount()), count));
    }

    /** For each cluster, the {@link GroupScores} of the share of each group's known members that it holds. */
    private IntLists claims(Partition clusters) {
        IntLists known = guidance.known();
        IntLists ofGroups = known.transpose(guidance.groupCount(), arena, workers);
        IntLists members = clusters.members(arena, workers);
        PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(ofGroups.count(), arena));
        return ListBuilder.build(clusters.count(), arena, workers, (worker, cluster, out) -> {
            for (long member = members.start(cluster); member < members.end(cluster); member++) {
                for (long at = known.start(members.get(member)); at < known.end(members.get(member)); at++) {
                    tallies.get(worker).add(known.get(at), 1.0 / ofGroups.size(known.get(at)));
                }
            }
            Network.appendLinks(tallies.get(worker), out);
        });
    }

    private static boolean isClaimed(IntLists claims, int cluster) {
        return claim(claims, cluster) >= CLAIM;
    }

    private static double claim(IntLists claims, int cluster) {
        double most = 0;
        for (long at = claims.start(cluster); at < claims.end(cluster); at += 2) {
            most = Math.max(most, GroupScores.value(claims, at));
        }
        return most;
    }
}
