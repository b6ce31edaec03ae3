package org.neo4jitem.search.moves.node;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.ModelDraft;
import org.neo4jitem.search.rules.Rules;

/**
 * How much likelier a model finds a node in one of its communities than out of it, with all other nodes held fixed. Out
 * of it, the node either does without, or is in the best rival instead. For one thread.
 */
public final class MembershipOdds {
    private final ModelDraft draft;
    private final Neighbourhood around;
    private final SetScore scores;
    private final IntArrayList set = new IntArrayList();
    private double present;

    public MembershipOdds(Model model, Arena arena) {
        draft = new ModelDraft(model, arena);
        around = new Neighbourhood(model, draft, arena);
        scores = new SetScore(model, draft, around, Rules.NONE);
    }

    /** Prepares for the nodes of a range, in ascending order. */
    public void begin(int from, int to) {
        draft.begin(from, to);
    }

    /** Turns to a node that has a community. */
    public void load(int node) {
        around.load(node);
        scores.load(node);
        selectAllBut(-1);
        present = scores.score(around.ownActivity());
    }

    /** The log-odds for the node's community at this place in the model's list. */
    public double of(int index) {
        double activity = around.ownActivity();
        selectAllBut(index);
        double without = scores.score(set.isEmpty() ? around.ownVolume() : scores.improve(activity)) - present;
        double rival = Double.NEGATIVE_INFINITY;
        for (int i = around.ownCount(); i < around.worthwhileCount(); i++) {
            rival = Math.max(rival, scores.gain(around.worthwhile(i), activity));
        }
        if (rival == Double.NEGATIVE_INFINITY) {
            return -without;
        }
        double instead = rival - scores.gain(index, activity);
        return -Math.max(without, instead) - Math.log1p(Math.exp(-Math.abs(without - instead)));
    }

    private void selectAllBut(int left) {
        set.clear();
        for (int option = 0; option < around.ownCount(); option++) {
            if (option != left) {
                set.add(option);
            }
        }
        scores.select(set);
    }
}
