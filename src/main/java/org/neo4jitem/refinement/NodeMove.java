package org.neo4jitem.refinement;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Choice;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.ModelDraft;

/** Decides one node's communities and activity, with all other nodes and the densities held fixed. For one thread. */
final class NodeMove {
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

    NodeMove(Model model, Restraint restraint, Arena arena) {
        draft = new ModelDraft(model, arena);
        around = new Neighbourhood(model, draft, arena);
        scores = new SetScore(model, draft, around, restraint);
        greedy = new GreedySet(model, around, scores);
    }

    /** What the decisions go by. */
    ModelDraft draft() {
        return draft;
    }

    /** Returns whether a node with edges is better off in other communities. */
    boolean decide(int node) {
        around.load(node);
        scores.load(node);
        own.clear();
        for (int option = 0; option < around.ownCount(); option++) {
            own.add(option);
        }
        scores.select(own);
        double activity = scores.improve(around.ownActivity());
        scores.describe(activity, staying);

        if (scores.worthwhileCount() == 1 && around.firstEntry(0) != Neighbourhood.END && own.size() == 1) {
            runnerUp = -1;
            return false;
        }
        IntList proposed = greedy.choose(activity);
        runnerUp = greedy.runnerUp();
        if (proposed.size() == own.size() && own.containsAll(proposed)) {
            return false;
        }
        double present = scores.score(activity);
        scores.select(proposed);
        double newActivity = scores.improve(greedy.activity());
        gain = scores.score(newActivity) - present;
        scores.describe(newActivity, moving);
        return gain > LEAST_GAIN;
    }

    /** The node's present communities, with its activity refitted. */
    Choice staying() {
        return staying;
    }

    Choice moving() {
        return moving;
    }

    /** How much higher the objective is after {@link #moving} than after {@link #staying}. */
    double gain() {
        return gain;
    }

    /** The best community that the node would not join, or -1. */
    int runnerUp() {
        return runnerUp;
    }
}
