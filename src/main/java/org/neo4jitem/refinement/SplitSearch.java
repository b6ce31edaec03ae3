package org.neo4jitem.refinement;

import it.unimi.dsi.fastutil.HashCommon;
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
    private static final int AVERAGINGS = 12;

    private final Mixture mixture;
    private final Graph graph;
    private final IntSets sets;
    private final Workers workers;
    /** For each member, its index in the community plus 1. */
    private final IntArray indexes;

    private final LongArray starts;
    private final IntVector neighbours;
    /** For each inner arc, its weight, and the share of it that the community explains. */
    private final FloatArray weights;

    private final FloatArray shares;
    private final DoubleArray volumes;
    private final DoubleArray positions;
    private int size;

    SplitSearch(Mixture mixture, Arena arena, Workers workers) {
        this.mixture = mixture;
        this.workers = workers;
        graph = mixture.graph();
        sets = mixture.sets();
        indexes = arena.ints(graph.nodeCount());
        starts = arena.longs(0);
        neighbours = new IntVector(arena);
        weights = arena.floats(0);
        shares = arena.floats(0);
        volumes = arena.doubles(0);
        positions = arena.doubles(0);
    }

    /** Appends the members of one half if the community is better split. */
    void appendHalf(int community, IntLists members, Prior prior, IntVector out) {
        size = members.size(community);
        if (size < 2 * MIN_HALF || !loadInnerEdges(community, members)) {
            return;
        }
        for (int i = 0; i < size; i++) {
            positions.set(i, HashCommon.murmurHash3(i + 1));
        }
        for (int round = 0; round < AVERAGINGS; round++) {
            workers.check();
            centre();
            average();
        }
        centre();
        if (gain(community, members, prior) > 0) {
            for (int i = 0; i < size; i++) {
                if (half(i) == 1) {
                    out.add(members.get(members.start(community) + i));
                }
            }
        }
    }

    private boolean loadInnerEdges(int community, IntLists members) {
        long first = members.start(community);
        starts.ensureLength(size + 1L);
        volumes.ensureLength(size);
        positions.ensureLength(size);
        neighbours.clear();
        for (int i = 0; i < size; i++) {
            indexes.set(members.get(first + i), i + 1);
        }
        double rate = mixture.rateWithin(mixture.volume(community));
        for (int i = 0; i < size; i++) {
            volumes.set(i, loadArcs(members.get(first + i), rate));
            starts.set(i + 1L, neighbours.size());
        }
        for (int i = 0; i < size; i++) {
            indexes.set(members.get(first + i), 0);
        }
        return neighbours.size() > 0;
    }

    private double loadArcs(int node, double rate) {
        weights.ensureLength(neighbours.size() + Math.min(size, graph.degree(node)));
        shares.ensureLength(weights.length());
        double volume = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int other = graph.neighbour(arc);
            if (indexes.get(other) > 0) {
                int pairs = sets.size(node) * sets.size(other);
                double all = mixture.background() + (pairs == 1 ? rate : mixture.sharedRate(node, other));
                double share = rate / pairs / all;
                weights.set(neighbours.size(), (float) graph.weight(arc));
                shares.set(neighbours.size(), (float) share);
                neighbours.add(indexes.get(other) - 1);
                volume += graph.weight(arc) * share;
            }
        }
        return volume;
    }

    private void centre() {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < size; i++) {
            sum += volumes.get(i) * positions.get(i);
            total += volumes.get(i);
        }
        for (int i = 0; i < size; i++) {
            positions.add(i, -sum / total);
        }
    }

    // Half the mean volume is added to each member's, so that a dangling chain does not pass for a half.
    private void average() {
        double damping = 0;
        for (int i = 0; i < size; i++) {
            damping += volumes.get(i) / size / 2;
        }
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (long arc = starts.get(i), end = starts.get(i + 1L); arc < end; arc++) {
                sum += weights.get(arc) * shares.get(arc) * positions.get(neighbours.get(arc));
            }
            positions.set(i, sum / (volumes.get(i) + damping));
        }
    }

    private int half(int member) {
        return positions.get(member) > 0 ? 1 : 0;
    }

    private double gain(int community, IntLists members, Prior prior) {
        int[] sizes = new int[2];
        double[] halfVolumes = new double[2];
        for (int i = 0; i < size; i++) {
            int node = members.get(members.start(community) + i);
            sizes[half(i)]++;
            halfVolumes[half(i)] += graph.volume(node) / sets.size(node);
        }
        if (Math.min(sizes[0], sizes[1]) < MIN_HALF) {
            return 0;
        }
        double gain = prior.ofAllMembers(sizes[0]) + prior.ofAllMembers(sizes[1]) - prior.ofAllMembers(size);
        for (int i = 0; i < size; i++) {
            double densening = mixture.volume(community) / halfVolumes[half(i)];
            for (long arc = starts.get(i), end = starts.get(i + 1L); arc < end; arc++) {
                double factor = half(neighbours.get(arc)) == half(i) ? densening : 0;
                gain += weights.get(arc) * FastLog.of(Math.max(Float.MIN_NORMAL, 1 + shares.get(arc) * (factor - 1)));
            }
        }
        return gain - prior.communityCost();
    }
}
