package org.neo4jitem.search.moves.node;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.neo4jitem.search.model.CommunityTable;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelDraft;
import org.neo4jitem.search.model.NodeTable;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.model.Ports;
import org.neo4jitem.search.model.Rate;
import org.neo4jitem.search.rules.Rules;

/**
 * The terms of the {@link Objective} that one node's communities and activity change, with all else held fixed. A set
 * is a list of the options of a {@link Neighbourhood}. For one thread.
 */
final class SetScore {
    private final Model model;
    private final ModelDraft draft;
    private final Neighbourhood around;
    private final Rules rules;
    private final Ports ports;
    private final int layerCount;

    /** For each option, one for each layer. */
    private double[] densities = new double[0];

    private double[] exposures = new double[0];
    private double[] selfExposures = new double[0];
    private double[] priors = new double[0];
    private IntList set = IntList.of();

    /** For each tie, the density that the set gives it. */
    private double[] shared = new double[0];

    SetScore(Model model, ModelDraft draft, Neighbourhood around, Rules rules) {
        this.rules = rules;
        this.model = model;
        this.draft = draft;
        this.around = around;
        ports = new Ports(model.layers());
        layerCount = model.layers().count();
    }

    /** Follows the neighbourhood to another node. The methods here know only its worthwhile options. */
    void load(int node) {
        if (priors.length < around.optionCount()) {
            priors = new double[2 * around.optionCount()];
            exposures = new double[priors.length];
            selfExposures = new double[priors.length];
            densities = new double[priors.length * layerCount];
        }
        if (shared.length < around.tieCount()) {
            shared = new double[2 * around.tieCount()];
        }
        CommunityTable communities = draft.communities();
        ports.of(node);
        for (int i = 0; i - around.worthwhileCount() < 0; i++) {
            int option = around.worthwhile(i);
            int community = around.community(option);
            int row = draft.rowOfCommunity(community);
            int own = (option - around.ownCount()) >>> 31;
            for (int port = 0; port - ports.count() < 0; port++) {
                densities[option * layerCount + ports.layer(port)] = communities.density(row, ports.layer(port));
            }
            exposures[option] = communities.exposure(row, ports, own * around.ownActivity());
            selfExposures[option] = communities.selfExposure(row, ports);
            int others = communities.size(row) - own;
            priors[option] = model.prior().joining(others) + rules.ofMembership(node, community, others, own == 1);
        }
    }

    /** An option's density in the layer of a tie. */
    double density(int option, int tie) {
        return densities[option * layerCount + around.layer(tie)];
    }

    /** The meetings that the node would be expected to have in a community, for each unit of its activity. */
    double exposure(int option, double activity) {
        return exposures[option] + selfExposures[option] * activity;
    }

    /** All that a membership changes but the node's edges and its own term. */
    double withoutEdges(int option, double activity) {
        return priors[option] - activity * exposure(option, activity / 2);
    }

    /** The other methods then speak of this set. */
    void select(IntList options) {
        set = options;
        Arrays.fill(shared, 0, around.tieCount(), 0);
        for (int i = 0; i - set.size() < 0; i++) {
            int option = set.getInt(i);
            for (int entry = around.firstEntry(option); entry != Neighbourhood.END; entry = around.nextEntry(entry)) {
                shared[around.tie(entry)] += density(option, around.tie(entry));
            }
        }
    }

    /** One step of EM: divides the node's meetings among their causes, and returns the activity that suits that. */
    double improve(double activity) {
        double explained = 0;
        for (int tie = 0; tie - around.tieCount() < 0; tie++) {
            double rate = rate(tie, activity);
            explained += model.rate().meetings(around.weight(tie), rate) * (1 - around.background(tie) / rate);
        }
        double exposure = 0;
        for (int i = 0; i - set.size() < 0; i++) {
            exposure += exposure(set.getInt(i), activity);
        }
        return NodeTable.positive(
                model.prior().bestActivity(around.sampling() * explained, exposure, set.size(), around.ownVolume()));
    }

    double score(double activity) {
        double edges = 0;
        for (int tie = 0; tie - around.tieCount() < 0; tie++) {
            edges += model.rate().edge(around.weight(tie), rate(tie, activity));
        }
        double score = around.sampling() * edges + model.prior().node(set.size(), activity, around.ownVolume());
        for (int i = 0; i - set.size() < 0; i++) {
            score += withoutEdges(set.getInt(i), activity);
        }
        return score;
    }

    /** What one more option would add to the set's {@link #score}, but for the node's own term. */
    double gain(int option, double activity) {
        double edges = 0;
        for (int entry = around.firstEntry(option); entry != Neighbourhood.END; entry = around.nextEntry(entry)) {
            int tie = around.tie(entry);
            double rate = rate(tie, activity);
            double raised = Rate.of(rate, activity * around.activity(tie), density(option, tie));
            edges +=
                    model.rate().edge(around.weight(tie), raised) - model.rate().edge(around.weight(tie), rate);
        }
        return around.sampling() * edges + withoutEdges(option, activity);
    }

    private double rate(int tie, double activity) {
        return Rate.of(around.background(tie), activity * around.activity(tie), shared[tie]);
    }
}
