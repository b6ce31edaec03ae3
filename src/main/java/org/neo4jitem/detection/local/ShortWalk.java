package org.neo4jitem.detection.local;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.neo4jitem.parallel.Workers;

/**
 * Chooses what to read around a source: the nodes that a short random walk from it visits most. The walk can only
 * leave nodes that have been read, so reading and walking take turns. A hub's neighbours each get little of its
 * visits, so it is sampled only when that is as much as the nodes that are being read get.
 */
final class ShortWalk {
    private static final int STEPS = 4;

    /** A turn adds this share of what has been read. The first reads all neighbours of the source. */
    private static final double GROWTH = 0.5;

    /** In a dense graph the reading ends sooner, at this many relationships for each node that may be read. */
    private static final long LINKS_PER_NODE = 64;

    private ShortWalk() {}

    static void grow(Surroundings around, int maxNodes, Workers workers) {
        for (int batch = maxNodes; hasRoom(around, maxNodes); batch = (int) Math.ceil(GROWTH * around.readCount())) {
            double[] worth = visits(around);
            int[] open = IntStream.range(0, worth.length)
                    .filter(node -> worth[node] > 0
                            && (around.place(node) == Surroundings.UNREAD || around.isUnsampled(around.place(node))))
                    .toArray();
            if (open.length == 0) {
                return;
            }
            for (int node : open) {
                worth[node] /=
                        around.place(node) == Surroundings.UNREAD ? 1 : (double) around.degree(around.place(node));
            }
            IntArrays.mergeSort(open, (a, b) -> Double.compare(worth[b], worth[a]));
            int end = around.readCount() + batch;
            for (int i = 0; i < open.length && around.readCount() < end && hasRoom(around, maxNodes); i++) {
                workers.check();
                if (around.place(open[i]) == Surroundings.UNREAD) {
                    around.read(open[i]);
                } else {
                    around.sample(around.place(open[i]));
                }
            }
        }
    }

    private static boolean hasRoom(Surroundings around, int maxNodes) {
        return around.readCount() < maxNodes && around.linkCount() < LINKS_PER_NODE * maxNodes;
    }

    /** For each node that has been met, how often the walk is expected there. */
    private static double[] visits(Surroundings around) {
        double[] visits = new double[around.metCount()];
        double[] chances = new double[visits.length];
        chances[0] = 1;
        for (int step = 0; step < STEPS; step++) {
            double[] next = new double[visits.length];
            for (int place = 0; place < around.readCount(); place++) {
                if (chances[around.node(place)] > 0) {
                    spread(around, place, chances[around.node(place)], next);
                }
            }
            for (int node = 0; node < visits.length; node++) {
                visits[node] += next[node];
            }
            chances = next;
        }
        return visits;
    }

    private static void spread(Surroundings around, int place, double chance, double[] next) {
        int first = around.firstLink(place);
        int end = around.endLink(place);
        double volume = 0;
        for (int link = first; link < end; link++) {
            volume += around.weight(link);
        }
        double sampled = chance * ((end - first) / (double) around.degree(place));
        for (int link = first; link < end; link++) {
            next[around.end(link)] += sampled * (around.weight(link) / volume);
        }
    }
}
