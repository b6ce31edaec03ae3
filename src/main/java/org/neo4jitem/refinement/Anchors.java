package org.neo4jitem.refinement;

import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * Cliques that stand apart: half their members or more, the <em>anchors</em>, have no neighbour outside. A small one
 * has too few edges to convince the model and may get no seed, but anybody would call it a community. So each is given
 * one, which its anchors never leave. In a weighted graph a clique's weights must be equal.
 */
final class Anchors {
    private static final int NONE = -1;

    /** For each node the community that it anchors, or {@link #NONE}. */
    private final IntArray communities;

    /** The same as a set, which fits the processor's cache. */
    private final Bits anchors;

    private final int firstCommunity;
    private int communityLimit;

    /** Numbers the cliques' communities from {@code firstCommunity} on. */
    Anchors(Graph graph, int firstCommunity, Arena arena, Workers workers) {
        this.firstCommunity = firstCommunity;
        communities = arena.ints(graph.nodeCount());
        anchors = new Bits(graph.nodeCount(), arena);
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                communities.set(node, leadsItsPeers(graph, node) && isInClique(graph, node, workers) ? node : NONE);
            }
        });
        communityLimit = firstCommunity;
        // Downwards, because a leader's peers have higher numbers and must not be taken for leaders.
        for (int node = graph.nodeCount() - 1; node >= 0; node--) {
            if (communities.get(node) != NONE) {
                anchor(graph, node, communityLimit++);
            }
        }
    }

    int communityLimit() {
        return communityLimit;
    }

    boolean isAnchor(int node) {
        return anchors.contains(node);
    }

    boolean isAnchored(int community) {
        return community >= firstCommunity && community < communityLimit;
    }

    /** The memberships, with each anchor in its clique's community alone. */
    IntLists applyTo(IntLists memberships, Arena arena, Workers workers) {
        return ListBuilder.build(memberships.count(), arena, workers, (worker, node, out) -> {
            if (isAnchor(node)) {
                out.add(communities.get(node));
            } else {
                out.addAll(memberships, node);
            }
        });
    }

    /** Whether a node is the lowest of those around it with its degree, and they make up half of the nodes there. */
    private static boolean leadsItsPeers(Graph graph, int node) {
        int degree = graph.degree(node);
        long peers = 1;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int lead = graph.degree(graph.neighbour(arc)) - degree;
            if (lead < 0 || (lead == 0 && graph.neighbour(arc) < node)) {
                return false;
            }
            peers += lead == 0 ? 1 : 0;
        }
        return degree > 1 && 2 * peers > degree;
    }

    private static boolean isInClique(Graph graph, int node, Workers workers) {
        double weight = graph.weight(graph.firstArc(node));
        boolean clique = true;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); clique && arc < end; arc++) {
            workers.check();
            clique = graph.weight(arc) == weight;
            for (long other = arc + 1; clique && other < end; other++) {
                long between = graph.arcBetween(graph.neighbour(arc), graph.neighbour(other));
                clique = between >= 0 && graph.weight(between) == weight;
            }
        }
        return clique;
    }

    private void anchor(Graph graph, int leader, int community) {
        communities.set(leader, community);
        anchors.add(leader);
        for (long arc = graph.firstArc(leader), end = graph.endArc(leader); arc < end; arc++) {
            if (graph.degree(graph.neighbour(arc)) == graph.degree(leader)) {
                communities.set(graph.neighbour(arc), community);
                anchors.add(graph.neighbour(arc));
            }
        }
    }
}
