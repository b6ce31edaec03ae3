package org.neo4jitem.prediction;

import java.util.List;
import org.neo4jitem.memory.Arena;

/** The walks from one source that use the other types and the properties, each a <em>clue</em>. For one thread. */
final class ClueWalks {
    /** The source is linked to the node by the clue: it viewed the item. */
    static final int DIRECT = 0;
    /** The source's targets are: the node is a sequel or a tag of what it has. */
    static final int RELATED = 1;
    /** The source and the node share a neighbour: a city, or a genre that one follows and the other is in. */
    static final int SHARED = 2;
    /** The sources that are closest by the clue have the node: its friends, or others of its trade. */
    static final int CIRCLE = 3;
    /** The channels of each clue. */
    static final int PER_CLUE = 4;

    private static final int CIRCLE_SIZE = 64;
    /** Candidates are sought through this many of the nodes that a clue relates most to the source's targets. */
    private static final int TRAITS = 4;

    private final Evidence evidence;
    private final List<Arcs> clues;
    private final Arcs forward;
    private final Reach reach;
    private final Best best = new Best();
    private int source;

    ClueWalks(Evidence evidence, Arena arena) {
        this.evidence = evidence;
        clues = evidence.clues();
        forward = evidence.forward();
        reach = new Reach(clues.isEmpty() ? 0 : forward.nodeCount(), channels(), arena);
    }

    /** After those of the clues come two that only propose candidates: by traits, and newcomers by traits. */
    int channels() {
        return clues.isEmpty() ? 0 : PER_CLUE * clues.size() + 2;
    }

    Reach reach() {
        return reach;
    }

    void from(int node) {
        source = node;
        reach.clear();
        for (int clue = 0; clue < clues.size(); clue++) {
            followFromSource(clue);
            askCircle(clue);
            followFromTargets(clue);
            followTraits(clue);
        }
    }

    /** How far a target has the traits of the source's targets, such as their tags. The rarer count more. */
    float resemblance(int clue, int target) {
        Arcs arcs = clues.get(clue);
        int stride = arcs.strideThrough(target);
        float sum = 0;
        for (long arc = arcs.first(target), end = arcs.end(target); arc < end; arc += stride) {
            sum += reach.sum(PER_CLUE * clue + RELATED, reach.slot(arcs.neighbour(arc)));
        }
        return sum == 0 ? 0 : (float) (stride * sum / Math.sqrt(arcs.degree(target)));
    }

    private void followFromSource(int clue) {
        Arcs arcs = clues.get(clue);
        float[] direct = reach.writing(PER_CLUE * clue + DIRECT, arcs.degree(source));
        for (long arc = arcs.first(source), end = arcs.end(source); arc < end; arc++) {
            direct[reach.open(arcs.neighbour(arc))] = arcs.weight(arc);
        }
        int stride = arcs.strideFrom(source);
        for (long arc = arcs.first(source), end = arcs.end(source); arc < end; arc += stride) {
            int shared = arcs.neighbour(arc);
            for (int onward = 0; onward < clues.size(); onward++) {
                int degree = clues.get(onward).degree(shared);
                if (degree > 0) {
                    float share = stride * arcs.weight(arc) / degree;
                    reach.spread(clues.get(onward), shared, share, PER_CLUE * clue + SHARED, source);
                    reach.spread(evidence.toNewcomers().get(onward), shared, share, channels() - 1, source);
                }
            }
        }
    }

    private void askCircle(int clue) {
        int first = PER_CLUE * clue;
        best.start(CIRCLE_SIZE);
        for (int slot = 1, end = Math.max(reach.end(first + DIRECT), reach.end(first + SHARED)); slot < end; slot++) {
            float closeness = reach.sum(first + DIRECT, slot) + reach.sum(first + SHARED, slot);
            if (best.admits(closeness) && reach.node(slot) != source && forward.degree(reach.node(slot)) > 0) {
                best.offer(slot, closeness);
            }
        }
        int count = best.finish();
        float total = 0;
        for (int i = 0; i < count; i++) {
            total += best.score(i);
        }
        for (int i = 0; i < count; i++) {
            reach.spread(forward, reach.node(best.item(i)), best.score(i) / total, first + CIRCLE, source);
        }
    }

    private void followFromTargets(int clue) {
        Arcs arcs = clues.get(clue);
        int channel = PER_CLUE * clue + RELATED;
        int stride = forward.strideFrom(source);
        for (long arc = forward.first(source), end = forward.end(source); arc < end; arc += stride) {
            int degree = arcs.degree(forward.neighbour(arc));
            if (degree > 0) {
                double share = stride * forward.weight(arc) / Math.sqrt((double) degree * forward.degree(source));
                reach.spread(arcs, forward.neighbour(arc), (float) share, channel, source);
            }
        }
        if (reach.end(channel) > 0) {
            float[] sums = reach.writing(channel, 0);
            for (int slot = 1; slot < reach.end(); slot++) {
                if (sums[slot] > 0) {
                    sums[slot] /= (float) Math.sqrt(Math.max(1, arcs.degree(reach.node(slot))));
                }
            }
        }
    }

    private void followTraits(int clue) {
        int channel = PER_CLUE * clue + RELATED;
        best.start(TRAITS);
        for (int slot = 1; slot < reach.end(channel); slot++) {
            best.offer(slot, reach.sum(channel, slot));
        }
        for (int i = best.finish() - 1; i >= 0; i--) {
            int trait = reach.node(best.item(i));
            reach.spread(clues.get(clue), trait, best.score(i), channels() - 2, source);
            reach.spread(evidence.toNewcomers().get(clue), trait, best.score(i), channels() - 1, source);
        }
    }
}
