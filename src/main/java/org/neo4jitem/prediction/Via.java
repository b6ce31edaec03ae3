package org.neo4jitem.prediction;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;

/**
 * Finds the source's neighbours that most support a row. First come its targets that are linked to the row's target.
 * Without those, come its targets that go with that one, then its other neighbours that are linked to it, and at last
 * those that share a neighbour with it. For one thread.
 */
final class Via {
    static final int MOST = 3;

    /** Of the target's neighbours, this many are looked at for the weakest kind of support. */
    private static final int MOST_SCANNED = 32;

    /** A companion's weight allows for what else the source has, so it counts for more than the peers' word. */
    private static final float PEERS_WORTH = 0.1f;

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
        forward = evidence.liked().forward();
        neighbours = new NodeSet(graph, arena);
    }

    /** The walks must have been made from this node. */
    void from(int node) {
        source = node;
        peersKnown = false;
        neighbours.clear();
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (whole.isRelationship(arc)) {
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
            float weight = accompanied ? evidence.liked().companions().weight(had, target) : 0;
            best.offer(had, forward.weight(arc) * (weight + PEERS_WORTH * together));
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
        Int2DoubleOpenHashMap supports = new Int2DoubleOpenHashMap();
        int stride = graph.degree(target) / MOST_SCANNED + 1;
        for (long arc = graph.firstArc(target), end = graph.endArc(target); arc < end; arc += stride) {
            int between = graph.neighbour(arc);
            for (int i = between == source ? 0 : neighbours.findArcs(between); i > 0; i--) {
                supports.addTo(graph.neighbour(neighbours.arc(i - 1)), 1.0 / graph.degree(between));
            }
        }
        supports.remove(target);
        best.start(MOST);
        supports.forEach((node, support) -> best.offer(node, (float) (support / Math.sqrt(graph.degree(node)))));
        keepBest();
    }

    private void keepBest() {
        for (int i = 0, count = best.finishInOrder(); i < count; i++) {
            found.add(best.item(i));
        }
    }
}
