package org.neo4jitem.search.clustering;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * What is clustered: weighted links, and for each node a <em>pull</em>. Two nodes are expected to be linked with the
 * product of their pulls, so a pull is a volume times the root of the resolution over the total volume.
 *
 * @param links for each node, pairs of another node and the bits of a float weight; each link is listed at both ends
 */
public record Network(IntLists links, FloatArray pulls) {
    /** With the pulls of plain modularity at a resolution. */
    public static Network of(IntLists links, double resolution, Arena arena, Workers workers) {
        FloatArray pulls = volumes(links, arena, workers);
        toPulls(pulls, 0, pulls.length(), resolution);
        return new Network(links, pulls);
    }

    /** Appends a node's edges as its links. */
    public static ListBuilder.Source linksOf(Graph graph) {
        return (worker, node, out) -> {
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                out.add(graph.neighbour(arc));
                out.addFloat(graph.weight(arc));
            }
        };
    }

    /** Turns a range of volumes into pulls, as if it were the whole network. */
    static void toPulls(FloatArray volumes, long from, long to, double resolution) {
        double total = 0;
        for (long at = from; at < to; at++) {
            total += volumes.get(at);
        }
        double scale = total > 0 ? Math.sqrt(resolution / total) : 0;
        for (long at = from; at < to; at++) {
            volumes.set(at, (float) (volumes.get(at) * scale));
        }
    }

    /** The sum of each node's weights. */
    public static FloatArray volumes(IntLists links, Arena arena, Workers workers) {
        FloatArray volumes = arena.floats(links.count());
        workers.forRanges(links.count(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                double volume = 0;
                for (long at = links.start(node), end = links.end(node); at < end; at += 2) {
                    volume += links.values().getFloat(at + 1);
                }
                volumes.set(node, (float) volume);
            }
        });
        return volumes;
    }

    /** Appends the sums of a tally as one node's links, and clears it. */
    public static void appendLinks(Slots sums, IntVector out) {
        for (int slot = 0; slot < sums.size(); slot++) {
            out.add(sums.key(slot));
            out.addFloat(sums.sum(slot));
        }
        sums.clear();
    }

    public int size() {
        return links.count();
    }

    /** The sum of the weights, each link counted at both ends. */
    public double weight(Workers workers) {
        return workers.sum(size(), (worker, from, to) -> {
            double sum = 0;
            for (long at = links.start(from), end = links.start(to); at < end; at += 2) {
                sum += links.values().getFloat(at + 1);
            }
            return sum;
        });
    }

    /** With the pulls rescaled so that the links expected of the linked nodes are this many times those there are. */
    Network atResolution(double resolution, Arena arena, Workers workers) {
        double total = 0;
        for (int node = 0; node < size(); node++) {
            total += links.size(node) > 0 ? pulls.get(node) : 0;
        }
        double scale = total > 0 ? Math.sqrt(resolution * weight(workers)) / total : 0;
        FloatArray scaled = arena.floats(size());
        for (int node = 0; node < size(); node++) {
            scaled.set(node, (float) (pulls.get(node) * scale));
        }
        return new Network(links, scaled);
    }

    /** The network of a partition's parts. */
    public Network merged(Partition partition, Arena arena, Workers workers) {
        FloatArray mergedPulls = arena.floats(partition.count());
        for (int node = 0; node < size(); node++) {
            int part = partition.of(node);
            if (part != Partition.NONE) {
                mergedPulls.set(part, mergedPulls.get(part) + pulls.get(node));
            }
        }
        return new Network(mergedLinks(links, partition, arena, workers), mergedPulls);
    }

    /** The links between a partition's parts, without those inside them. */
    private static IntLists mergedLinks(IntLists links, Partition partition, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists members = partition.members(scratch, workers);
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(partition.count(), scratch));
            return ListBuilder.build(partition.count(), arena, workers, (worker, part, out) -> {
                Slots sums = tallies.get(worker);
                for (long member = members.start(part), last = members.end(part); member < last; member++) {
                    tallyOutside(links, members.get(member), partition, sums);
                }
                appendLinks(sums, out);
            });
        }
    }

    private static void tallyOutside(IntLists links, int node, Partition partition, Slots sums) {
        int own = partition.of(node);
        for (long at = links.start(node), end = links.end(node); at < end; at += 2) {
            int part = partition.of(links.get(at));
            if (part != own && part != Partition.NONE) {
                sums.add(part, links.values().getFloat(at + 1));
            }
        }
    }

    public void close() {
        links.close();
        pulls.close();
    }
}
