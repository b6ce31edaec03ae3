package org.neo4jitem.search.moves.group;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.InnerClusters;
import org.neo4jitem.search.clustering.Partition;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.model.PairRates;
import org.neo4jitem.search.rules.Rules;

/** Proposes to replace each community by the clusters of the edges that it explains. */
final class Splits implements Regroupings {
    static final int LEAST_TO_SPLIT = 2 * Objective.LEAST_SIZE;

    /** Low, or a sparse community made of two would be clustered into many fragments instead. */
    private static final double RESOLUTION = 0.5;

    private final IntLists members;
    private final Partition clusters;
    private final Verdicts verdicts;

    Splits(Model model, IntLists members, Verdicts verdicts, Rules rules, Arena arena, Workers workers) {
        this.members = members;
        this.verdicts = verdicts;
        verdicts.ensureCommunities(members.count());
        InnerClusters inner = new InnerClusters(model.graph(), members, () -> explained(model, arena));

        clusters = inner.cluster(
                community -> members.size(community) >= LEAST_TO_SPLIT && verdicts.isDue(community, members, rules),
                RESOLUTION,
                arena,
                workers);
    }

    /** The share of an edge's rate that a community makes; 0 in a layer of no importance. */
    private static InnerClusters.Share explained(Model model, Arena arena) {
        PairRates rates = new PairRates(model, arena);
        return new InnerClusters.Share() {
            @Override
            public void from(int node) {
                rates.from(node);
            }

            @Override
            public double of(int community, long arc) {
                int layer = model.layers().of(arc);
                if (model.layers().importance(layer) == 0) {
                    return 0;
                }
                double rate = rates.along(arc);
                return rates.activities() * model.communities().density(community, layer) / rate;
            }
        };
    }

    /** The parts will be a district, if the edges between them call for one. */
    @Override
    public double worth(Regrouping regrouping) {
        return regrouping.gainWithPrior(1) + regrouping.gainAsDistrict();
    }

    @Override
    public double propose(int worker, int community, GroupTools tools) {
        Slots parts = tools.tally();
        parts.ensureKeys(clusters.count());
        int first = (int) members.start(community);
        for (int member = 0; member < members.size(community); member++) {
            if (clusters.of(first + member) != Partition.NONE) {
                parts.open(clusters.of(first + member));
            }
        }
        double worth = parts.size() > 1 ? evaluate(community, parts, tools) : 0;
        if (parts.size() > 0 && worth <= 0) {
            verdicts.foundSound(community, members.size(community), Double.POSITIVE_INFINITY);
        }
        parts.clear();
        return worth;
    }

    private double evaluate(int community, Slots parts, GroupTools tools) {
        Regrouping regrouping = tools.regrouping();
        regrouping.region().clear();
        regrouping.region().addAll(members, community);
        regrouping.begin(community);
        int first = (int) members.start(community);
        for (int member = 0; member < members.size(community); member++) {
            if (clusters.of(first + member) != Partition.NONE) {
                regrouping.place(member, parts.find(clusters.of(first + member)));
            }
        }
        regrouping.evaluate(parts.size());
        regrouping.describe(tools.proposal());
        return worth(regrouping);
    }
}
