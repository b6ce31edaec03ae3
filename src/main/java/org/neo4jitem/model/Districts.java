package org.neo4jitem.model;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.clustering.Blocks;
import org.neo4jitem.clustering.CommunityLinks;
import org.neo4jitem.clustering.Network;
import org.neo4jitem.clustering.Partition;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * Where the background's edges fall. Teams of one department are tied more than any two, and without this a few edges
 * to the team next door would look like a membership. So the communities are grouped into <em>districts</em>, a node
 * lives in that of its strongest community, and each district draws a part of the background to itself.
 */
@Internal
public final class Districts implements AutoCloseable {
    private static final int NONE = Partition.NONE;
    /** The districts take no more of the background, so that an edge between two is never impossible. */
    private static final double MOST = 0.9;

    private final FloatArray lifts;
    private final double elsewhere;

    private Districts(FloatArray lifts, double elsewhere) {
        this.lifts = lifts;
        this.elsewhere = elsewhere;
    }

    /** An even background. */
    static Districts none(Arena arena) {
        return new Districts(arena.floats(0), 1);
    }

    static Districts of(Model model, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            NodeTable nodes = model.nodes();
            IntArray homes = scratch.unclearedInts(nodes.count());
            for (int node = 0; node < nodes.count(); node++) {
                homes.set(node, nodes.strongest(node));
            }
            CommunityLinks ties = new CommunityLinks(model.graph(), nodes.toLists(scratch, workers), homes, scratch);
            Network network = ties.network(model.members(scratch, workers), scratch, workers);
            Blocks blocks = Blocks.of(network, scratch, workers);
            boolean supported = blocks.evidence() > 0;
            workers.forRanges(nodes.count(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    int home = homes.get(node);
                    nodes.setDistrict(
                            node, supported && home != NONE ? blocks.partition().of(home) : NONE);
                }
            });
            if (!supported) {
                return none(arena);
            }
            return fit(nodes, homes, network.links(), blocks.partition(), arena);
        }
    }

    /** Each district's share of the links, beyond chance, is spread over its pairs. */
    private static Districts fit(NodeTable nodes, IntArray homes, IntLists links, Partition blocks, Arena arena) {
        try (DoubleArray homeVolumes = arena.doubles(links.count());
                DoubleArray volumes = arena.doubles(blocks.count());
                DoubleArray pairs = arena.doubles(blocks.count());
                DoubleArray inside = arena.doubles(blocks.count())) {
            double volume = 0;
            for (int node = 0; node < nodes.count(); node++) {
                volume += nodes.volume(node);
                if (homes.get(node) != NONE) {
                    homeVolumes.add(homes.get(node), nodes.volume(node));
                }
            }
            double linked = 0;
            for (int community = 0; community < links.count(); community++) {
                int district = blocks.of(community);
                pairs.add(district, 2 * volumes.get(district) * homeVolumes.get(community));
                volumes.add(district, homeVolumes.get(community));
                for (long at = links.start(community), end = links.end(community); at < end; at += 2) {
                    linked += links.values().getFloat(at + 1);
                    inside.add(
                            district,
                            blocks.of(links.get(at)) == district
                                    ? links.values().getFloat(at + 1)
                                    : 0);
                }
            }
            FloatArray lifts = arena.floats(blocks.count());
            double taken = 0;
            for (int district = 0; district < blocks.count(); district++) {
                double all = volumes.get(district) * volumes.get(district);
                // A district that is mostly one community would only explain that community away.
                double diversity = Math.min(1, 2 * pairs.get(district) / all);
                double share =
                        MOST * diversity * (inside.get(district) / linked - pairs.get(district) / (volume * volume));
                if (share > 0) {
                    lifts.set(district, NodeTable.positive(share * volume * volume / all));
                    taken += share;
                }
            }
            return new Districts(lifts, 1 - taken);
        }
    }

    /** How many times as likely the background is to link nodes of two districts as an even one would be. */
    public double lift(int district, int other) {
        return district != NONE && district == other ? elsewhere + lifts.get(district) : elsewhere;
    }

    @Override
    public void close() {
        lifts.close();
    }
}
