package org.neo4jitem.search.guidance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * Merges clusters. Each joins the one to which it has the most links for what chance gives, and those go first whose
 * merger loses the least {@linkplain ClusterFit evidence}. So the pieces of a large group that only chance has cut are
 * put together before a small group that is clear is touched. A cluster without a partner is left out, at the same
 * price.
 */
final class Merging {
    private static final int NONE = Partition.NONE;

    /** A cluster is small with under this share of the largest one's members. */
    private static final double SMALL = 0.2;

    private final SizeLimits limits;
    private final Arena arena;
    private final Workers workers;
    private final List<Partition> steps = new ArrayList<>();
    private final IntArray partners;
    private final DoubleArray losses;
    private final IntArray related;
    private ClusterFit clusters;

    Merging(ClusterFit start, SizeLimits limits, Arena arena, Workers workers) {
        this.limits = limits;
        this.arena = arena;
        this.workers = workers;
        clusters = start;
        partners = arena.ints(start.count());
        related = arena.ints(start.count());
        losses = arena.doubles(start.count());
    }

    int count() {
        return clusters.count();
    }

    /** Where the parts of the partition that it started from are now. */
    Partition of(Partition start) {
        return Partition.chained(Stream.concat(Stream.of(start), steps.stream()).toList(), arena, workers);
    }

    Merging downTo(int count) {
        while (count() > count) {
            choosePartners();
            round(cluster -> true, (count() - count) / 2);
        }
        return this;
    }

    /**
     * Goes on, to no fewer than {@code floor}, while related clusters lose under a share of all evidence. Unrelated
     * ones merge only without a loss, unless one is small and loses far less than that. Only a small one is left out.
     */
    Merging whileLosingUnder(double share, int floor) {
        while (count() > floor) {
            choosePartners();
            double most = share * Math.max(0, clusters.total());
            double small = SMALL
                    * IntStream.range(0, count()).map(clusters::size).max().orElse(0);
            IntPredicate isDue = cluster -> isDue(cluster, most, clusters.size(cluster) < small);
            int due = (int) IntStream.range(0, count()).filter(isDue).count();
            if (due == 0) {
                break;
            }
            round(isDue, Math.min(due / 4, count() - floor));
        }
        return this;
    }

    private boolean isDue(int cluster, double mostLoss, boolean isSmall) {
        double allowed = related.get(cluster) > 0 ? mostLoss : isSmall ? SMALL * mostLoss : 0;
        return clusters.size(cluster) < limits.least()
                || (losses.get(cluster) <= allowed && (isSmall || partners.get(cluster) != NONE));
    }

    private void choosePartners() {
        double background = clusters.background();
        workers.forRanges(
                count(),
                (worker, from, to) -> IntStream.range(from, to).forEach(cluster -> choosePartner(cluster, background)));
    }

    private void choosePartner(int cluster, double background) {
        Network network = clusters.network();
        IntLists links = network.links();
        int best = NONE;
        double bestWeight = 0;
        double bestMerit = 0;
        for (long at = links.start(cluster), end = links.end(cluster); at < end; at += 2) {
            int other = links.get(at);
            double weight = links.values().getFloat(at + 1);
            double merit = weight / network.pulls().get(other);
            if (merit > bestMerit && clusters.size(cluster) + clusters.size(other) <= limits.most()) {
                best = other;
                bestWeight = weight;
                bestMerit = merit;
            }
        }
        partners.set(cluster, best);
        related.set(cluster, best != NONE && clusters.areRelated(cluster, best, bestWeight, background) ? 1 : 0);
        losses.set(cluster, best == NONE ? ofLeavingOut(cluster) : clusters.apart(cluster, best, bestWeight));
    }

    /** A component that is too small to search counts for nothing. */
    private double ofLeavingOut(int cluster) {
        double loss = clusters.ofCluster(cluster);
        return clusters.nodes().get(cluster) < CanonicalOrder.LEAST_COMPONENT ? Math.min(0, loss) : loss;
    }

    /** Ends at least one of the clusters that are due, and at most this many. Those under the least size go first. */
    private void round(IntPredicate isDue, int most) {
        int count = count();
        IntArray hosts = arena.unclearedInts(count);
        try (Arena scratch = arena.child()) {
            IntVector order = new IntVector(scratch);
            IntStream.range(0, count).forEach(cluster -> hosts.set(cluster, cluster));
            IntStream.range(0, count).filter(isDue).forEach(order::add);
            order.values().sort(0, order.size(), this::compare);
            IntArray gained = scratch.ints(count);
            Bits grown = new Bits(count, scratch);
            for (int rank = 0; rank < Math.max(1, most); rank++) {
                int cluster = order.get(rank);
                int host = partners.get(cluster);
                if (host == NONE) {
                    hosts.set(cluster, NONE);
                } else if (!grown.contains(cluster)
                        && hosts.get(host) == host
                        && clusters.size(cluster) + clusters.size(host) + gained.get(host) <= limits.most()) {
                    hosts.set(cluster, host);
                    gained.add(host, clusters.size(cluster));
                    grown.add(host);
                }
            }
        }
        steps.add(Partition.ofLabels(hosts, count, arena));
        ClusterFit finer = clusters;
        clusters = finer.merged(steps.get(steps.size() - 1), arena, workers);
        finer.network().close();
    }

    private int compare(int a, int b) {
        int bySize =
                Integer.compare(Math.min(clusters.size(a), limits.least()), Math.min(clusters.size(b), limits.least()));
        int byLoss = Double.compare(losses.get(a), losses.get(b));
        return bySize != 0 ? bySize : byLoss != 0 ? byLoss : Integer.compare(a, b);
    }
}
