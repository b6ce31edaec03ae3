package org.neo4jitem.search.clustering;

import org.neo4jitem.graph.BreadthFirst;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * The finest grouping of a network that a planted partition supports: links fall at one rate inside the blocks and at
 * another between them, in proportion to their ends' volumes. The two rates set the resolution at which modularity is
 * that model's likelihood (Newman 2016, doi:10.1103/PhysRevE.94.052315), so no size is chosen beforehand.
 *
 * @param partition every node is in a block, and every block is connected
 * @param evidence how much better the links are described with the blocks than without, in nats
 * @param naming what it costs to say which node is in which block, which the evidence has paid
 */
public record Blocks(Partition partition, double evidence, double naming) {
    /** The rates are first estimated from a grouping that errs on the fine side. */
    private static final double FIRST_RESOLUTION = 2;

    /**
     * The resolution is moved this far, in ratio, towards the rate inside the blocks, at which they would dissolve.
     * Where blocks are nested, the likelihood alone often favours the outer ones.
     */
    private static final double FINENESS = 0.4;

    /**
     * Blocks that are tried after others have failed must earn this share of their naming more, or chance would pass.
     */
    private static final double SECOND_TRY = 0.2;

    private static final double MOST_NAMING = 0.5;

    /** The links inside the blocks and between them, each with what chance alone would give. */
    private record Fit(double inside, double insideByChance, double between, double betweenByChance, double naming) {
        double resolution() {
            // Half a link more on each side keeps both rates positive.
            double in = (inside + 0.5) / (insideByChance + 0.5);
            double out = (between + 0.5) / (betweenByChance + 0.5);
            return in > out ? Math.pow((in - out) / Math.log(in / out), 1 - FINENESS) * Math.pow(in, FINENESS) : 1;
        }

        double evidence() {
            double likelihood = gain(inside, insideByChance) + gain(between, betweenByChance);
            return (inside > insideByChance ? likelihood : 0) - naming;
        }
    }

    /** What the likelihood gains if some pairs get the rate that fits their links, in place of that of chance. */
    public static double gain(double links, double byChance) {
        return links > 0 && byChance > 0 ? links * Math.log(links / byChance) : 0;
    }

    /** The network's pulls are its nodes' volumes, on any scale. */
    public static Blocks of(Network network, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            // Moving single nodes only, without merging the clusters, ends near the finest groups.
            Partition partition =
                    Louvain.moveSingly(network.atResolution(FIRST_RESOLUTION, scratch, workers), scratch, workers);
            double resolution = fit(network, partition, scratch, workers).resolution();
            return given(
                    network,
                    Louvain.cluster(network.atResolution(resolution, scratch, workers), scratch, workers),
                    arena,
                    workers);
        }
    }

    /**
     * The clusters of plain modularity, in which a node's volume is that of its links. They are coarser, and can be
     * supported where links are too sparse, or too uneven beside the pulls, for the finest blocks.
     */
    public static Blocks byLinksAlone(Network network, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Network plain = Network.of(network.links(), 1, scratch, workers);
            Blocks blocks = given(plain, Louvain.cluster(plain, scratch, workers), arena, workers);
            return new Blocks(blocks.partition(), blocks.evidence() - SECOND_TRY * blocks.naming(), blocks.naming());
        }
    }

    /**
     * The share of its cost at which the naming of each node's group is charged. It stays below what the links could
     * explain: in a tree the two are otherwise equal, and no partition is better than none.
     */
    private static double namingShare(double links, double nodes) {
        return Math.min(1, MOST_NAMING * links / Math.max(1, nodes));
    }

    /** The connected pieces of some parts as blocks. */
    public static Blocks given(Network network, Partition partition, Arena arena, Workers workers) {
        Partition connected = connected(network.links(), partition, arena, workers);
        Fit fit = fit(network, connected, arena, workers);
        return new Blocks(connected, fit.evidence(), fit.naming());
    }

    private static Fit fit(Network network, Partition partition, Arena arena, Workers workers) {
        IntLists links = network.links();
        FloatArray volumes = network.pulls();
        try (DoubleArray blockVolumes = arena.doubles(partition.count());
                IntArray sizes = arena.ints(partition.count())) {
            double total = 0;
            double squares = 0;
            int linked = 0;
            for (int node = 0; node < links.count(); node++) {
                if (links.size(node) > 0) {
                    blockVolumes.add(partition.of(node), volumes.get(node));
                    sizes.add(partition.of(node), 1);
                    total += volumes.get(node);
                    squares += (double) volumes.get(node) * volumes.get(node);
                    linked++;
                }
            }
            double blockSquares = 0;
            double naming = 0;
            for (int block = 0; block < partition.count(); block++) {
                blockSquares += blockVolumes.get(block) * blockVolumes.get(block);
                naming += sizes.get(block) == 0 ? 0 : sizes.get(block) * Math.log((double) linked / sizes.get(block));
            }
            // A node has no link to itself, so its own square is no part of chance.
            double share = linked == 0 ? 0 : (blockSquares - squares) / (total * total - squares);
            double inside = inside(links, partition, workers) / 2;
            double all = network.weight(workers) / 2;
            // The two rates must be named too, or the best of many groupings of random links would often pass.
            naming = naming * namingShare(all, linked) + Math.log1p(all);
            return new Fit(inside, share * all, Math.max(0, all - inside), (1 - share) * all, naming);
        }
    }

    private static double inside(IntLists links, Partition partition, Workers workers) {
        return workers.sum(links.count(), (worker, from, to) -> {
            double sum = 0;
            for (int node = from; node < to; node++) {
                for (long at = links.start(node), end = links.end(node); at < end; at += 2) {
                    sum += partition.of(links.get(at)) == partition.of(node)
                            ? links.values().getFloat(at + 1)
                            : 0;
                }
            }
            return sum;
        });
    }

    /** The connected pieces of the parts. A node in none is a piece by itself. */
    static Partition connected(IntLists links, Partition partition, Arena arena, Workers workers) {
        IntArray pieces = arena.unclearedInts(links.count()).fill(Partition.NONE);
        int count = 0;
        try (Arena scratch = arena.child()) {
            BreadthFirst walk = new BreadthFirst(links.count(), scratch, workers);
            for (int first = 0; first < links.count(); first++) {
                count += walk.reach(first) ? 1 : 0;
                for (int node = walk.next(); node != BreadthFirst.END; node = walk.next()) {
                    pieces.set(node, count - 1);
                    for (long at = links.start(node), end = links.end(node); at < end; at += 2) {
                        if (partition.of(node) != Partition.NONE && partition.of(links.get(at)) == partition.of(node)) {
                            walk.reach(links.get(at));
                        }
                    }
                }
            }
        }
        return new Partition(pieces, count);
    }
}
