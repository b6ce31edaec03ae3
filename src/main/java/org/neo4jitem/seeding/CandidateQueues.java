package org.neo4jitem.seeding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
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

    private final Documents documents;
    private final Picks picks;
    private final IntArray candidatesOfNode;
    private final Heaps candidatesByGroup;
    private final Heaps groupsBySize;
    private final IntList sizes = new IntArrayList();

    CandidateQueues(Documents documents, IntVector candidates, Picks picks, Arena arena, Workers workers) {
        this.documents = documents;
        this.picks = picks;
        int count = candidates.intSize();
        candidatesOfNode = arena.ints(documents.graph().nodeCount());
        IntArray order = arena.ints(count);
        for (int index = 0; index < count; index++) {
            order.set(index, index);
            for (int i = 0; i < documents.size(candidates.get(index)); i++) {
                candidatesOfNode.add(documents.term(candidates.get(index), i), 1);
            }
        }
        IntLists signatures = ListBuilder.build(
                count, arena, workers, (worker, index, out) -> appendSizeAndHubs(candidates.get(index), out));
        order.sort(0, count, (a, b) -> {
            int bySignature = signatures.compare(a, b);
            return bySignature != 0 ? bySignature : Integer.compare(a, b);
        });
        candidatesByGroup = new Heaps(count, arena);
        groupsBySize = new Heaps(count, arena);
        for (int at = 0; at < count; at++) {
            add(candidates.get(order.get(at)), at == 0 || signatures.compare(order.get(at - 1), order.get(at)) != 0);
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
            groupsBySize.add(candidate);
        }
        candidatesByGroup.add(candidate);
    }

    private void appendSizeAndHubs(int candidate, IntVector out) {
        out.add(documents.size(candidate));
        long firstHub = out.size();
        for (int i = 0; i < documents.size(candidate); i++) {
            if (isHub(documents.term(candidate, i))) {
                out.add(documents.term(candidate, i));
            }
        }
        out.values().sort(firstHub, out.size());
    }

    private long penalty(int candidate, boolean ofHubs) {
        long sum = 0;
        for (int i = 0, size = documents.size(candidate); i < size; i++) {
            int node = documents.term(candidate, i);
            sum += isHub(node) == ofHubs ? picks.penalty(node) : 0;
        }
        return sum;
    }

    private boolean isHub(int node) {
        return candidatesOfNode.get(node) > HUB_CANDIDATES;
    }
}
