package org.neo4jitem.search.levels;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.ListsOfLists;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.InnerClusters;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.model.Objective;

/**
 * Communities of a limited size. A larger one is divided into its clusters, and those again; what has none is chopped.
 * The parts are connected, none is under the least size, and together they are all of it.
 *
 * @param members for each part its nodes, ascending
 * @param origins for each part the community that it is from
 */
public record Division(IntLists members, IntArray origins) {
    /** The first round is coarse, so that a community is cut into no more parts than it must be. */
    private static final double[] RESOLUTIONS = {0.5, 1, 1, 1};

    /** The most members of a part, and how many each whole community has. */
    private record Limit(int most, Members counted, IntArray wholeSizes) {
        boolean isExceededBy(IntLists parts, int part) {
            return counted.count(parts, part) > most;
        }

        boolean divides(int origin) {
            return wholeSizes.get(origin) > most;
        }
    }

    /** {@code whole} has each community's nodes, ascending. Sizes count only the members among them. */
    public static Division of(
            IntLists whole, int minSize, int maxSize, Graph graph, Members counted, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Limit limit = new Limit(maxSize, counted, counted.counts(whole, scratch, workers));
            IntArray own = scratch.unclearedInts(whole.count());
            for (int community = 0; community < whole.count(); community++) {
                own.set(community, community);
            }
            Division division = new Division(whole, own);
            for (int round = 0; round < RESOLUTIONS.length && division.exceeds(limit); round++) {
                division = division.clustered(limit, RESOLUTIONS[round], graph, scratch, workers)
                        .replacing(division, whole);
            }
            // A cluster can be large and yet have few members.
            if (minSize > Objective.LEAST_SIZE || !counted.areAll()) {
                Partition groups =
                        new Gathering(minSize, maxSize, counted, workers).groups(division, whole, graph, scratch);
                division = division.joined(groups, graph, scratch, workers).replacing(division, whole);
            }
            division = division.chopped(limit, graph, scratch, workers).replacing(division, whole);
            int least = Math.min(Math.max(Objective.LEAST_SIZE, minSize), maxSize);
            return division.padded(whole, least, limit, graph, arena, workers);
        }
    }

    private boolean exceeds(Limit limit) {
        return IntStream.range(0, members.count()).anyMatch(part -> limit.isExceededBy(members, part));
    }

    private Division replacing(Division old, IntLists kept) {
        if (!kept.equals(old.members)) {
            old.members.close();
        }
        old.origins.close();
        return this;
    }

    private Division clustered(Limit limit, double resolution, Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntArray sizes = limit.counted().counts(members, scratch, workers);
            IntPredicate due = part -> sizes.get(part) > limit.most();
            Partition clusters = new InnerClusters(graph, members, () -> (community, arc) -> 1)
                    .cluster(due, resolution, scratch, workers);
            IntLists positions = clusters.members(scratch, workers);
            return divided(due, arena, workers, (worker, part, out) -> {
                for (long at = members.start(part), end = members.end(part); at < end; at++) {
                    int cluster = clusters.of((int) at);
                    if (cluster == Partition.NONE) {
                        out.add(1);
                        out.add(members.get(at));
                    } else if (positions.first(cluster) == at) {
                        appendCluster(positions, cluster, out);
                    }
                }
            });
        }
    }

    private void appendCluster(IntLists positions, int cluster, IntVector out) {
        out.add(positions.size(cluster));
        for (long at = positions.start(cluster), end = positions.end(cluster); at < end; at++) {
            out.add(members.get(positions.get(at)));
        }
    }

    private Division joined(Partition groups, Graph graph, Arena arena, Workers workers) {
        IntLists unions = Level.unions(groups, members, graph.nodeCount(), arena, workers);
        workers.forRanges(unions.count(), (worker, from, to) -> {
            for (int union = from; union < to; union++) {
                unions.values().sort(unions.start(union), unions.end(union));
            }
        });
        IntArray groupOrigins = arena.unclearedInts(groups.count());
        for (int part = 0; part < members.count(); part++) {
            groupOrigins.set(groups.of(part), origins.get(part));
        }
        return new Division(unions, groupOrigins);
    }

    /** This also takes apart a cluster that is small enough but not connected. */
    private Division chopped(Limit limit, Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            PerWorker<Chopping> choppers =
                    new PerWorker<>(workers, () -> new Chopping(graph, limit.counted(), scratch, workers));
            return divided(
                    part -> limit.divides(origins.get(part)),
                    arena,
                    workers,
                    (worker, part, out) -> choppers.get(worker).chop(members, part, limit.most(), out));
        }
    }

    /** Has {@code divider} append the size and the nodes of each piece of each part that is {@code due}. */
    private Division divided(IntPredicate due, Arena arena, Workers workers, ListBuilder.Source divider) {
        try (IntVector from = new IntVector(arena)) {
            IntLists parts = ListsOfLists.build(members.count(), from, arena, workers, (worker, part, out) -> {
                if (due.test(part)) {
                    divider.append(worker, part, out);
                } else {
                    out.add(members.size(part));
                    out.addAll(members, part);
                }
            });
            IntArray partOrigins = arena.unclearedInts(parts.count());
            for (int part = 0; part < parts.count(); part++) {
                partOrigins.set(part, origins.get(from.get(part)));
            }
            return new Division(parts, partOrigins);
        }
    }

    /** A part too small for a community borrows neighbours from the others. */
    private Division padded(IntLists whole, int least, Limit limit, Graph graph, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            PerWorker<NodeSet> sets = new PerWorker<>(workers, () -> new NodeSet(graph, scratch));
            IntArray sizes = limit.counted().counts(members, scratch, workers);
            return divided(
                    part -> sizes.get(part) > 0 && sizes.get(part) < least && limit.divides(origins.get(part)),
                    arena,
                    workers,
                    (worker, part, out) -> {
                        NodeSet nodes = sets.get(worker);
                        nodes.setTo(members, part);
                        borrow(
                                nodes,
                                least - sizes.get(part),
                                node -> whole.find(origins.get(part), node) >= 0,
                                limit.counted(),
                                graph);
                        out.add(nodes.size());
                        IntStream.range(0, nodes.size()).map(nodes::node).forEach(out::add);
                    });
        }
    }

    /** Breadth first, until so many more members are in. */
    private static void borrow(NodeSet nodes, int wanted, IntPredicate allowed, Members counted, Graph graph) {
        int missing = wanted;
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.node(i);
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end && missing > 0; arc++) {
                if (!nodes.contains(graph.neighbour(arc)) && allowed.test(graph.neighbour(arc))) {
                    nodes.add(graph.neighbour(arc));
                    missing -= counted.contains(graph.neighbour(arc)) ? 1 : 0;
                }
            }
        }
    }
}
