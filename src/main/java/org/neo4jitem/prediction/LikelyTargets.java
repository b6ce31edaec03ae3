package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Objective;

/**
 * The nodes that one node might be linked to: the best by paths of two edges, the best by paths of three, and the most
 * active in its communities. Their number, and the work, are bounded for each node. For one thread.
 */
final class LikelyTargets {
    /** Paths go on through all neighbours of a node that has up to this many. */
    private static final int FULL_DEGREE = 512;
    /** They go on through an even sample of this many of a hub's, which says little about any of them. */
    private static final int HUB_SAMPLE = 32;
    /** Paths of three go through this many of the nodes that paths of two reach best. */
    private static final int RELAYS = 16;

    private static final int LEAST_OF_EACH_KIND = 32;

    private final Evidence evidence;
    private final Graph graph;
    private final int ofEachKind;
    private final Slots twoSteps;
    private final Slots threeSteps;
    private final Slots chosen;
    private final Bits linked;
    private final IntArrayList best = new IntArrayList();
    private int source;

    LikelyTargets(Evidence evidence, int topK, Arena arena) {
        this.evidence = evidence;
        graph = evidence.graph();
        ofEachKind = (int) Math.min(graph.nodeCount(), Math.max(LEAST_OF_EACH_KIND, 2L * topK));
        twoSteps = new Slots(graph.nodeCount(), arena);
        threeSteps = new Slots(graph.nodeCount(), arena);
        chosen = new Slots(graph.nodeCount(), arena);
        linked = new Bits(graph.nodeCount(), arena);
    }

    void find(int node) {
        source = node;
        twoSteps.clear();
        threeSteps.clear();
        chosen.clear();
        markNeighbours(true);
        int stride = graph.degree(node) / FULL_DEGREE + 1;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc += stride) {
            spread(graph.neighbour(arc), stride * graph.weight(arc), twoSteps);
        }
        selectBest(twoSteps, RELAYS, false);
        for (int i = 0; i < best.size(); i++) {
            spread(twoSteps.key(best.getInt(i)), twoSteps.sum(best.getInt(i)), threeSteps);
        }
        chooseBest(twoSteps);
        chooseBest(threeSteps);
        chooseFromCommunities();
        markNeighbours(false);
    }

    int count() {
        return chosen.size();
    }

    int node(int index) {
        return chosen.key(index);
    }

    /** Resource allocation: what arrives if each neighbour of the source hands one unit on to its own neighbours. */
    double allocation(int node) {
        int slot = twoSteps.find(node);
        return slot < 0 ? 0 : twoSteps.sum(slot);
    }

    /** The common neighbours that were met, which beside a hub may not be all. */
    int paths(int node) {
        int slot = twoSteps.find(node);
        return slot < 0 ? 0 : twoSteps.count(slot);
    }

    /** What arrives if the relays hand their allocations on once more. */
    double relayed(int node) {
        int slot = threeSteps.find(node);
        return slot < 0 ? 0 : threeSteps.sum(slot);
    }

    private void markNeighbours(boolean mark) {
        for (long arc = graph.firstArc(source), end = graph.endArc(source); arc < end; arc++) {
            if (mark) {
                linked.add(graph.neighbour(arc));
            } else {
                linked.remove(graph.neighbour(arc));
            }
        }
    }

    private void spread(int via, double amount, Slots sums) {
        int stride = graph.degree(via) <= FULL_DEGREE ? 1 : graph.degree(via) / Math.max(HUB_SAMPLE, ofEachKind) + 1;
        double share = amount / evidence.volumes().get(via);
        for (long arc = graph.firstArc(via) + source % stride, end = graph.endArc(via); arc < end; arc += stride) {
            if (graph.neighbour(arc) != source) {
                sums.countAt(sums.add(graph.neighbour(arc), share * graph.weight(arc)), 1);
            }
        }
    }

    private boolean isOpen(int node) {
        return node != source && !linked.contains(node) && evidence.sides().allow(source, node);
    }

    private void chooseBest(Slots sums) {
        selectBest(sums, ofEachKind, true);
        for (int i = 0; i < best.size(); i++) {
            chosen.open(sums.key(best.getInt(i)));
        }
    }

    /** Keeps the slots with the highest sums, in falling order. Few get in once it is full. */
    private void selectBest(Slots sums, int count, boolean openOnly) {
        best.clear();
        double least = 0;
        for (int slot = 0; slot < sums.size(); slot++) {
            if (sums.sum(slot) > least && (!openOnly || isOpen(sums.key(slot)))) {
                int place = best.size();
                while (place > 0 && sums.sum(best.getInt(place - 1)) < sums.sum(slot)) {
                    place--;
                }
                best.add(place, slot);
                if (best.size() >= count) {
                    best.size(count);
                    least = sums.sum(best.getInt(count - 1));
                }
            }
        }
    }

    private void chooseFromCommunities() {
        Cover cover = evidence.cover();
        IntLists active = evidence.active();
        long first = cover.firstMembership(source);
        for (long at = first; at < Math.min(cover.endMembership(source), first + Objective.MAX_MEMBERSHIPS); at++) {
            int list = 2 * cover.community(at) + evidence.sides().opposite(source);
            int wanted = ofEachKind;
            for (long member = active.start(list), end = active.end(list); member < end && wanted > 0; member++) {
                if (isOpen(active.get(member))) {
                    chosen.open(active.get(member));
                    wanted--;
                }
            }
        }
    }
}
