package org.neo4jitem.refinement;

import org.neo4jitem.clustering.InnerClusters;
import org.neo4jitem.clustering.Partition;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.NodeTable;
import org.neo4jitem.parallel.Workers;

/**
 * Proposes to replace each community by the clusters of the edges that it explains.
 */
final class Splits implements Regroupings {
    /** The parts of a smaller community are found as dense groups. */
    private static final int LEAST_TO_SPLIT = 16;
    /** Low, or a sparse community made of two would be clustered into many fragments instead. */
    private static final double RESOLUTION = 0.5;

    private final IntLists members;
    private final Partition clusters;

    private Splits(IntLists members, Partition clusters) {
        this.members = members;
        this.clusters = clusters;
    }

    static Splits of(Model model, IntLists members, Restraint restraint, Arena arena, Workers workers) {
        NodeTable nodes = model.nodes();
        InnerClusters.Share explained = (community, node, other) -> nodes.activity(node)
                * nodes.activity(other)
                * model.communities().density(community)
                / model.rate(node, other);
        InnerClusters inner = new InnerClusters(model.graph(), members, explained);
        return new Splits(
                members,
                inner.cluster(
                        community ->
                                members.size(community) >= LEAST_TO_SPLIT && restraint.mayRethink(members, community),
                        RESOLUTION,
                        arena,
                        workers));
    }

    @Override
    public double worth(Regrouping regrouping) {
        return regrouping.gainWithPrior(1);
    }

    @Override
    public double propose(int worker, int community, Workbench bench) {
        Slots parts = bench.tally();
        parts.ensureKeys(clusters.count());
        int first = (int) members.start(community);
        for (int member = 0; member < members.size(community); member++) {
            if (clusters.of(first + member) != Partition.NONE) {
                parts.open(clusters.of(first + member));
            }
        }
        double worth = parts.size() > 1 ? evaluate(community, parts, bench) : 0;
        parts.clear();
        return worth;
    }

    private double evaluate(int community, Slots parts, Workbench bench) {
        Regrouping regrouping = bench.regrouping();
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
        regrouping.describe(bench.proposal());
        return worth(regrouping);
    }
}
