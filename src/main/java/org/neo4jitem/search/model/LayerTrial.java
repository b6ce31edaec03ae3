package org.neo4jitem.search.model;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Louvain;
import org.neo4jitem.search.clustering.Partition;

/**
 * Measures how much each layer tells, before any search. A part of the edges is hidden and the rest is clustered; a
 * layer tells as much as its hidden edges then fall inside the clusters beyond chance. Clusters fit the edges that they
 * have seen even where those are random, but cannot foresee others. A layer may also describe groups that cut across
 * those of the rest, so each is tried on its own too.
 */
public final class LayerTrial {
    /** One edge in this many is hidden. */
    private static final int FOLDS = 5;

    /** A layer is noise if, at two standard errors, under this share of its hidden edges is foreseen. */
    private static final double NOISE = 0.05;

    private static final int ALL = -1;

    private final Layers layers;
    private final Graph graph;
    private final IntVector order;
    private final IntArray numbers;
    private final Arena arena;
    private final Workers workers;

    /** Of one layer's hidden edges whose ends are both in clusters: all, those inside one, and those expected there. */
    private record Score(double tried, double inside, double byChance) {
        double foreseen() {
            return Math.max(0, inside - byChance) / (tried + 1);
        }

        double error() {
            return Math.sqrt(byChance + 1) / (tried + 1);
        }
    }

    /** What a trial found of each layer. */
    static final class Outcome {
        private final double[] importances;
        private final boolean[] pooled;
        private final boolean anyTells;

        Outcome(double[] importances, boolean[] pooled, boolean anyTells) {
            this.importances = importances;
            this.pooled = pooled;
            this.anyTells = anyTells;
        }

        static Outcome untried(int count) {
            double[] ones = new double[count];
            Arrays.fill(ones, 1);
            return new Outcome(ones, new boolean[count], false);
        }

        /** How much a layer tells: 1 for the best and for a trusted one, and 0 for noise. All have 1 if none tells. */
        double importance(int layer) {
            return importances[layer];
        }

        /** Whether a layer is one of those that are scattered evidence of the same groups among the same nodes. */
        boolean isPooled(int layer) {
            return pooled[layer];
        }

        boolean anyTells() {
            return anyTells;
        }
    }

    private LayerTrial(Layers layers, Arena arena, Workers workers) {
        this.layers = layers;
        this.arena = arena;
        this.workers = workers;
        graph = layers.graph();
        order = CanonicalOrder.of(graph, 0, arena, workers);
        numbers = GraphBuilder.numbers(order, graph.nodeCount(), arena);
    }

    /** A {@code trusted} layer counts in full whatever is found. */
    static Outcome run(Layers layers, IntPredicate trusted, Arena arena, Workers workers) {
        double[] telling = new double[layers.count()];
        boolean[] needsOthers = new boolean[telling.length];
        boolean anyTells = false;
        try (Arena scratch = arena.child()) {
            LayerTrial trial = new LayerTrial(layers, scratch, workers);
            Score[] together = trial.scores(ALL);
            double[] apart = new double[telling.length];
            Arrays.setAll(apart, layer -> trusted.test(layer) ? 0 : trial.scores(layer)[layer].foreseen());
            double most = IntStream.range(0, telling.length)
                    .mapToDouble(layer -> Math.max(together[layer].foreseen(), apart[layer]))
                    .max()
                    .orElse(0);
            for (int layer = 0; layer < telling.length; layer++) {
                double alone = apart[layer];
                double foreseen = Math.max(together[layer].foreseen(), alone);
                double error = together[layer].error();
                // A small graph proves little, so there it is enough that chance could give as much, and far less than
                // the best.
                double bar = foreseen < 2 * error ? Math.max(NOISE, most / 3) : NOISE;
                telling[layer] = foreseen + 2 * error < bar ? 0 : Math.min(1, foreseen + error);
                needsOthers[layer] = !trusted.test(layer)
                        && !layers.isTwoSided(layer)
                        && foreseen - 2 * error > Math.max(NOISE, alone);
                anyTells |= foreseen - 2 * error > NOISE;
            }
        }
        if (!anyTells) {
            // Nothing speaks for telling the layers apart, as on any very small graph.
            boolean[] all = new boolean[telling.length];
            Arrays.fill(all, true);
            Arrays.fill(telling, 1);
            return new Outcome(telling, all, false);
        }
        double best = Arrays.stream(telling).max().orElseThrow();
        Arrays.setAll(telling, layer -> trusted.test(layer) ? 1 : telling[layer] / best);
        return new Outcome(telling, pool(layers, needsOthers, telling), anyTells);
    }

    /** Of the layers that do better among the others, those that tell half as much as the best, mostly of its nodes. */
    private static boolean[] pool(Layers layers, boolean[] needsOthers, double[] telling) {
        int best = IntStream.range(0, telling.length)
                .filter(layer -> needsOthers[layer])
                .reduce((a, b) -> telling[b] > telling[a] ? b : a)
                .orElse(ALL);
        long[] lead = new long[telling.length];
        Ports ports = new Ports(layers);
        for (int node = 0; node < layers.graph().nodeCount() && best != ALL; node++) {
            int sign = -1;
            for (int i = 0, count = ports.of(node).count(); i < count; i++) {
                sign = ports.layer(i) == best ? 1 : sign;
            }
            for (int i = 0; i < ports.count(); i++) {
                lead[ports.layer(i)] += sign;
            }
        }
        boolean[] pooled = new boolean[telling.length];
        for (int layer = 0; layer < pooled.length; layer++) {
            pooled[layer] = needsOthers[layer] && lead[layer] > 0 && 2 * telling[layer] > telling[best];
        }
        return pooled;
    }

    /** Clusters the visible edges of one layer or of {@link #ALL}. */
    private Score[] scores(int only) {
        try (Arena scratch = arena.child()) {
            double[] balance = layers.balance();
            Partition clusters = Louvain.of(order.intSize(), scratch, workers, (worker, number, out) -> {
                graph.readAhead().beforeListed(order, number);
                int node = order.get(number);
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    int other = numbers.get(graph.neighbour(arc));
                    if ((only == ALL || layers.of(arc) == only) && !isHidden(number, other)) {
                        out.add(other);
                        out.addFloat(NodeTable.positive(graph.weight(arc) * balance[layers.of(arc)]));
                    }
                }
            });
            return count(clusters.members(scratch, workers), clusters, only);
        }
    }

    /** Whether the edge between the nodes at two places of the {@link CanonicalOrder} is hidden. */
    public static boolean isHidden(int number, int other) {
        long pair = (long) Math.min(number, other) << Integer.SIZE | Math.max(number, other);
        return Math.floorMod(HashCommon.murmurHash3(pair), FOLDS) == 0;
    }

    private Score[] count(IntLists members, Partition clusters, int only) {
        PerWorker<Tally> tallies = new PerWorker<>(workers, Tally::new);
        workers.forFineRanges(members.count(), (worker, from, to) -> {
            for (int cluster = from; cluster < to; cluster++) {
                tallies.get(worker).add(members, cluster, clusters, only);
            }
        });
        // The first port of a layer has each edge once if the layer is two-sided, and else twice.
        Score[] scores = new Score[layers.count()];
        Arrays.setAll(scores, layer -> {
            double share = layers.isTwoSided(layer) ? 1 : 0.5;
            long arcs = 0;
            long inside = 0;
            long pairs = 0;
            for (Tally tally : tallies.all()) {
                arcs += tally.arcs[2 * layer];
                inside += tally.inside[2 * layer];
                pairs += tally.pairs[2 * layer];
            }
            return new Score(share * arcs, share * inside, share * pairs / Math.max(1, arcs));
        });
        return scores;
    }

    /** One thread's counts for each port: the hidden arcs, those inside a cluster, and the pairs of them in one. */
    private final class Tally {
        private final long[] arcs = new long[2 * layers.count()];
        private final long[] inside = new long[arcs.length];
        private final long[] pairs = new long[arcs.length];
        private final long[] own = new long[arcs.length];

        void add(IntLists members, int cluster, Partition clusters, int only) {
            Arrays.fill(own, 0);
            for (long at = members.start(cluster), end = members.end(cluster); at < end; at++) {
                workers.checkNowAndThen(at);
                addHidden(members.get(at), clusters, only);
            }
            for (int port = 0; port < own.length; port++) {
                arcs[port] += own[port];
                pairs[port] += own[port] * own[layers.opposite(port)];
            }
        }

        private void addHidden(int number, Partition clusters, int only) {
            int node = order.get(number);
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                if (only == ALL || layers.of(arc) == only) {
                    int other = numbers.get(graph.neighbour(arc));
                    if (isHidden(number, other) && clusters.of(other) != Partition.NONE) {
                        own[layers.port(arc)]++;
                        inside[layers.port(arc)] += clusters.of(other) == clusters.of(number) ? 1 : 0;
                    }
                }
            }
        }
    }
}
