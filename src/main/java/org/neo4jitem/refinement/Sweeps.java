package org.neo4jitem.refinement;

import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.Prefetch;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Moves nodes to their best sets of communities. A sweep goes through fixed blocks of nodes: a block's nodes decide in
 * parallel on the same state, and their decisions are applied in order, so the result is the same at any concurrency.
 * Only <em>awake</em> nodes decide; a change wakes the neighbours.
 */
final class Sweeps {
    // A block is every 17th node, say, which keeps runs of consecutive neighbours apart. The number varies from sweep
    // to sweep, or two neighbours in one block could trade places for ever.
    private static final int[] BLOCK_COUNTS = {17, 19, 23};
    /** The nodes that are prefetched together. Each reads so many places that more would push the first out again. */
    private static final int BATCH = 16;

    private static final int NO_CHANGE = -1;

    private final Mixture mixture;
    private final Graph graph;
    private final Workers workers;
    private final PerWorker<NodeSearch> searches;
    private final PerWorker<IntVector> decisions;
    /** Threads only ever add to it, and it is read between blocks. */
    private final Bits awake;

    private final IntVector block;
    private final IntArray deciders;
    private final LongArray decisionPositions;
    private final IntVector edited;
    private int sweepCount;

    Sweeps(Mixture mixture, PerWorker<NodeSearch> searches, Arena arena, Workers workers) {
        this.mixture = mixture;
        this.searches = searches;
        this.workers = workers;
        graph = mixture.graph();
        decisions = new PerWorker<>(workers, () -> new IntVector(arena));
        awake = new Bits(graph.nodeCount(), arena);
        block = new IntVector(arena);
        deciders = arena.ints(graph.nodeCount() / BLOCK_COUNTS[0] + 1L);
        decisionPositions = arena.longs(deciders.length());
        edited = new IntVector(arena);
    }

    void wakeAll() {
        for (int node = 0; node < graph.nodeCount(); node++) {
            awake.add(node);
        }
    }

    /** Sweeps once, and returns the number of nodes that changed. */
    int sweep(Prior prior) {
        int changed = 0;
        int blockCount = BLOCK_COUNTS[sweepCount++ % BLOCK_COUNTS.length];
        for (int first = 0; first < blockCount; first++) {
            collectAwake(first, blockCount);
            workers.forRanges(block.intSize(), (worker, from, to) -> decide(worker, from, to, prior));
            changed += apply();
        }
        return changed;
    }

    /** Has a node leave one community and, if it has room, join another; either may be -1. Wakes the nodes around. */
    void move(int node, int left, int joined) {
        if (mixture.anchors().isAnchor(node)) {
            return;
        }
        IntSets sets = mixture.sets();
        edited.clear();
        for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
            if (sets.get(at) != left && sets.get(at) != joined) {
                edited.add(sets.get(at));
            }
        }
        if (joined >= 0 && edited.size() < Mixture.MAX_MEMBERSHIPS) {
            edited.add(joined);
            edited.sort();
        }
        mixture.assign(node, edited.values(), 0, edited.intSize());
        awake.add(node);
        wakeNeighbours(node);
    }

    /** Takes nodes out of communities that their neighbours have all left. Only a node still awake can be in one. */
    void dropLoneMemberships() {
        IntSets sets = mixture.sets();
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (awake.contains(node) && sets.size(node) > 0) {
                workers.check();
                edited.clear();
                for (long at = sets.start(node), end = sets.end(node); at < end; at++) {
                    if (hasNeighbourIn(node, sets.get(at))) {
                        edited.add(sets.get(at));
                    }
                }
                mixture.assign(node, edited.values(), 0, edited.intSize());
            }
        }
    }

    private boolean hasNeighbourIn(int node, int community) {
        long arc = graph.firstArc(node);
        while (arc < graph.endArc(node) && !mixture.sets().contains(graph.neighbour(arc), community)) {
            arc++;
        }
        return arc < graph.endArc(node);
    }

    private void collectAwake(int first, int blockCount) {
        block.clear();
        for (long node = first; node < graph.nodeCount(); node += blockCount) {
            if (awake.contains((int) node)) {
                awake.remove((int) node);
                if (!mixture.anchors().isAnchor((int) node)) {
                    block.add((int) node);
                }
            }
        }
    }

    private void decide(int worker, int from, int to, Prior prior) {
        NodeSearch search = searches.get(worker);
        IntVector out = decisions.get(worker);
        for (int batch = from; batch < to; batch += BATCH) {
            int end = Math.min(to, batch + BATCH);
            graph.readAhead().neighbours(block.values(), batch, end);
            mixture.sets().prefetch(block.values(), batch, end);
            for (int i = batch; i < end; i++) {
                deciders.set(i, hasOptions(block.get(i)) ? worker : NO_CHANGE);
            }
            for (int i = batch; i < end; i++) {
                decisionPositions.set(i, out.size());
                if (deciders.get(i) != NO_CHANGE && search.improve(block.get(i), prior, out)) {
                    wakeNeighbours(block.get(i));
                } else {
                    deciders.set(i, NO_CHANGE);
                }
            }
        }
    }

    /**
     * False for a node that is in one and the same community as all its neighbours. The loop reads their sizes too, and
     * has no early exit, because it also prefetches their sets.
     */
    private boolean hasOptions(int node) {
        IntSets sets = mixture.sets();
        int community = sets.sole(node);
        int differences = community >> 31;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            differences |= (sets.sole(graph.neighbour(arc)) ^ community) | (sets.size(graph.neighbour(arc)) ^ 1);
        }
        return differences != 0 && graph.degree(node) > 0;
    }

    private int apply() {
        int changed = 0;
        for (int batch = 0; batch < block.size(); batch += Prefetch.NODES) {
            int end = Math.min(block.intSize(), batch + Prefetch.NODES);
            prefetchDecisions(batch, end);
            for (int i = batch; i < end; i++) {
                if (deciders.get(i) != NO_CHANGE) {
                    IntVector out = decisions.get(deciders.get(i));
                    long at = decisionPositions.get(i);
                    mixture.assign(out.get(at), out.values(), at + 2, out.get(at + 1));
                    changed++;
                }
            }
        }
        decisions.all().forEach(IntVector::clear);
        return changed;
    }

    private void prefetchDecisions(int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            if (deciders.get(i) != NO_CHANGE) {
                IntVector out = decisions.get(deciders.get(i));
                long at = decisionPositions.get(i);
                sum += mixture.peekNode(block.get(i));
                if (out.get(at + 1) > 0) {
                    sum += mixture.peek(out.get(at + 2)) + mixture.changeCount(out.get(at + 2));
                }
            }
        }
        Prefetch.keep(sum);
    }

    private void wakeNeighbours(int node) {
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            awake.addAtomically(graph.neighbour(arc));
        }
    }
}
