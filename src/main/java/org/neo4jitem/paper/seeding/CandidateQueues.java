package org.neo4jitem.paper.seeding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * One queue for each document size, ordered by the penalty that the picks lay on a candidate's terms.
 *
 * <p>Penalties only grow, so a stored one is a lower bound and is refreshed when it reaches the front. A pick that
 * holds a hub would outdate all the hub's candidates at once, so a queue is a heap of <em>groups</em>, each a heap of
 * candidates with the same hubs, and the hubs' penalty is kept once for the group.
 */
final class CandidateQueues {
    /** A node in more candidates than this is a hub. */
    private static final int HUB_CANDIDATES = 32;

    /** For each candidate its terms, ascending. */
    private final IntLists documents;

    private final Picks picks;
    private final Bits hubs;
    private final Heaps candidatesByGroup;
    private final Heaps groupsBySize;
    private final IntList sizes = new IntArrayList();

    CandidateQueues(IntLists documents, int nodeCount, Picks picks, Arena arena, Workers workers) {
        this.documents = documents;
        this.picks = picks;
        int count = documents.count();
        hubs = findHubs(documents, nodeCount, arena);
        IntLists signatures =
                ListBuilder.build(count, arena, workers, (worker, candidate, out) -> appendSizeAndHubs(candidate, out));
        IntArray order = arena.unclearedInts(count);
        for (int candidate = 0; candidate < count; candidate++) {
            order.set(candidate, candidate);
        }
        order.sort(0, count, signatures::compare);
        candidatesByGroup = new Heaps(count, arena);
        groupsBySize = new Heaps(count, arena);
        for (int at = 0; at < count; at++) {
            add(order.get(at), at == 0 || signatures.compare(order.get(at - 1), order.get(at)) != 0);
        }
    }

    /** Queues are numbered by ascending document size. */
    int count() {
        return sizes.size();
    }

    int documentSize(int queue) {
        return sizes.getInt(queue);
    }

    boolean isEmpty(int queue) {
        return groupsBySize.isEmpty(queue);
    }

    /** At most the least penalty in the queue, and equal to it once {@link #refresh} finds nothing to change. */
    long penaltyBound(int queue) {
        return groupsBySize.topKey(queue);
    }

    int front(int queue) {
        return groupsBySize.topTieBreaker(queue);
    }

    /** Brings the front group up to date, and tells whether that changed anything. */
    boolean refresh(int queue) {
        int group = groupsBySize.top(queue);
        int candidate;
        do {
            candidate = candidatesByGroup.topTieBreaker(group);
        } while (candidatesByGroup.raiseTop(group, penalty(candidate, false), candidate));
        return groupsBySize.raiseTop(queue, candidatesByGroup.topKey(group) + penalty(candidate, true), candidate);
    }

    /** Removes the front candidate of a queue that is up to date. */
    void removeFront(int queue) {
        int group = groupsBySize.top(queue);
        candidatesByGroup.removeTop(group);
        if (candidatesByGroup.isEmpty(group)) {
            groupsBySize.removeTop(queue);
        }
    }

    private void add(int candidate, boolean startsGroup) {
        if (sizes.isEmpty() || documentSize(count() - 1) != documents.size(candidate)) {
            sizes.add(documents.size(candidate));
            groupsBySize.startHeap();
        }
        if (startsGroup) {
            candidatesByGroup.startHeap();
            // The lowest tie-breaker is a bound like any other, which the first refresh raises.
            groupsBySize.add(0);
        }
        candidatesByGroup.add(candidate);
    }

    private static Bits findHubs(IntLists documents, int nodeCount, Arena arena) {
        Bits hubs = new Bits(nodeCount, arena);
        try (IntArray candidatesOfNode = arena.ints(nodeCount)) {
            for (long at = 0; at < documents.totalSize(); at++) {
                if (candidatesOfNode.add(documents.get(at), 1) == HUB_CANDIDATES) {
                    hubs.add(documents.get(at));
                }
            }
        }
        return hubs;
    }

    private void appendSizeAndHubs(int candidate, IntVector out) {
        out.add(documents.size(candidate));
        for (long at = documents.start(candidate), end = documents.end(candidate); at < end; at++) {
            if (hubs.contains(documents.get(at))) {
                out.add(documents.get(at));
            }
        }
    }

    private long penalty(int candidate, boolean ofHubs) {
        long sum = 0;
        for (long at = documents.start(candidate), end = documents.end(candidate); at < end; at++) {
            int node = documents.get(at);
            sum += hubs.contains(node) == ofHubs ? picks.penalty(node) : 0;
        }
        return sum;
    }
}
