package org.neo4jitem.search.types;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.EdgeLinks;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Blocks;
import org.neo4jitem.search.clustering.Louvain;
import org.neo4jitem.search.clustering.Network;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.model.NodeTable;

/**
 * Measures whether the direction of each directed type tells anything. Each node is taken as a sender and a receiver, a
 * part of the links is hidden, and the rest is clustered. Where direction is arbitrary, a
 * hidden link falls inside a cluster about as often if it is turned round.
 */
public final class DirectionTrial {
    /** Direction is worth the halves if this share more of the links fit than would turned round. */
    private static final double LEAST_LEAD = 0.1;

    /** Links that follow one order of the nodes lead by up to half even in a cohesive group, whose oldest only send. */
    private static final double LEAST_ORDERED_LEAD = 0.7;

    private final PropertyGraph whole;
    private final Graph graph;
    private final EdgeLinks links;
    private final IntVector order;
    private final IntArray numbers;

    /** How much a type's direction tells. */
    public enum Verdict {
        NOTHING,
        /** Too little to pay for halving the evidence of each cohesive group. It shows in the roles alone. */
        LITTLE,
        MUCH
    }

    /** Of one type's hidden links: those inside a cluster, and how many more they are than if all were turned round. */
    private static final class Fit {
        private double fitting;
        private double lead;
        private double variance;

        void add(double moreFitting, double moreLead, double moreVariance) {
            fitting += moreFitting;
            lead += moreLead;
            variance += moreVariance;
        }

        double sureLead() {
            return lead - 2 * Math.sqrt(variance);
        }
    }

    private DirectionTrial(PropertyGraph whole, Arena arena, Workers workers) {
        this.whole = whole;
        graph = whole.graph();
        links = whole.links();
        order = CanonicalOrder.of(graph, 0, arena, workers);
        numbers = GraphBuilder.numbers(order, graph.nodeCount(), arena);
    }

    /** A verdict on each type. {@code weights} has one for each. */
    public static Verdict[] run(PropertyGraph whole, double[] weights, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            DirectionTrial trial = new DirectionTrial(whole, scratch, workers);
            IntLists visible = ListBuilder.build(
                    Math.multiplyExact(2, trial.order.intSize()),
                    scratch,
                    workers,
                    (worker, half, out) -> trial.appendVisible(half, weights, out));
            Network network = Network.of(visible, 1, scratch, workers);
            return trial.verdicts(network, scratch, workers);
        }
    }

    private Verdict[] verdicts(Network network, Arena arena, Workers workers) {
        Verdict[] verdicts = judge(Louvain.cluster(network, arena, workers), arena, workers);
        if (IntStream.range(0, verdicts.length)
                .anyMatch(type -> whole.types().get(type).isDirected() && verdicts[type] != Verdict.MUCH)) {
            // The clusters of plain modularity grow with the graph, until a link fits them either way.
            Verdict[] finer = judge(Blocks.of(network, arena, workers).partition(), arena, workers);
            Arrays.setAll(verdicts, type -> Collections.max(List.of(verdicts[type], finer[type])));
        }
        return verdicts;
    }

    /** Twice a node's place in the order is the node as a sender, and 1 more is the node as a receiver. */
    private void appendVisible(int half, double[] weights, IntVector out) {
        graph.readAhead().beforeListed(order, half / 2);
        int node = order.get(half / 2);
        boolean sends = half % 2 == 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int other = graph.neighbour(arc);
            int edge = graph.edge(arc);
            for (int link = links.first(edge), last = links.end(edge); link < last; link++) {
                if (links.runsFrom(link, node, other) == sends
                        && links.way(link) != EdgeLinks.BOTH
                        && !isReturned(link, edge)
                        && Forecast.foldOf(half / 2, numbers.get(other)) != 0) {
                    out.add(2 * numbers.get(other) + (sends ? 1 : 0));
                    out.addFloat(NodeTable.positive(weights[links.type(link)]));
                }
            }
        }
    }

    private Verdict[] judge(Partition clusters, Arena arena, Workers workers) {
        Fit[] fits = fits(clusters, workers);
        Verdict[] verdicts = new Verdict[fits.length];
        for (int type = 0; type < verdicts.length; type++) {
            Fit fit = fits[type];
            boolean tells = whole.types().get(type).isDirected()
                    && fit.sureLead() > 0
                    && (fit.lead > LEAST_ORDERED_LEAD * fit.fitting || !isOrdered(type, arena, workers));
            verdicts[type] = !tells
                    ? Verdict.NOTHING
                    : fit.sureLead() > LEAST_LEAD * fit.fitting ? Verdict.MUCH : Verdict.LITTLE;
        }
        return verdicts;
    }

    /** One for each type. The sums are of halves, and so exact in any order. */
    private Fit[] fits(Partition clusters, Workers workers) {
        Supplier<Fit[]> none =
                () -> Stream.generate(Fit::new).limit(whole.types().size()).toArray(Fit[]::new);
        PerWorker<Fit[]> parts = new PerWorker<>(workers, none);
        workers.forRanges(graph.edgeCount(), (worker, from, to) -> {
            Fit[] part = parts.get(worker);
            for (int edge = from; edge < to; edge++) {
                count(edge, clusters, part);
            }
        });
        Fit[] fits = none.get();
        for (Fit[] part : parts.all()) {
            for (int type = 0; type < fits.length; type++) {
                fits[type].add(part[type].fitting, part[type].lead, part[type].variance);
            }
        }
        return fits;
    }

    private void count(int edge, Partition clusters, Fit[] fits) {
        int source = numbers.get(graph.source(edge));
        int target = numbers.get(graph.target(edge));
        if (source < 0 || Forecast.foldOf(source, target) != 0) {
            return;
        }
        int forward = inside(source, target, clusters);
        int backward = inside(target, source, clusters);
        for (int link = links.first(edge); link < links.end(edge); link++) {
            if (isReturned(link, edge)) {
                fits[links.type(link)].add(0.5, 0, 0);
            } else {
                int own = links.way(link) == EdgeLinks.FORWARD ? forward : backward;
                fits[links.type(link)].add(own, 2 * own - forward - backward, forward ^ backward);
            }
        }
    }

    /** Whether most of a type's links go when nodes that receive none are taken away again and again. */
    private boolean isOrdered(int type, Arena arena, Workers workers) {
        try (IntArray received = arena.ints(graph.nodeCount());
                IntVector free = new IntVector(arena)) {
            for (int node = 0; node < graph.nodeCount(); node++) {
                forEachTarget(node, type, target -> received.add(target, 1));
            }
            IntStream.range(0, graph.nodeCount())
                    .filter(node -> received.get(node) == 0)
                    .forEach(free::add);
            for (long next = 0; next < free.size(); next++) {
                workers.checkNowAndThen(next);
                forEachTarget(free.get(next), type, target -> {
                    if (received.add(target, -1) == 1) {
                        free.add(target);
                    }
                });
            }
            return 2
                            * IntStream.range(0, graph.nodeCount())
                                    .mapToLong(received::get)
                                    .sum()
                    < whole.types().get(type).count();
        }
    }

    private void forEachTarget(int node, int type, IntConsumer action) {
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            for (int link = links.first(graph.edge(arc)); link < links.end(graph.edge(arc)); link++) {
                if (links.type(link) == type && links.runsFrom(link, node, graph.neighbour(arc))) {
                    action.accept(graph.neighbour(arc));
                }
            }
        }
    }

    /** A pair that is linked both ways says nothing of direction, and counts as one link that fits either way. */
    private boolean isReturned(int link, int edge) {
        return (link > links.first(edge) && links.type(link - 1) == links.type(link))
                || (link + 1 < links.end(edge) && links.type(link + 1) == links.type(link));
    }

    private static int inside(int sender, int receiver, Partition clusters) {
        return clusters.of(2 * sender) != Partition.NONE && clusters.of(2 * sender) == clusters.of(2 * receiver + 1)
                ? 1
                : 0;
    }
}
