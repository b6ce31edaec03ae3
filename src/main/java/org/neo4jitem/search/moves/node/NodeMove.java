package org.neo4jitem.search.moves.node;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.search.model.Choice;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelDraft;
import org.neo4jitem.search.rules.Rules;

/** Decides one node's communities and activity, with all other nodes and the densities held fixed. For one thread. */
public final class NodeMove {
    /** A smaller gain, in nats, is within the error of the tables, and could move a node to and fro. */
    private static final double LEAST_GAIN = 0.01;

    private final ModelDraft draft;
    private final Neighbourhood around;
    private final SetScore scores;
    private final GreedySet greedy;
    private final IntArrayList own = new IntArrayList();
    private final Choice staying = new Choice();
    private final Choice moving = new Choice();
    private double gain;
    private int runnerUp;

    public NodeMove(Model model, Rules rules, Arena arena) {
        draft = new ModelDraft(model, arena);
        around = new Neighbourhood(model, draft, arena);
        scores = new SetScore(model, draft, around, rules);
        greedy = new GreedySet(model, around, scores);
    }

    /** What the decisions go by. */
    public ModelDraft draft() {
        return draft;
    }

    /** Returns whether a node with edges is better off in other communities. */
    public boolean decide(int node) {
        around.load(node);
        runnerUp = -1;
        if (around.worthwhileCount() == 1 && around.ownCount() == 1 && around.firstEntry(0) != Neighbourhood.END) {
            return false;
        }
        scores.load(node);
        IntList proposed = greedy.choose(around.ownActivity());
        runnerUp = greedy.runnerUp();
        if (isOwn(proposed)) {
            return false;
        }
        own.clear();
        for (int option = 0; option < around.ownCount(); option++) {
            own.add(option);
        }
        double present = score(own, around.ownActivity(), staying);
        gain = score(proposed, greedy.activity(), moving) - present;
        return gain > LEAST_GAIN;
    }

    private boolean isOwn(IntList options) {
        boolean same = options.size() == around.ownCount();
        for (int i = 0; same && i < options.size(); i++) {
            same = options.getInt(i) < around.ownCount();
        }
        return same;
    }

    private double score(IntList options, double roughActivity, Choice choice) {
        scores.select(options);
        double activity = scores.improve(roughActivity);
        choice.reset(activity);
        for (int i = 0; i < options.size(); i++) {
            choice.add(around.community(options.getInt(i)));
        }
        return scores.score(activity);
    }

    /** The present communities of a node that would move, with its activity refitted. */
    public Choice staying() {
        return staying;
    }

    public Choice moving() {
        return moving;
    }

    /** How much higher the objective is after {@link #moving} than after {@link #staying}. */
    public double gain() {
        return gain;
    }

    /** The best community that the node would not join, or -1. */
    int runnerUp() {
        return runnerUp;
    }
}
