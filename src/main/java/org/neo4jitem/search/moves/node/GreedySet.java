package org.neo4jitem.search.moves.node;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.neo4jitem.memory.collect.Ranks;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.model.Prior;
import org.neo4jitem.search.model.Rate;

/**
 * Proposes a node's communities: starting from none, it adds the one that gains most, and keeps the best of the sets on
 * the way. A community's gain only falls as others explain its ties, so few are worked out twice. For one thread.
 */
final class GreedySet {
    /** The most that refitting the activity is taken to add to the gain of a further community, in nats. */
    private static final double REFIT_SLACK = 2;

    /** A gain that has fallen by less than this has only been summed in another order. */
    private static final double ROUNDING = 1e-6;
    /** A hub considers only its best options, so that its choice stays linear in its ties. */
    private static final int MAX_OPTIONS = 4 * Objective.MAX_MEMBERSHIPS;

    private final Model model;
    private final Neighbourhood around;
    private final SetScore scores;
    private final IntArrayList set = new IntArrayList();
    private double[] rates = new double[0];
    private double[] terms = new double[0];
    /** For each option, at least what it would gain now. */
    private double[] gains = new double[0];
    /** The {@link Ranks} of the options that are not in the set. */
    private long[] open = new long[0];

    /** For each option, what its ties would gain on their own. Zero between calls. */
    private double[] edgeGains = new double[0];

    private int[] places = new int[0];
    private int openCount;
    private double activity;
    private double bestActivity;
    private int runnerUp;

    GreedySet(Model model, Neighbourhood around, SetScore scores) {
        this.model = model;
        this.around = around;
        this.scores = scores;
    }

    /** The options chosen for the node that is loaded, valid until the next call. */
    IntList choose(double presentActivity) {
        activity = presentActivity;
        start();
        Prior prior = model.prior();
        double volume = around.ownVolume();
        bestActivity = volume;
        double best = prior.node(0, volume, volume);
        int bestSize = 0;
        double score = best;
        double sum = 0;
        double explained = 0;
        double exposure = 0;
        runnerUp = -1;
        while (openCount > 0 && set.size() < Objective.MAX_MEMBERSHIPS) {
            int option = takeBest();
            runnerUp = set.size() == bestSize ? option : runnerUp;
            if (set.size() >= Math.max(1, around.ownCount()) && !mayCatchUp(gains[option], best - score)) {
                break;
            }
            sum += gains[option];
            explained += add(option);
            exposure += scores.exposure(option, activity);
            double suited = prior.bestActivity(explained, exposure, set.size(), volume);
            score = sum
                    + Rate.rescaling(suited / activity, explained, activity * exposure)
                    + prior.node(set.size(), suited, volume);
            if (score > best) {
                best = score;
                bestSize = set.size();
                bestActivity = suited;
                runnerUp = -1;
            }
        }
        set.size(bestSize);
        return set;
    }

    /** The community that came next after the chosen set, or -1. */
    int runnerUp() {
        return runnerUp < 0 ? -1 : around.community(runnerUp);
    }

    /** Roughly the activity that suits the chosen set. */
    double activity() {
        return bestActivity;
    }

    /** Whether the option just taken and the open ones, none of which gains more, could make up a deficit. */
    private boolean mayCatchUp(double gain, double deficit) {
        int more = openCount + 1;
        return more * (gain + REFIT_SLACK + model.prior().bestFurther(set.size(), more)) >= deficit;
    }

    private void start() {
        if (rates.length < around.tieCount()) {
            rates = new double[2 * around.tieCount()];
            terms = new double[rates.length];
        }
        if (gains.length < around.optionCount()) {
            gains = new double[2 * around.optionCount()];
            open = new long[gains.length];
            places = new int[gains.length];
            edgeGains = new double[gains.length];
        }
        for (int tie = 0; tie - around.tieCount() < 0; tie++) {
            rates[tie] = around.background(tie);
            terms[tie] = model.rate().edge(around.weight(tie), rates[tie]);
        }
        for (int entry = 0; entry - around.entryCount() < 0; entry++) {
            edgeGains[around.option(entry)] += gainOfTie(around.tie(entry), around.option(entry));
        }
        set.clear();
        openCount = 0;
        for (int i = 0; i - around.worthwhileCount() < 0; i++) {
            int option = around.worthwhile(i);
            gains[option] = around.sampling() * edgeGains[option] + scores.withoutEdges(option, activity);
            open[openCount] = Ranks.of(gains[option], option);
            places[option] = openCount;
            openCount +=
                    around.firstEntry(option) != Neighbourhood.END && gains[option] > Double.NEGATIVE_INFINITY ? 1 : 0;
        }
        Arrays.fill(edgeGains, 0, around.optionCount(), 0);
        if (openCount > MAX_OPTIONS) {
            keepBest();
        }
    }

    private void keepBest() {
        Arrays.sort(open, 0, openCount);
        System.arraycopy(open, openCount - MAX_OPTIONS, open, 0, MAX_OPTIONS);
        openCount = MAX_OPTIONS;
        for (int place = 0; place < openCount; place++) {
            places[Ranks.number(open[place])] = place;
        }
    }

    /** Removes the best open option, whose gain is then up to date. */
    private int takeBest() {
        while (true) {
            long best = open[0];
            for (int place = 1; place - openCount < 0; place++) {
                best = Ranks.better(best, open[place]);
            }
            int option = Ranks.number(best);
            double earlier = gains[option];
            gains[option] = set.isEmpty() ? earlier : gain(option);
            if (!(gains[option] < earlier - ROUNDING)) {
                open[places[option]] = open[--openCount];
                places[Ranks.number(open[openCount])] = places[option];
                return option;
            }
            open[places[option]] = Ranks.of(gains[option], option);
        }
    }

    private double gain(int option) {
        double sum = 0;
        for (int entry = around.firstEntry(option); entry != Neighbourhood.END; entry = around.nextEntry(entry)) {
            sum += gainOfTie(around.tie(entry), option);
        }
        return around.sampling() * sum + scores.withoutEdges(option, activity);
    }

    private double gainOfTie(int tie, int option) {
        return model.rate().edge(around.weight(tie), rateWith(tie, option)) - terms[tie];
    }

    private double rateWith(int tie, int option) {
        return Rate.of(rates[tie], activity * around.activity(tie), scores.density(option, tie));
    }

    /** Returns how much more of the node's weight its communities now explain. */
    private double add(int option) {
        set.add(option);

        double explained = 0;
        for (int entry = around.firstEntry(option); entry != Neighbourhood.END; entry = around.nextEntry(entry)) {
            int tie = around.tie(entry);
            double before = rates[tie];
            rates[tie] = rateWith(tie, option);
            terms[tie] = model.rate().edge(around.weight(tie), rates[tie]);
            explained += around.weight(tie) * around.background(tie) * (rates[tie] - before) / (before * rates[tie]);
        }
        return around.sampling() * explained;
    }
}
