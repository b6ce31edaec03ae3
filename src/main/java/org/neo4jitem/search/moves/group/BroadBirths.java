package org.neo4jitem.search.moves.group;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Louvain;
import org.neo4jitem.search.clustering.StoppingRule;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.model.PairRates;
import org.neo4jitem.search.rules.Change;
import org.neo4jitem.search.rules.Rules;

/**
 * Proposes the clusters of the edges that no community explains. That finds large, sparse and two-sided communities,
 * and those that stronger ones hide (He et al., <i>Hidden community detection in social networks</i>).
 */
record BroadBirths(IntLists clusters) implements Regroupings {

    /** For less, the clusters that any random edges have would be born, only to die again. */
    private static final double TRIAL_SHARE = 0.5;

    /** Only edges between open nodes count. */
    static IntLists ofUnexplainedEdges(Model model, Rules rules, Arena arena, Workers workers) {
        Graph graph = model.graph();

        try (Arena scratch = arena.child()) {
            PerWorker<PairRates> rates = new PerWorker<>(workers, () -> new PairRates(model, scratch));
            return Louvain.members(graph.nodeCount(), arena, workers, (worker, node, out) -> {
                if (rules.isOpen(node)) {
                    appendUnexplained(model, rules, node, rates.get(worker), out);
                }
            });
        }
    }

    private static void appendUnexplained(Model model, Rules rules, int node, PairRates rates, IntVector out) {
        Graph graph = model.graph();
        rates.fromNext(node);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc - end < 0; arc++) {
            double importance = model.layers().importance(model.layers().of(arc));
            double rate = rates.along(arc);
            if (importance > 0
                    && rates.background() >= StoppingRule.NEGLIGIBLE * rate
                    && rules.isOpen(graph.neighbour(arc))) {
                out.add(graph.neighbour(arc));
                out.addFloat(rates.background() / rate * graph.weight(arc) * importance);
            }
        }
    }

    @Override
    public double worth(Regrouping regrouping) {
        return regrouping.gainWithPrior(TRIAL_SHARE);
    }

    @Override
    public double propose(int worker, int cluster, GroupTools tools) {
        if (clusters.size(cluster) < Objective.LEAST_SIZE) {
            return 0;
        }
        Regrouping regrouping = tools.regrouping();
        regrouping.region().clear();
        regrouping.region().addAll(clusters, cluster);
        regrouping.begin(Change.NONE);
        regrouping.placeAll(0);
        regrouping.evaluate(1);
        regrouping.describe(tools.proposal());
        return worth(regrouping);
    }
}
