package org.neo4jitem.prediction;

import java.util.function.IntPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;

/**
 * The nodes that one node might be linked to: the best by each kind of walk, the most active in its communities, and
 * the most popular. Their number is bounded by a multiple of the rows wanted. For one thread.
 */
final class LikelyTargets {
    private static final int LEAST_OF_EACH_KIND = 20;

    private final Evidence evidence;
    private final int ofEachKind;
    private final Walks walks;
    private final Walks likedWalks;
    private final ClueWalks clueWalks;
    private final Best best = new Best();
    private final Bits linked;
    private final Bits taken;
    private final IntVector chosen;
    private final IntPredicate taker = this::take;
    private int source;

    LikelyTargets(Evidence evidence, int topK, Arena arena) {
        this.evidence = evidence;
        int nodeCount = evidence.forward().nodeCount();
        ofEachKind = (int) Math.min(nodeCount, Math.max(LEAST_OF_EACH_KIND, 2L * topK));
        walks = new Walks(evidence.links(), evidence.closure(), arena);
        likedWalks = evidence.relation().isWeighted() ? new Walks(evidence.liked(), evidence.closure(), arena) : walks;
        clueWalks = new ClueWalks(evidence, arena);
        linked = new Bits(nodeCount, arena);
        taken = new Bits(nodeCount, arena);
        chosen = new IntVector(arena);
    }

    void find(int node) {
        source = node;
        chosen.clear();
        clueWalks.from(node);
        Arcs forward = evidence.forward();
        for (long arc = forward.first(node), end = forward.end(node); arc < end; arc++) {
            linked.add(forward.neighbour(arc));
        }
        takeBest(walks);
        if (evidence.relation().isWeighted()) {
            takeBest(likedWalks);
        }
        for (int channel = 0; channel < clueWalks.channels(); channel++) {
            takeBest(clueWalks.reach(), channel);
        }
        evidence.communities().offerMembers(node, ofEachKind, taker);
        evidence.eligible().offerPopular(node, ofEachKind, taker);
        for (long arc = forward.first(node), end = forward.end(node); arc < end; arc++) {
            linked.remove(forward.neighbour(arc));
        }
        for (int i = 0; i < count(); i++) {
            taken.remove(node(i));
        }
    }

    int count() {
        return chosen.intSize();
    }

    int node(int index) {
        return chosen.get(index);
    }

    Walks walks() {
        return walks;
    }

    Walks likedWalks() {
        return likedWalks;
    }

    ClueWalks clueWalks() {
        return clueWalks;
    }

    private boolean isOpen(int node) {
        return evidence.eligible().contains(node)
                && !linked.contains(node)
                && evidence.relation().allows(source, node);
    }

    /** Returns whether the node is now a candidate. */
    private boolean take(int node) {
        if (!taken.contains(node) && isOpen(node)) {
            taken.add(node);
            chosen.add(node);
        }
        return taken.contains(node);
    }

    private void takeBest(Walks along) {
        along.from(source);
        for (int channel = 0; channel < Walks.PATHS; channel++) {
            takeBest(along.reach(), channel);
        }
    }

    private void takeBest(Reach reach, int channel) {
        best.start(ofEachKind);
        for (int slot = 1, end = reach.end(channel); slot < end; slot++) {
            if (best.admits(reach.sum(channel, slot)) && isOpen(reach.node(slot))) {
                best.offer(reach.node(slot), reach.sum(channel, slot));
            }
        }
        for (int i = best.finish() - 1; i >= 0; i--) {
            take(best.item(i));
        }
    }
}
