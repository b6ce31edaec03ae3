package org.neo4jitem.search.levels;

import java.util.List;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;

/**
 * Joins the clusters of a divided community that are under the least size. Each goes to the one that it is most tied to
 * among those with room for it. Where none has room, a cluster of at least half the least size stays, to borrow the
 * rest; a smaller one joins all the same, and the two are chopped.
 */
final class Gathering {
    private final int minSize;
    private final int maxSize;
    private final Members counted;
    private final Workers workers;

    Gathering(int minSize, int maxSize, Members counted, Workers workers) {
        this.counted = counted;
        this.minSize = minSize;
        this.maxSize = maxSize;
        this.workers = workers;
    }

    /** Groups the parts of a division, in which those of one community of {@code whole} do not overlap. */
    Partition groups(Division division, IntLists whole, Graph graph, Arena arena) {
        IntLists parts = division.members();
        IntArray labels = arena.unclearedInts(parts.count());
        try (Arena scratch = arena.child()) {
            // Here a node's pull is its size, which merging adds up.
            FloatArray sizes = scratch.floats(parts.count());
            for (int part = 0; part < parts.count(); part++) {
                labels.set(part, part);
                sizes.set(part, counted.count(parts, part));
            }
            Partition groups = new Partition(labels, parts.count());
            Network network = new Network(ties(division, whole, graph, scratch), sizes);
            for (Partition step = round(network, scratch);
                    step.count() < network.size();
                    step = round(network, scratch)) {
                groups = Partition.chained(List.of(groups, step), arena, workers);
                Network finer = network;
                network = finer.merged(step, scratch, workers);
                finer.close();
            }
            return groups;
        }
    }

    /** A group that has joined another or been joined waits for the next round, so there are only a few rounds. */
    private Partition round(Network network, Arena arena) {
        IntArray labels = arena.unclearedInts(network.size());
        try (Arena scratch = arena.child()) {
            IntArray sizes = scratch.unclearedInts(network.size());
            for (int group = 0; group < network.size(); group++) {
                labels.set(group, group);
                sizes.set(group, (int) network.pulls().get(group));
            }
            Bits joined = new Bits(network.size(), scratch);
            for (int group = 0; group < network.size(); group++) {
                workers.checkNowAndThen(group);
                boolean due = sizes.get(group) < minSize && !joined.contains(group);
                int host = due ? host(group, network.links(), labels, sizes) : Partition.NONE;
                if (host != Partition.NONE) {
                    labels.set(group, host);
                    sizes.add(host, sizes.get(group));
                    joined.add(host);
                }
            }
        }
        return Partition.ofLabels(labels, network.size(), arena);
    }

    private int host(int group, IntLists links, IntArray labels, IntArray sizes) {
        int best = Partition.NONE;
        boolean bestHasRoom = false;
        float bestTie = 0;
        for (long at = links.start(group), end = links.end(group); at < end; at += 2) {
            int other = labels.get(links.get(at));
            boolean hasRoom = sizes.get(other) <= maxSize - sizes.get(group);
            float tie = links.values().getFloat(at + 1);
            if (hasRoom == bestHasRoom ? tie > bestTie : hasRoom) {
                best = other;
                bestHasRoom = hasRoom;
                bestTie = tie;
            }
        }
        return bestHasRoom || 2L * sizes.get(group) < minSize ? best : Partition.NONE;
    }

    /** The links from each part that is too small to the others of its community. */
    private IntLists ties(Division division, IntLists whole, Graph graph, Arena arena) {
        IntLists parts = division.members();
        try (Arena scratch = arena.child()) {
            IntArray wholeSizes = counted.counts(whole, scratch, workers);
            IntArray partAt = scratch.unclearedInts(whole.totalSize());
            workers.forRanges(parts.count(), (worker, from, to) -> {
                for (int part = from; part < to; part++) {
                    for (long at = parts.start(part), end = parts.end(part); at < end; at++) {
                        partAt.set(whole.find(division.origins().get(part), parts.get(at)), part);
                    }
                }
            });
            PerWorker<Inside> insides = new PerWorker<>(workers, () -> new Inside(whole, graph, scratch));
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(parts.count(), scratch));
            return ListBuilder.build(parts.count(), arena, workers, (worker, part, out) -> {
                int origin = division.origins().get(part);
                if (counted.count(parts, part) >= minSize || wholeSizes.get(origin) <= maxSize) {
                    return;
                }
                NodeSet inside = insides.get(worker).of(origin);
                for (long at = parts.start(part), end = parts.end(part); at < end; at++) {
                    for (int i = 0, count = inside.findArcs(parts.get(at)); i < count; i++) {
                        int other = partAt.get(whole.find(origin, graph.neighbour(inside.arc(i))));
                        if (other != part) {
                            tallies.get(worker).add(other, graph.weight(inside.arc(i)));
                        }
                    }
                }
                Network.appendLinks(tallies.get(worker), out);
            });
        }
    }

    /** One thread's set of a community's members, which is kept while its parts come one after the other. */
    private static final class Inside {
        private final IntLists whole;
        private final NodeSet nodes;
        private int present = Partition.NONE;

        Inside(IntLists whole, Graph graph, Arena arena) {
            this.whole = whole;
            nodes = new NodeSet(graph, arena);
        }

        NodeSet of(int community) {
            if (community != present) {
                present = community;
                nodes.setTo(whole, community);
            }
            return nodes;
        }
    }
}
