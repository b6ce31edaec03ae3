package org.neo4jitem.model;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/** Fits a model's activities and densities to the cover that it has, by EM. A step is one pass over the edges. */
@Internal
public final class ModelFit {
    /** Stands for no background, and keeps every rate positive. */
    private static final double LEAST_BACKGROUND = 1e-18;

    private final Model model;
    private final NodeTable nodes;
    private final Graph graph;

    private ModelFit(Model model) {
        this.model = model;
        nodes = model.nodes();
        graph = model.graph();
    }

    /**
     * The model of a finished cover. It depends on the graph and the cover alone, not on the way to them. Its
     * background is the share of the edges whose ends share no community.
     */
    public static Model of(Graph graph, IntLists memberships, int communityCount, Arena arena, Workers workers) {
        Model model = new Model(graph, memberships, communityCount, arena, workers);
        model.fitObjective(Objective.Terms.NEUTRAL, LEAST_BACKGROUND, LEAST_BACKGROUND);
        step(model, arena, workers);
        model.fitObjective(Objective.Terms.NEUTRAL, LEAST_BACKGROUND, 1);
        step(model, arena, workers);
        return model;
    }

    public static void step(Model model, Arena arena, Workers workers) {
        ModelFit fit = new ModelFit(model);
        try (Arena scratch = arena.child()) {
            PerWorker<PairRates> rates = new PerWorker<>(workers, () -> new PairRates(model, scratch));
            workers.forRanges(fit.nodes.count(), (worker, from, to) -> {
                for (int node = from; node < to; node++) {
                    fit.divideMeetings(node, rates.get(worker));
                }
            });
        }
        workers.forRanges(fit.nodes.count(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                fit.fitActivity(node);
            }
        });
        model.recount(workers);
        model.communities().fitDensities();
    }

    private void divideMeetings(int node, PairRates rates) {
        rates.fromNext(node);
        double background = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc - end < 0; arc++) {
            double rate = rates.to(graph.neighbour(arc));
            double meetings = model.objective().meetings(graph.weight(arc), rate);
            background += meetings * rates.background() / rate;
            rates.credit(meetings);
        }
        for (int i = 0; i - nodes.size(node) < 0; i++) {
            nodes.setMeetings(nodes.start(node) + i, rates.credited(i));
        }
        nodes.setBackgroundMeetings(node, background);
    }

    private void fitActivity(int node) {
        CommunityTable communities = model.communities();
        double meetings = 0;
        double exposure = 0;
        for (long at = nodes.start(node), end = at + nodes.size(node); at < end; at++) {
            int community = nodes.community(at);
            meetings += nodes.meetings(at);
            exposure += communities.density(community)
                    * (communities.activities(community) - (1 - Objective.SELF_PAIR) * nodes.activity(node));
        }
        if (nodes.size(node) > 0) {
            nodes.setActivity(node, Objective.bestActivity(meetings, exposure, nodes.size(node), nodes.volume(node)));
        }
    }
}
