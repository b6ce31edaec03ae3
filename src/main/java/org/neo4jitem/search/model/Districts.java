package org.neo4jitem.search.model;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Blocks;
import org.neo4jitem.search.clustering.CommunityLinks;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;

/**
 * Where a part of the {@link Background} falls. Teams of one department are tied more than any two, and without this a
 * few edges to the team next door would look like a membership. So the communities are grouped into <em>districts</em>,
 * and a node lives in that of its strongest community.
 */
final class Districts implements AutoCloseable {
    private static final int NONE = Partition.NONE;

    private final FloatArray closeness;
    private final double[] pairs;
    private final double naming;
    private final double diversity;

    private Districts(FloatArray closeness, double[] pairs, double naming, double diversity) {
        this.diversity = diversity;
        this.closeness = closeness;
        this.pairs = pairs;
        this.naming = naming;
    }

    static Districts none(Layers layers, Arena arena) {
        return new Districts(arena.floats(0), new double[layers.count()], 0, 0);
    }

    /** Groups a model's communities, if the links between them support that, and tells each node its district. */
    static Districts of(Model model, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            NodeTable nodes = model.nodes();
            IntArray homes = model.homes();
            Network network = new CommunityLinks(
                            model.layers().merged(scratch, workers), nodes.toLists(scratch, workers), homes, scratch)
                    .network(model.members(scratch, workers), scratch, workers);
            Blocks blocks = Blocks.of(network, scratch, workers);
            boolean supported = blocks.evidence() > 0;
            workers.forRanges(nodes.count(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    int home = homes.get(node);
                    nodes.setDistrict(
                            node, supported && home != NONE ? blocks.partition().of(home) : NONE);
                }
            });
            return supported ? measure(model, blocks, arena, scratch) : none(model.layers(), arena);
        }
    }

    private static Districts measure(Model model, Blocks blocks, Arena arena, Arena scratch) {
        Layers layers = model.layers();
        NodeTable nodes = model.nodes();
        int count = blocks.partition().count();
        CommunityTable sums = new CommunityTable(layers, count, scratch);
        DoubleArray homeVolumes = scratch.doubles(model.communities().limit());
        Ports ports = new Ports(layers);
        for (int node = 0; node < nodes.count(); node++) {
            if (nodes.district(node) != NONE) {
                sums.count(nodes.district(node), 1, nodes.volume(node), ports.of(node));
                homeVolumes.add(model.homes().get(node), nodes.volume(node));
            }
        }
        DoubleArray volumes = scratch.doubles(count);
        DoubleArray squares = scratch.doubles(count);
        for (int community = 0; community < homeVolumes.length(); community++) {
            volumes.add(blocks.partition().of(community), homeVolumes.get(community));
            squares.add(blocks.partition().of(community), homeVolumes.get(community) * homeVolumes.get(community));
        }
        FloatArray closeness = arena.floats(count);
        double[] pairs = new double[layers.count()];
        double all = 0;
        double diverse = 0;
        for (int district = 0; district < count; district++) {
            double volume = volumes.get(district);
            if (volume > 0) {
                // A district that is mostly one community would only explain that community away.
                double diversity = Math.max(0, 1 - squares.get(district) / (volume * volume));
                all += volume;
                diverse += diversity * volume;
                closeness.set(district, (float) (diversity / volume));
                for (int layer = 0; layer < pairs.length; layer++) {
                    pairs[layer] += closeness.get(district) * Background.allPairs(layers, sums, district, layer);
                }
            }
        }
        return new Districts(closeness, pairs, blocks.naming(), all > 0 ? diverse / all : 0);
    }

    /** How strongly a district draws the background to each of its pairs; 0 for {@link Partition#NONE}. */
    double closeness(int district) {
        return district == NONE ? 0 : closeness.get(district);
    }

    /** The sum of that over a layer's pairs, each counted by its volumes. */
    double pairs(int layer) {
        return pairs[layer];
    }

    /** The share of the pairs in a district that lie between its communities. No more of the edges may fall to it. */
    double diversity() {
        return diversity;
    }

    /** What it costs to say which community is in which district, in nats. */
    double naming() {
        return naming;
    }

    @Override
    public void close() {
        closeness.close();
    }
}
