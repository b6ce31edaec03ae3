package org.neo4jitem.search.model;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/** Fits a model's activities and densities to the cover that it has, by EM. A step is one pass over the edges. */
public final class ModelFit {
    /** Stands for none of a layer's edges, and keeps every rate positive. */
    private static final double NEARLY_NONE = 1e-18;

    private final Model model;
    private final NodeTable nodes;
    private final CommunityTable communities;
    private final Graph graph;
    private final int layerCount;

    /** One thread's means of looking at a node. */
    private record Tools(PairRates rates, Ports ports) {}

    private ModelFit(Model model) {
        this.model = model;
        nodes = model.nodes();
        communities = model.communities();
        graph = model.graph();
        layerCount = model.layers().count();
    }

    /**
     * The model of a finished cover. It depends on the graph and the cover alone, not on the way to them. Its
     * background is the share of the edges whose ends share no community.
     */
    public static Model of(Layers layers, IntLists memberships, int communityCount, Arena arena, Workers workers) {
        Model model = new Model(layers, memberships, communityCount, NEARLY_NONE, arena, workers);
        step(model, arena, workers);
        model.fitBackground(NEARLY_NONE);
        step(model, arena, workers);
        return model;
    }

    /**
     * A fitted model's activities and densities on a cover that lacks a few of its memberships. Its background is yet
     * to be fitted.
     */
    public static Model narrowed(Model fitted, IntLists memberships, Arena arena, Workers workers) {
        Model model =
                new Model(fitted.layers(), memberships, fitted.communities().limit(), NEARLY_NONE, arena, workers);
        model.communities().clearSums();
        workers.forRangesInOrder(memberships.count(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                model.nodes().setActivity(node, fitted.nodes().activity(node));
                model.count(node, 1);
            }
        });
        for (int community = 0; community < model.communities().limit(); community++) {
            for (int layer = 0; layer < model.layers().count(); layer++) {
                model.communities()
                        .setDensity(community, layer, fitted.communities().density(community, layer));
            }
        }
        model.setDensities(fitted.densities());
        model.background().observeAs(fitted.background());
        return model;
    }

    public static void step(Model model, Arena arena, Workers workers) {
        ModelFit fit = new ModelFit(model);
        try (Arena scratch = arena.child()) {
            PerWorker<Tools> tools =
                    new PerWorker<>(workers, () -> new Tools(new PairRates(model, scratch), new Ports(model.layers())));
            IntLists divided = ListBuilder.build(
                    fit.nodes.count(),
                    scratch,
                    workers,
                    (worker, node, out) -> fit.divide(node, tools.get(worker), out));
            fit.addUp(divided, scratch, workers);
        }
    }

    /**
     * Divides a node's meetings among their causes. Appends the activity that suits that, and for each of its layers
     * the meetings of the even background, of the local one, and of each of its communities.
     */
    private void divide(int node, Tools tools, IntVector out) {
        if (graph.degree(node) == 0) {
            return;
        }
        PairRates rates = tools.rates();
        rates.fromNext(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc - end < 0; arc++) {
            rates.credit(model.rate().meetings(graph.weight(arc), rates.along(arc)));
        }
        Ports ports = tools.ports().of(node);
        out.addFloat(bestActivity(node, rates, ports));
        for (int i = 0; i < ports.count(); i++) {
            out.addFloat(rates.creditedEvenly(ports.layer(i)));
            out.addFloat(rates.creditedLocally(ports.layer(i)));
            for (int index = 0; index - nodes.size(node) < 0; index++) {
                out.addFloat(rates.credited(index, ports.layer(i)));
            }
        }
    }

    /** Notes the node's home too. */
    private double bestActivity(int node, PairRates rates, Ports ports) {
        double activity = nodes.activity(node);
        double meetings = 0;
        double exposure = 0;
        double most = -1;
        model.homes().set(node, Partition.NONE);
        for (int index = 0; index - nodes.size(node) < 0; index++) {
            int community = nodes.community(nodes.start(node) + index);
            double credited = rates.credited(index);
            meetings += credited;
            exposure += communities.exposure(community, ports, activity)
                    + activity * communities.selfExposure(community, ports);
            if (credited > most) {
                most = credited;
                model.homes().set(node, community);
            }
        }
        return model.prior().bestActivity(meetings, exposure, nodes.size(node), nodes.volume(node));
    }

    // On one thread, so that the sums do not depend on their order. Each edge was seen from both its ends.
    private void addUp(IntLists divided, Arena scratch, Workers workers) {
        DoubleArray meetings = scratch.doubles((long) communities.limit() * layerCount);
        double[] even = new double[layerCount];
        double[] local = new double[layerCount];
        double[] explained = new double[layerCount];
        Ports ports = new Ports(model.layers());
        IntArray values = divided.values();
        communities.clearSums();
        workers.forRangesInOrder(nodes.count(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                long at = divided.start(node);
                if (at == divided.end(node)) {
                    continue;
                }
                nodes.setActivity(node, values.getFloat(at++));
                model.count(node, 1);
                for (int i = 0, count = ports.of(node).count(); i < count; i++) {
                    int layer = ports.layer(i);
                    even[layer] += values.getFloat(at++) / 2;
                    local[layer] += values.getFloat(at++) / 2;
                    for (long own = nodes.start(node), end = own + nodes.size(node); own - end < 0; own++) {
                        explained[layer] += values.getFloat(at) / 2;
                        meetings.add((long) nodes.community(own) * layerCount + layer, values.getFloat(at++) / 2);
                    }
                }
            }
        });
        for (int layer = 0; layer < layerCount; layer++) {
            model.background().observe(layer, even[layer], local[layer]);
            // One meeting more of each kind, so that a layer that seemed to tell nothing can recover.
            explained[layer] = (explained[layer] + 1) / (explained[layer] + even[layer] + local[layer] + 2);
        }
        fitDensities(new Densities(model.layers(), explained), meetings, workers);
    }

    private void fitDensities(Densities densities, DoubleArray meetings, Workers workers) {
        model.setDensities(densities);
        workers.forRanges(communities.limit(), (worker, from, to) -> {
            for (int community = from; community < to; community++) {
                if (communities.size(community) > 0) {
                    densities.fit(communities, community, meetings, (long) community * layerCount);
                }
            }
        });
    }
}
