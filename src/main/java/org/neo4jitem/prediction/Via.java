package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.graph.PropertyGraph;
import org.neo4jitem.memory.Arena;

/**
 * Finds the source's neighbours that most support a row. First come its targets that are linked to the row's target.
 * Without those, come its targets that go with that one, then its other neighbours that are linked to it, and at last
 * those that share a neighbour with it. For one thread.
 */
final class Via {
    static final int MOST = 3;

    /** Of a hub's neighbours, this many are looked at for the weakest kind of support. */
    private static final int MOST_SCANNED = 256;

    private final Evidence evidence;
    private final PropertyGraph whole;
    private final Graph graph;
    private final Arcs forward;
    private final Walks walks;
    private final NodeSet neighbours;
    private final Best best = new Best();
    private final IntList found = new IntArrayList();
    /** For each node that the walks reached, by its slot, a bit for each peer that has it. */
    private long[] peersOf = new long[0];

    private boolean peersKnown;
    private int source;
    private int linkedCount;

    Via(Evidence evidence, Walks walks, Arena arena) {
        this.evidence = evidence;
        this.walks = walks;
        whole = evidence.relation().graph();
        graph = whole.graph();
        forward = evidence.forward();
        neighbours = new NodeSet(graph, arena);
    }

    /** The walks must have been made from this node. */
    void from(int node) {
        source = node;
        peersKnown = false;
        neighbours.clear();
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (!whole.isValue(graph.neighbour(arc))) {
                neighbours.add(graph.neighbour(arc));
            }
        }
    }

    /** Best first, and valid until the next call. */
    IntList to(int target) {
        found.clear();
        linkedCount = neighbours.findArcs(target);
        addLinked(true);
        if (found.isEmpty()) {
            addAlike(target);
            addLinked(false);
        }
        if (found.isEmpty()) {
            addTwoStepsAway(target);
        }
        return found;
    }

    /** The nodes that are linked to both ends of the last pair. */
    int commonNeighbours() {
        return linkedCount;
    }

    private void addLinked(boolean targets) {
        best.start(MOST - found.size());
        for (int i = 0; i < linkedCount; i++) {
            int node = graph.neighbour(neighbours.arc(i));
            float support = (float) graph.weight(neighbours.arc(i)) / graph.degree(node);
            if (best.admits(support) && forward.contains(source, node) == targets) {
                best.offer(node, support);
            }
        }
        keepBest();
    }

    private void addAlike(int target) {
        markPeers();
        Reach reach = walks.reach();
        long ofTarget = peersOf[reach.slot(target)];
        boolean accompanied = reach.sum(Walks.COMPANIONS, reach.slot(target)) != 0;
        best.start(MOST);
        int stride = forward.strideFrom(source);
        for (long arc = forward.first(source), end = forward.end(source); arc < end; arc += stride) {
            int had = forward.neighbour(arc);
            // The share of its sources that are peers and have the target: on the scale of a companion's weight.
            float together = (float) Long.bitCount(ofTarget & peersOf[reach.slot(had)])
                    / evidence.backward().degree(had);
            float weight = accompanied ? evidence.companions().weight(had, target) : 0;
            best.offer(had, forward.weight(arc) * (weight + together / 10));
        }
        keepBest();
    }

    private void markPeers() {
        if (peersKnown) {
            return;
        }
        peersKnown = true;
        Reach reach = walks.reach();
        peersOf = LongArrays.grow(peersOf, reach.end());
        Arrays.fill(peersOf, 0, reach.end(), 0);
        for (int i = 0; i < walks.peerCount(); i++) {
            int peer = walks.peer(i);
            int stride = forward.strideThrough(peer);
            for (long arc = forward.first(peer) + source % stride, end = forward.end(peer); arc < end; arc += stride) {
                peersOf[reach.slot(forward.neighbour(arc))] |= 1L << i;
            }
        }
    }

    private void addTwoStepsAway(int target) {
        best.start(MOST);
        for (int i = 0; i < Math.min(MOST_SCANNED, neighbours.size()); i++) {
            int node = neighbours.node(i);
            int smaller = graph.outranks(node, target) ? target : node;
            int larger = smaller == node ? target : node;
            float support = 0;
            long first = graph.firstArc(smaller);
            for (long arc = first; arc < Math.min(graph.endArc(smaller), first + MOST_SCANNED); arc++) {
                int between = graph.neighbour(arc);
                if (between != source && graph.arcBetween(larger, between) >= 0) {
                    support += 1f / graph.degree(between);
                }
            }
            best.offer(node, node == target ? 0 : (float) (support / Math.sqrt(graph.degree(node))));
        }
        keepBest();
    }

    private void keepBest() {
        for (int i = 0, count = best.finishInOrder(); i < count; i++) {
            found.add(best.item(i));
        }
    }
}
