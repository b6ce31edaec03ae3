package org.neo4jitem.search.guidance;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Louvain;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * Divides a graph into a given number of clusters: {@link Louvain} finds more than that, and they merge. A cluster
 * joins the one to which it has the most links for what chance gives. It goes the sooner the higher that ratio is and
 * the smaller it is itself: by the ratio alone, a few remote clusters would outlast the large groups.
 */
final class Merging {
    private static final int NONE = Partition.NONE;

    /** The first resolution that is tried, for each wished cluster. */
    private static final double RESOLUTION = 0.3;

    /** A cluster without a partner is left out as readily as one merges that has this share of the links of chance. */
    private static final double UNLINKED = 0.01;

    private final SizeLimits limits;
    private final Arena arena;
    private final Workers workers;
    private final IntArray partners;
    private final DoubleArray merits;
    private Network network;
    private IntArray sizes;

    private Merging(Network network, IntArray sizes, SizeLimits limits, Arena arena, Workers workers) {
        this.network = network;
        this.sizes = sizes;
        this.limits = limits;
        this.arena = arena;
        this.workers = workers;
        partners = arena.ints(network.size());
        merits = arena.doubles(network.size());
    }

    /** The nodes that take part must be whole components, with at least {@code count} members. */
    static Partition of(
            Graph graph, IntPredicate takesPart, int count, SizeLimits limits, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists links = ListBuilder.build(
                    graph.nodeCount(), 4L * graph.edgeCount(), scratch, workers, (worker, node, out) -> {
                        long end = takesPart.test(node) ? graph.endArc(node) : 0;
                        for (long arc = graph.firstArc(node); arc < end; arc++) {
                            out.add(graph.neighbour(arc));
                            out.addFloat(graph.weight(arc));
                        }
                    });
            Partition fine = finerThan(count, links, limits, scratch, workers);
            Network coarse = Network.of(links, 1, scratch, workers).merged(fine, scratch, workers);
            Merging merging = new Merging(coarse, sizes(fine, limits, scratch), limits, scratch, workers);
            List<Partition> steps = new ArrayList<>(List.of(fine));
            while (merging.network.size() > count) {
                steps.add(merging.round(merging.network.size() - count));
            }
            return Partition.chained(steps, arena, workers);
        }
    }

    /** Raises the resolution until enough clusters have members and none too many. In the end each node is alone. */
    private static Partition finerThan(int count, IntLists links, SizeLimits limits, Arena arena, Workers workers) {
        double resolution = Math.max(1, count * RESOLUTION);
        while (true) {
            try (Arena scratch = arena.child()) {
                Partition clusters = Louvain.cluster(Network.of(links, resolution, scratch, workers), scratch, workers);
                IntArray sizes = sizes(clusters, limits, scratch);
                IntSummaryStatistics found = IntStream.range(0, clusters.count())
                        .map(sizes::get)
                        .filter(size -> size > 0)
                        .summaryStatistics();
                if (found.getCount() >= count && found.getMax() <= limits.most()) {
                    return clusters.copy(arena);
                }
                resolution *= Math.max(2, (double) count / Math.max(1, found.getCount()));
            }
        }
    }

    private static IntArray sizes(Partition clusters, SizeLimits limits, Arena arena) {
        IntArray sizes = arena.ints(clusters.count());
        for (int node = 0; node < clusters.parts().length(); node++) {
            if (clusters.of(node) != NONE && limits.counted().contains(node)) {
                sizes.add(clusters.of(node), 1);
            }
        }
        return sizes;
    }

    /** Ends at least one cluster and at most half of the excess. Those under the least size go first. */
    private Partition round(int excess) {
        int count = network.size();

        workers.forRanges(count, (worker, from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                choosePartner(cluster);
            }
        });
        IntArray hosts = arena.unclearedInts(count);
        try (Arena scratch = arena.child()) {
            IntArray order = scratch.unclearedInts(count);
            for (int cluster = 0; cluster < count; cluster++) {
                hosts.set(cluster, cluster);
                order.set(cluster, cluster);
            }
            order.sort(0, count, this::compare);
            Bits grown = new Bits(count, scratch);
            for (int rank = 0; rank < Math.max(1, excess / 2); rank++) {
                join(order.get(rank), hosts, grown);
            }
        }
        return advance(hosts);
    }

    private void choosePartner(int cluster) {
        IntLists links = network.links();
        double pull = network.pulls().get(cluster);
        int best = NONE;
        double bestMerit = UNLINKED;
        for (long at = links.start(cluster), end = links.end(cluster); at < end; at += 2) {
            int other = links.get(at);
            double weight = links.values().getFloat(at + 1);
            double expected = pull * network.pulls().get(other);
            double merit = weight / expected;
            if (fit(cluster, other) && (best == NONE || merit > bestMerit)) {
                best = other;
                bestMerit = merit;
            }
        }
        partners.set(cluster, best);
        merits.set(cluster, bestMerit / pull);
    }

    private boolean fit(int cluster, int other) {
        return sizes.get(cluster) + sizes.get(other) <= limits.most();
    }

    private int compare(int a, int b) {
        int bySize = Integer.compare(Math.min(sizes.get(a), limits.least()), Math.min(sizes.get(b), limits.least()));
        int byMerit = Double.compare(merits.get(b), merits.get(a));
        return bySize != 0 ? bySize : byMerit != 0 ? byMerit : Integer.compare(a, b);
    }

    private void join(int cluster, IntArray hosts, Bits grown) {
        int host = partners.get(cluster);
        if (host == NONE) {
            hosts.set(cluster, NONE);
        } else if (!grown.contains(cluster) && hosts.get(host) == host && fit(cluster, host)) {
            hosts.set(cluster, host);
            sizes.add(host, sizes.get(cluster));
            sizes.set(cluster, 0);
            grown.add(host);
        }
    }

    private Partition advance(IntArray hosts) {
        Partition step = Partition.ofLabels(hosts, network.size(), arena);
        try (IntArray before = sizes) {
            sizes = arena.ints(step.count());
            for (int cluster = 0; cluster < network.size(); cluster++) {
                if (step.of(cluster) != NONE) {
                    sizes.add(step.of(cluster), before.get(cluster));
                }
            }
        }
        Network finer = network;
        network = finer.merged(step, arena, workers);
        finer.close();
        return step;
    }
}
