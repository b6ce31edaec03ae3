package org.neo4jitem.search.clustering;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.Ranks;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** One level of {@link Louvain}: each node moves to the neighbouring cluster that raises the modularity most. */
final class LocalMoves {

    private final IntLists links;
    private final FloatArray pulls;
    private final IntArray clusters;
    private final DoubleArray clusterPulls;

    private LocalMoves(Network network, Arena arena, Arena scratch, Workers workers) {
        links = network.links();
        pulls = network.pulls();
        clusters = arena.unclearedInts(network.size());
        clusterPulls = scratch.unclearedDoubles(network.size());
        workers.forRanges(network.size(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                clusters.set(node, node);
                clusterPulls.set(node, pulls.get(node));
            }
        });
    }

    /** For each node a label below the number of nodes. Each starts with its own. */
    static IntArray labels(Network network, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            LocalMoves moves = new LocalMoves(network, arena, scratch, workers);
            Schedule schedule = new Schedule(network.size(), node -> moves.links.start(node) / 2, scratch, workers);
            PerWorker<Mover> movers = new PerWorker<>(workers, () -> moves.new Mover(scratch));
            for (int sweep = 0; sweep < StoppingRule.PASSES; sweep++) {
                // Nearly all move in the first sweep, so waking their neighbours would cost more than waking everybody.
                if (sweep < 2) {
                    schedule.wakeAll(node -> moves.links.size(node) > 0);
                }
                boolean wakes = sweep > 0 && sweep < StoppingRule.PASSES - 1;
                schedule.sweep((worker, tile, out) -> movers.get(worker).sweep(tile, wakes, out), moves::apply);
            }
            return moves.clusters;
        }
    }

    private void apply(IntArray decisions, long from, long to) {
        for (long at = from; at < to; at += 2) {
            int node = decisions.get(at);
            clusterPulls.add(clusters.get(node), -pulls.get(node));
            clusters.set(node, decisions.get(at + 1));
            clusterPulls.add(clusters.get(node), pulls.get(node));
        }
    }

    /** One thread's view of the clusters, with the moves of the tile that it is in. */
    private final class Mover {
        /**
         * For each cluster, side by side: the weight of one node's links to it, and what the tile added to its pull.
         */
        private final DoubleArray sums;

        private final IntArray tied;
        /** The clusters of the tile's nodes, and those of all. */
        private final IntArray[] tables;

        private int first;
        private int count;

        Mover(Arena arena) {
            tables = new IntArray[] {arena.unclearedInts(0), clusters};
            sums = arena.doubles(2L * links.count());
            tied = arena.unclearedInts(0);
        }

        int sweep(Tile tile, boolean wakes, IntVector out) {
            first = tile.from();
            count = tile.to() - first;
            tables[0].ensureLength(count);
            tables[0].copy(0, clusters, first, count);
            long start = out.size();
            for (int node = tile.nextAwake(first); node != Tile.END; node = tile.nextAwake(node + 1)) {
                int best = bestCluster(node);
                if (best != clusterOf(node)) {
                    move(node, best);
                    if (wakes) {
                        wakeOutside(node, best, tile);
                    }
                    out.add(node);
                    out.add(best);
                }
            }
            for (long at = start; at < out.size(); at += 2) {
                sums.set(2L * clusters.get(out.get(at)) + 1, 0);
                sums.set(2L * out.get(at + 1) + 1, 0);
            }
            return (int) (out.size() - start) / 2;
        }

        // Chooses the table by arithmetic, since a branch would be unpredictable.
        private int clusterOf(int node) {
            int outside = ((node - first) | (first + count - 1 - node)) >>> 31;
            return tables[outside].get(node - (first & (outside - 1)));
        }

        private double pullOf(int cluster) {
            return clusterPulls.get(cluster) + sums.get(2L * cluster + 1);
        }

        /** A node stays unless it gains, and a tie goes to the lower cluster, whatever the order of the links. */
        private int bestCluster(int node) {
            int own = clusterOf(node);
            int tiedCount = tally(node);
            double pull = pulls.get(node);
            double staying = sums.get(2L * own) - pull * (pullOf(own) - pull);
            long best = Ranks.of(Float.MIN_NORMAL, own);
            for (int i = 0; i - tiedCount < 0; i++) {
                int cluster = tied.get(i);
                best = Ranks.better(best, Ranks.of(sums.get(2L * cluster) - pull * pullOf(cluster) - staying, cluster));
                sums.set(2L * cluster, 0);
            }
            return Ranks.number(best);
        }

        // Writes every cluster and advances only past a new one, whose sum has no bits yet.
        private int tally(int node) {
            tied.ensureLength(links.size(node));
            int tiedCount = 0;
            for (long at = links.start(node), end = links.end(node); at - end < 0; at += 2) {
                int cluster = clusterOf(links.get(at));
                double sum = sums.get(2L * cluster);
                tied.set(tiedCount, cluster);
                tiedCount += (int) ((Double.doubleToRawLongBits(sum) - 1) >>> 63);
                sums.set(2L * cluster, sum + links.values().getFloat(at + 1));
            }
            return tiedCount;
        }

        private void move(int node, int cluster) {
            sums.add(2L * clusterOf(node) + 1, -pulls.get(node));
            sums.add(2L * cluster + 1, pulls.get(node));
            tables[0].set(node - first, cluster);
        }

        private void wakeOutside(int node, int cluster, Tile tile) {
            for (long at = links.start(node), end = links.end(node); at - end < 0; at += 2) {
                if (clusterOf(links.get(at)) != cluster) {
                    tile.wake(links.get(at));
                }
            }
        }
    }
}
