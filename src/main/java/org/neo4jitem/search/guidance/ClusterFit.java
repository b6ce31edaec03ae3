package org.neo4jitem.search.guidance;

import java.util.stream.IntStream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Blocks;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * The evidence for disjoint clusters, in nats: the likelihood of {@link Blocks}, each with a rate of its own,
 * less the cost of naming each node's cluster. It needs only the clusters' totals.
 *
 * @param network of the clusters, at resolution 1
 * @param nodes of each cluster
 * @param sizes its members
 * @param weight of all edges
 * @param nodeCount of all nodes with edges
 */
record ClusterFit(Network network, IntArray nodes, IntArray sizes, double weight, int nodeCount) {
    /** For each edge, the most nodes whose naming is charged. At 1, no tree could have groups. */
    private static final double MOST_NAMING = 0.8;

    /** With each node as a cluster. {@code links} are those of a {@link Network}. */
    static ClusterFit ofNodes(IntLists links, SizeLimits limits, Arena arena, Workers workers) {
        Network network = Network.of(links, 1, arena, workers);
        IntArray sizes = arena.ints(links.count());
        IntStream.range(0, links.count()).filter(limits.counted()::contains).forEach(node -> sizes.set(node, 1));
        int linked = (int) IntStream.range(0, links.count())
                .filter(node -> links.size(node) > 0)
                .count();
        return new ClusterFit(
                network, arena.unclearedInts(links.count()).fill(1), sizes, network.weight(workers) / 2, linked);
    }

    ClusterFit merged(Partition parts, Arena arena, Workers workers) {
        IntArray mergedNodes = arena.ints(parts.count());
        IntArray mergedSizes = arena.ints(parts.count());
        for (int cluster = 0; cluster < count(); cluster++) {
            if (parts.of(cluster) != Partition.NONE) {
                mergedNodes.add(parts.of(cluster), nodes.get(cluster));
                mergedSizes.add(parts.of(cluster), size(cluster));
            }
        }
        return new ClusterFit(network.merged(parts, arena, workers), mergedNodes, mergedSizes, weight, nodeCount);
    }

    int count() {
        return network.size();
    }

    int size(int cluster) {
        return sizes.get(cluster);
    }

    /** For all clusters, with one background between them. */
    double total() {
        return IntStream.range(0, count()).mapToDouble(this::ofCluster).sum()
                + Blocks.gain(between(), betweenByChance());
    }

    /** The links between clusters, for each that chance would give. */
    double background() {
        return (between() + 1) / (betweenByChance() + 1);
    }

    /** Whether links of this weight are more than the background would give to the best of many pairs. */
    boolean areRelated(int a, int b, double between, double background) {
        double expected = background * pull(a) * pull(b);
        return between > expected && Blocks.gain(between, expected) - (between - expected) > 2 * Math.log(count()) + 1;
    }

    private double between() {
        return Math.max(
                0,
                weight - IntStream.range(0, count()).mapToDouble(this::inside).sum());
    }

    private double betweenByChance() {
        return Math.max(
                0,
                weight
                        - IntStream.range(0, count())
                                .mapToDouble(cluster -> pull(cluster) * pull(cluster) / 2)
                                .sum());
    }

    double ofCluster(int cluster) {
        return of(inside(cluster), pull(cluster), nodes.get(cluster));
    }

    /** For two clusters with links of this weight between them, against one of both. */
    double apart(int a, int b, double between) {
        return ofCluster(a)
                + ofCluster(b)
                + Blocks.gain(between, pull(a) * pull(b))
                - of(inside(a) + inside(b) + between, pull(a) + pull(b), nodes.get(a) + nodes.get(b));
    }

    private double of(double inside, double pull, int size) {
        double naming = Math.min(1, MOST_NAMING * weight / nodeCount) * size * Math.log((double) nodeCount / size);
        return Blocks.gain(inside, pull * pull / 2) - naming;
    }

    private double pull(int cluster) {
        return network.pulls().get(cluster);
    }

    private double inside(int cluster) {
        double ends = pull(cluster) * Math.sqrt(2 * weight);
        IntLists links = network.links();
        for (long at = links.start(cluster); at < links.end(cluster); at += 2) {
            ends -= links.values().getFloat(at + 1);
        }
        return ends / 2;
    }
}
