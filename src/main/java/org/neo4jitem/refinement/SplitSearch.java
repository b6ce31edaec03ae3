package org.neo4jitem.refinement;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Judges, on one thread, whether a community is really two. Repeated averaging over its own edges leaves the slowest
 * mode of a random walk, whose sign proposes the halves; the model then scores them.
 */
final class SplitSearch {
    private static final int MIN_HALF = 3;
    private static final int MIN_SIZE = 10;
    private static final int AVERAGINGS = 12;
    private static final double SHARED_EDGES = 0.3;

    private final Mixture mixture;
    private final Graph graph;
    private final IntSets sets;
    private final Workers workers;
    /** For each member, its index in the community. */
    private final IntArray indexes;
    /** The members as a set, which fits the processor's cache. */
    private final Bits inside;

    private final LongArray starts;
    private final IntVector neighbours;
    /** For each inner arc, its weight, and the share of it that the community explains. */
    private final FloatArray weights;

    private final FloatArray shares;
    private final DoubleArray volumes;
    private final DoubleArray positions;
    private final FloatArray parts;
    private int size;

    SplitSearch(Mixture mixture, Arena arena, Workers workers) {
        this.mixture = mixture;
        this.workers = workers;
        graph = mixture.graph();
        sets = mixture.sets();
        indexes = arena.ints(graph.nodeCount());
        inside = new Bits(graph.nodeCount(), arena);
        starts = arena.longs(0);
        neighbours = new IntVector(arena);
        weights = arena.floats(0);
        shares = arena.floats(0);
        volumes = arena.doubles(0);
        positions = arena.doubles(0);
        parts = arena.floats(0);
    }

    /** If the community is better split, appends the members of one half, as {@code ~node} those in both. */
    void appendHalf(int community, IntLists members, Prior prior, IntVector out) {
        size = members.size(community);
        if (size < MIN_SIZE || !loadInnerEdges(community, members)) {
            return;
        }
        spread();
        if (gain(community, members, prior, false) > 0
                || (prior.maxSetSize() > 1 && gain(community, members, prior, true) > 0)) {
            for (int i = 0; i < size; i++) {
                int node = members.get(members.start(community) + i);
                if (parts.get(i) > 0) {
                    out.add(parts.get(i) == 1 ? node : ~node);
                }
            }
        }
    }

    private boolean loadInnerEdges(int community, IntLists members) {
        long first = members.start(community);
        starts.ensureLength(size + 1L);
        volumes.ensureLength(size);
        positions.ensureLength(size);
        parts.ensureLength(size);
        neighbours.clear();
        for (int i = 0; i < size; i++) {
            indexes.set(members.get(first + i), i);
            inside.add(members.get(first + i));
        }
        double rate = mixture.rateWithin(mixture.volume(community));
        for (int i = 0; i < size; i++) {
            mixture.prefetchMembers(members, community, i);
            volumes.set(i, loadArcs(members.get(first + i), rate));
            starts.set(i + 1L, neighbours.size());
        }
        for (int i = 0; i < size; i++) {
            inside.remove(members.get(first + i));
        }
        return neighbours.size() > 0;
    }

    private double loadArcs(int node, double rate) {
        weights.ensureLength(neighbours.size() + Math.min(size, graph.degree(node)));
        shares.ensureLength(weights.length());
        double volume = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int other = graph.neighbour(arc);
            if (inside.contains(other)) {
                int pairs = sets.size(node) * sets.size(other);
                double all = mixture.background() + (pairs == 1 ? rate : mixture.sharedRate(node, other));
                double share = rate / pairs / all;
                weights.set(neighbours.size(), (float) graph.weight(arc));
                shares.set(neighbours.size(), (float) share);
                neighbours.add(indexes.get(other));
                volume += graph.weight(arc) * share;
            }
        }
        return volume;
    }

    /**
     * Moves each member, again and again, to its neighbours' mean distance from the centre. Half the mean volume is
     * added to each member's, so that a dangling chain does not pass for a half.
     */
    private void spread() {
        double total = 0;
        double moment = 0;
        for (int i = 0; i < size; i++) {
            positions.set(i, HashCommon.murmurHash3(i + 1));
            total += volumes.get(i);
            moment += volumes.get(i) * positions.get(i);
        }
        for (int round = 0; round < AVERAGINGS; round++) {
            workers.check();
            for (int i = 0; i < size; i++) {
                double position = (pull(i) - volumes.get(i) * moment / total) / (volumes.get(i) + total / size / 2);
                moment += volumes.get(i) * (position - positions.get(i));
                positions.set(i, position);
            }
        }
    }

    private double pull(int member) {
        double sum = 0;
        for (long arc = starts.get(member), end = starts.get(member + 1L); arc < end; arc++) {
            sum += weights.get(arc) * shares.get(arc) * positions.get(neighbours.get(arc));
        }
        return sum;
    }

    private int half(int member) {
        return positions.get(member) > 0 ? 1 : 0;
    }

    /** Gives each member its part in half 1. One with a fair share of its edges in each half is counted into both. */
    private void divide(boolean sharing) {
        for (int i = 0; i < size; i++) {
            double across = 0;
            for (long arc = starts.get(i), end = starts.get(i + 1L); sharing && arc < end; arc++) {
                across += half(neighbours.get(arc)) == half(i) ? 0 : weights.get(arc) * shares.get(arc);
            }
            parts.set(i, across > SHARED_EDGES * volumes.get(i) ? 0.5f : half(i));
        }
    }

    private double gain(int community, IntLists members, Prior prior, boolean sharing) {
        divide(sharing);
        int[] sizes = new int[2];
        double upperVolume = 0;
        double gain = -prior.communityCost() - prior.ofAllMembers(size);
        for (int i = 0; i < size; i++) {
            int node = members.get(members.start(community) + i);
            int count = Math.min(sets.size(node), Mixture.MAX_MEMBERSHIPS - 1);
            sizes[0] += parts.get(i) < 1 ? 1 : 0;
            sizes[1] += parts.get(i) > 0 ? 1 : 0;
            upperVolume += parts.get(i) * graph.volume(node) / sets.size(node);
            gain += parts.get(i) == 0.5f ? prior.ofSetSize(count + 1) - prior.ofSetSize(count) : 0;
        }
        if (Math.min(sizes[0], sizes[1]) < MIN_HALF) {
            return 0;
        }
        double upperShare = upperVolume / mixture.volume(community);
        return gain + prior.ofAllMembers(sizes[0]) + prior.ofAllMembers(sizes[1]) + likelihoodChange(upperShare);
    }

    private double likelihoodChange(double upperShare) {
        double change = 0;
        for (int i = 0; i < size; i++) {
            double upper = parts.get(i) / upperShare;
            double lower = (1 - parts.get(i)) / (1 - upperShare);
            for (long arc = starts.get(i), end = starts.get(i + 1L); arc < end; arc++) {
                double part = parts.get(neighbours.get(arc));
                double ratio = 1 + shares.get(arc) * (upper * part + lower * (1 - part) - 1);
                change += weights.get(arc) * FastLog.of(Math.max(Float.MIN_NORMAL, ratio));
            }
        }
        return change;
    }
}
