package org.neo4jitem.refinement;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.neo4jitem.model.Choice;
import org.neo4jitem.model.CommunityTable;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.ModelDraft;
import org.neo4jitem.model.NodeTable;
import org.neo4jitem.model.Objective;

/**
 * The terms of the {@link Objective} that one node's communities and activity change, with all else held fixed. A set
 * is a list of the options of a {@link Neighbourhood}. For one thread.
 */
final class SetScore {
    private final Model model;
    private final ModelDraft draft;
    private final Neighbourhood around;
    private final Restraint restraint;
    private int[] worthwhile = new int[0];
    private int worthwhileCount;
    private double[] densities = new double[0];
    private double[] exposures = new double[0];
    private double[] priors = new double[0];

    private IntList set = IntList.of();
    /** For each tie, what the set adds to its rate at an activity of 1. */
    private double[] pulls = new double[0];

    private double[] meetingsPerRate = new double[0];
    private double backgroundMeetings;

    SetScore(Model model, ModelDraft draft, Neighbourhood around, Restraint restraint) {
        this.restraint = restraint;
        this.model = model;
        this.draft = draft;
        this.around = around;
    }

    /** Follows the neighbourhood to another node. */
    void load(int node) {
        if (densities.length < around.optionCount()) {
            densities = new double[2 * around.optionCount()];
            exposures = new double[densities.length];
            priors = new double[densities.length];
            worthwhile = new int[densities.length];
        }
        if (pulls.length < around.tieCount()) {
            pulls = new double[2 * around.tieCount()];
            meetingsPerRate = new double[pulls.length];
        }
        CommunityTable communities = draft.communities();
        Objective objective = model.objective();
        double inertia = restraint.inertia(node);
        int ownCount = around.ownCount();
        double activity = around.ownActivity();
        worthwhileCount = around.listWorthwhile(worthwhile);
        for (int i = 0; i - worthwhileCount < 0; i++) {
            int option = worthwhile[i];
            int community = around.community(option);
            int row = draft.rowOfCommunity(community);
            int own = (option - ownCount) >>> 31;
            densities[option] = communities.density(row);
            exposures[option] = densities[option] * Math.abs(communities.activities(row) - own * activity);
            int others = communities.size(row) - own;
            priors[option] = objective.joining(others) + restraint.ofMembership(inertia, community, others, own == 1);
        }
    }

    /** The number of the options that could win. The methods here know only those. */
    int worthwhileCount() {
        return worthwhileCount;
    }

    int worthwhile(int index) {
        return worthwhile[index];
    }

    double density(int option) {
        return densities[option];
    }

    /** The meetings that the node would be expected to have in a community, for each unit of its activity. */
    double exposure(int option, double activity) {
        return exposures[option] + Objective.SELF_PAIR * densities[option] * activity;
    }

    /** All that a membership changes but the node's edges and its own term. */
    double withoutEdges(int option, double activity) {
        return priors[option] - activity * exposure(option, activity / 2);
    }

    /** The other methods then speak of this set. */
    void select(IntList options) {
        set = options;
        Arrays.fill(pulls, 0, around.tieCount(), 0);
        for (int i = 0; i - set.size() < 0; i++) {
            int option = set.getInt(i);
            for (int entry = around.firstEntry(option); entry != Neighbourhood.END; entry = around.nextEntry(entry)) {
                pulls[around.tie(entry)] += densities[option] * around.activity(around.tie(entry));
            }
        }
    }

    /** One step of EM: divides the node's meetings among their causes, and returns the activity that suits that. */
    double improve(double activity) {
        Objective objective = model.objective();
        double explained = 0;
        backgroundMeetings = 0;
        for (int tie = 0; tie - around.tieCount() < 0; tie++) {
            double rate = around.background(tie) + activity * pulls[tie];
            double perRate = around.sampling() * objective.meetings(around.weight(tie), rate) / rate;
            meetingsPerRate[tie] = perRate * activity;
            explained += meetingsPerRate[tie] * pulls[tie];
            backgroundMeetings += perRate * around.background(tie);
        }
        double exposure = 0;
        for (int i = 0; i - set.size() < 0; i++) {
            exposure += exposure(set.getInt(i), activity);
        }
        return NodeTable.positive(Objective.bestActivity(explained, exposure, set.size(), around.ownVolume()));
    }

    double score(double activity) {
        Objective objective = model.objective();
        double edges = 0;
        for (int tie = 0; tie - around.tieCount() < 0; tie++) {
            edges += objective.edge(around.weight(tie), around.background(tie) + activity * pulls[tie]);
        }
        double score = around.sampling() * edges + objective.node(set.size(), activity, around.ownVolume());
        for (int i = 0; i - set.size() < 0; i++) {
            score += withoutEdges(set.getInt(i), activity);
        }
        return score;
    }

    /** The set as a choice, with the meetings as the last {@link #improve} divided them. */
    void describe(double activity, Choice choice) {
        choice.reset(activity, backgroundMeetings);
        for (int i = 0; i - set.size() < 0; i++) {
            int option = set.getInt(i);
            double sum = 0;
            for (int entry = around.firstEntry(option); entry != Neighbourhood.END; entry = around.nextEntry(entry)) {
                sum += meetingsPerRate[around.tie(entry)] * around.activity(around.tie(entry));
            }
            choice.add(around.community(option), densities[option] * sum);
        }
    }
}
