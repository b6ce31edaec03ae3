package org.neo4jitem.refinement;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.neo4jitem.collect.Grouping;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.Prefetch;
import org.neo4jitem.parallel.Workers;

/**
 * The cover being refined, read as a model of the graph: a node divides its edges equally among its communities, and a
 * share of all edges, the background, falls at random. Threads may read it while none changes it.
 *
 * <p>A <em>rate</em> says how much likelier an edge is than in a random graph with the same degrees.
 */
final class Mixture {
    /** The most communities that the search gives one node. */
    static final int MAX_MEMBERSHIPS = 16;

    // With a lower floor one stray edge is so unlikely that it buys a membership.
    private static final double MIN_BACKGROUND = 0.3;
    // With a higher ceiling a noisy graph loses all its communities to the background.
    private static final double MAX_BACKGROUND = 0.6;
    private static final int EDGE_SAMPLE = 8192;
    // Sums that are kept up to date by adding and subtracting can end a rounding error below zero.
    private static final double MIN_VOLUME = 1e-9;

    private final Graph graph;
    private final Anchors anchors;
    private final IntSets sets;
    /** Each community's volume and then its size, side by side because they are read together. */
    private final DoubleArray totals;

    private final IntArray changeCounts;
    private final long[] nodesBySetSize = new long[MAX_MEMBERSHIPS + 1];
    private long membershipCount;
    private int liveCommunityCount;
    private double background = MIN_BACKGROUND;

    /** Starts from each node's ascending communities, of which a hub keeps only the first. */
    Mixture(Graph graph, Anchors anchors, IntLists memberships, Arena arena) {
        this(graph, anchors, memberships, anchors.communityLimit(), arena);
    }

    private Mixture(Graph graph, Anchors anchors, IntLists memberships, int communityCount, Arena arena) {
        this.anchors = anchors;
        this.graph = graph;
        sets = new IntSets(graph.nodeCount(), arena);
        totals = arena.doubles(2L * communityCount);
        changeCounts = arena.ints(communityCount);
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (graph.degree(node) > 0) {
                int size = Math.min(MAX_MEMBERSHIPS, memberships.size(node));
                sets.replace(node, memberships.values(), memberships.start(node), size);
                book(node, graph.volume(node), 1);
            }
        }
    }

    Mixture copy(Arena arena, Workers workers) {
        try (IntLists memberships = sets.toLists(arena, workers)) {
            Mixture copy = new Mixture(graph, anchors, memberships, communityLimit(), arena);
            copy.background = background;
            return copy;
        }
    }

    Graph graph() {
        return graph;
    }

    Anchors anchors() {
        return anchors;
    }

    /** For each node, its communities. Change them through {@link #assign} only. */
    IntSets sets() {
        return sets;
    }

    /** The numbers given out so far, those of emptied communities included. */
    int communityLimit() {
        return (int) changeCounts.length();
    }

    int liveCommunityCount() {
        return liveCommunityCount;
    }

    int size(int community) {
        return (int) totals.get(2L * community + 1);
    }

    /** The members' volumes, each divided by the member's number of communities. */
    double volume(int community) {
        return totals.get(2L * community);
    }

    /** Touches a community's volume and size, for a prefetch. */
    long peek(int community) {
        return Double.doubleToRawLongBits(volume(community));
    }

    /** Touches what moving a node reads, for a prefetch. */
    long peekNode(int node) {
        int community = sets.peek(node);
        return graph.degree(node) + (community < communityLimit() ? peek(community) + changeCount(community) : 0);
    }

    /** Call it before each member of an ascending loop: it prefetches their communities and neighbours in batches. */
    void prefetchMembers(IntLists members, int community, int index) {
        if (index % Prefetch.NODES == 0) {
            long from = members.start(community) + index;
            long to = Math.min(members.end(community), from + Prefetch.NODES);
            sets.prefetch(members.values(), from, to);
            graph.readAhead().neighbours(members.values(), from, to);
        }
    }

    /** How often a node has joined or left the community. */
    int changeCount(int community) {
        return changeCounts.get(community);
    }

    long membershipCount() {
        return membershipCount;
    }

    /** The nodes with edges that are in exactly this many communities. */
    long nodesWithSetSize(int size) {
        return nodesBySetSize[size];
    }

    /** The nodes that have edges. */
    long linkedNodeCount() {
        return Arrays.stream(nodesBySetSize).sum();
    }

    boolean hasOverlap() {
        return membershipCount > linkedNodeCount() - nodesBySetSize[0];
    }

    double background() {
        return background;
    }

    /** The rate inside a community of this volume, between nodes that have no other. */
    double rateWithin(double volume) {
        return (1 - background) * 2 * graph.edgeCount() / (volume > MIN_VOLUME ? volume : MIN_VOLUME);
    }

    /** The rate at which the communities that two nodes share link them; the background comes on top. */
    double sharedRate(int node, int other) {
        int sole = sets.sole(node);
        int otherSole = sets.sole(other);
        if ((sole | otherSole) >= 0) {
            return sole == otherSole ? rateWithin(volume(sole)) : 0;
        }
        double rate = 0;
        long at = sets.start(node);
        long otherAt = sets.start(other);
        for (long end = sets.end(node), otherEnd = sets.end(other); at < end && otherAt < otherEnd; ) {
            int community = sets.get(at);
            int otherCommunity = sets.get(otherAt);
            if (community == otherCommunity) {
                rate += rateWithin(volume(community));
            }
            at += community <= otherCommunity ? 1 : 0;
            otherAt += community >= otherCommunity ? 1 : 0;
        }
        return rate == 0 ? 0 : rate / (sets.size(node) * sets.size(other));
    }

    /** Makes empty communities, and returns the first one's number. */
    int addCommunities(int count) {
        int first = communityLimit();
        totals.resize(2 * ((long) first + count));
        changeCounts.resize((long) first + count);
        return first;
    }

    /** Replaces a node's communities by {@code size} ascending ones. */
    void assign(int node, IntArray communities, long from, int size) {
        for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
            changeCounts.add(sets.get(at), communities.find(from, from + size, sets.get(at)) < 0 ? 1 : 0);
        }
        for (long at = from; at < from + size; at++) {
            changeCounts.add(communities.get(at), sets.contains(node, communities.get(at)) ? 0 : 1);
        }
        double volume = graph.volume(node);
        book(node, volume, -1);
        sets.replace(node, communities, from, size);
        book(node, volume, 1);
    }

    /** Sets the background to the share of the edges that it explains, within bounds that keep the search steady. */
    void fitBackground(Workers workers) {
        background = Math.max(MIN_BACKGROUND, Math.min(MAX_BACKGROUND, backgroundShare(workers)));
    }

    /** The share of the edges' weight that the background explains, judged on an even sample of them. */
    double backgroundShare(Workers workers) {
        return meanOverEdges(rate -> background / (background + rate), workers);
    }

    /**
     * By how much the cover shortens a description of the graph, in nats for each edge: what it saves on the edges less
     * what it costs to list the memberships. A cover that only fits noise has none.
     */
    double evidence(Workers workers) {
        double listing = 0;
        for (int community = 0; community < communityLimit(); community++) {
            int size = size(community);
            listing += size == 0 ? 0 : size * Math.log((double) membershipCount / size);
        }
        double logOrders = 0;
        for (int size = 0; size <= MAX_MEMBERSHIPS; size++) {
            double nodes = (double) nodesBySetSize[size];
            logOrders += Math.log(Math.max(1, size));
            listing += nodes == 0 ? 0 : nodes * (Math.log((double) linkedNodeCount() / nodes) - logOrders);
        }
        return meanOverEdges(rate -> Math.log(background + rate), workers) - listing / graph.edgeCount();
    }

    /** For each community, its members as they are now, ascending. */
    IntLists members(Arena arena, Workers workers) {
        return Grouping.group(communityLimit(), graph.nodeCount(), arena, workers, (from, to, groups) -> {
            for (int node = from; node < to; node++) {
                for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
                    groups.add(sets.get(at), node);
                }
            }
        });
    }

    private double meanOverEdges(DoubleUnaryOperator ofSharedRate, Workers workers) {
        int samples = Math.min(EDGE_SAMPLE, graph.edgeCount());
        return sumOverSample(samples, ofSharedRate, workers)
                / (graph.isWeighted() ? sumOverSample(samples, rate -> 1, workers) : samples);
    }

    private double sumOverSample(int samples, DoubleUnaryOperator ofSharedRate, Workers workers) {
        return workers.sum(samples, (worker, from, to) -> {
            double sum = 0;
            for (long i = from; i < to; i++) {
                int edge = (int) (i * graph.edgeCount() / samples);
                sum += graph.weightOfEdge(edge)
                        * ofSharedRate.applyAsDouble(sharedRate(graph.source(edge), graph.target(edge)));
            }
            return sum;
        });
    }

    private void book(int node, double volume, int sign) {
        int size = sets.size(node);
        nodesBySetSize[size] += sign;
        membershipCount += (long) sign * size;
        for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
            int community = sets.get(at);
            int before = size(community);
            totals.add(2L * community + 1, sign);
            liveCommunityCount += Integer.signum(before + sign) - Integer.signum(before);
            totals.add(2L * community, sign * volume / size);
        }
    }
}
