package org.neo4jitem.expansion;

import static org.neo4jitem.seeding.Committees.UNLABELLED;

import org.neo4jitem.collect.Grouping;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * For each node, the communities with a document that holds it: how many such documents, and whether the node is a
 * member, that is, an end of one of the community's edges. The <em>entries</em> are numbered node by node, and a node's
 * ascend by community. 12 off-heap bytes for each entry.
 */
final class TermCounts implements AutoCloseable {
    // An event tells a node that one of its documents joined or left a community: the community, then these two bits.
    private static final int LEFT = 1;
    private static final int AS_END = 2;
    private static final int EVENT_BITS = 2;
    // An entry is three ints.
    private static final int DOCUMENTS = 1;
    private static final int EDGES = 2;
    private static final int WIDTH = 3;

    private final IntLists lists;

    private TermCounts(IntLists lists) {
        this.lists = lists;
    }

    static TermCounts empty(int nodeCount, Arena arena) {
        return new TermCounts(new IntLists(arena.longs(nodeCount + 1L), arena.ints(0)));
    }

    int nodeCount() {
        return lists.count();
    }

    /** For the node after the last, the number of entries. */
    long firstEntry(int node) {
        return lists.start(node) / WIDTH;
    }

    long endEntry(int node) {
        return firstEntry(node + 1);
    }

    long touchStarts(IntVector nodes) {
        return lists.touchStarts(nodes.values(), 0, nodes.size());
    }

    int community(long entry) {
        return lists.get(WIDTH * entry);
    }

    int documents(long entry) {
        return lists.get(WIDTH * entry + DOCUMENTS);
    }

    boolean isMember(long entry) {
        return lists.get(WIDTH * entry + EDGES) > 0;
    }

    /** 1 for a member and 0 otherwise, without a branch. */
    int membership(long entry) {
        return -lists.get(WIDTH * entry + EDGES) >>> 31;
    }

    /** A node's entry for a community, or -1. */
    long find(int node, int community) {
        long low = firstEntry(node);
        long end = endEntry(node);
        for (long high = end; low < high; ) {
            long middle = (low + high) >>> 1;
            if (community(middle) < community) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < end && community(low) == community ? low : -1;
    }

    /** The counts after some labels changed. Only the documents that changed are read. */
    TermCounts updated(Documents documents, Labels labels, Arena arena, Workers workers) {
        int count = labels.changedEdges().intSize();
        if (count < documents.graph().edgeCount() / 4) {
            return updated(documents, labels, 0, count, arena, workers);
        }
        // In halves, because the events of many documents would otherwise be the peak of the run's memory.
        try (TermCounts halfway = updated(documents, labels, 0, count / 2, arena, workers)) {
            return halfway.updated(documents, labels, count / 2, count, arena, workers);
        }
    }

    private TermCounts updated(Documents documents, Labels labels, int first, int end, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntVector changed = labels.changedEdges();
            IntLists events = Grouping.group(nodeCount(), end - first, scratch, workers, (from, to, groups) -> {
                for (int i = first + from; i < first + to; i++) {
                    announce(documents, changed.get(i), labels.of(changed.get(i)), 0, groups);
                    announce(documents, changed.get(i), labels.before(changed.get(i)), LEFT, groups);
                }
            });
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(labels.communityCount(), scratch));
            return new TermCounts(ListBuilder.build(nodeCount(), arena, workers, (worker, node, out) -> {
                if (events.size(node) == 0) {
                    out.addAll(lists, node);
                } else {
                    recount(node, events, tallies.get(worker), out);
                }
            }));
        }
    }

    @Override
    public void close() {
        lists.close();
    }

    private static void announce(Documents documents, int edge, int community, int direction, Grouping groups) {
        if (community != UNLABELLED) {
            int event = community << EVENT_BITS | direction;
            groups.add(documents.graph().source(edge), event | AS_END);
            groups.add(documents.graph().target(edge), event | AS_END);
            IntLists common = documents.commonNeighbours();
            for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
                groups.add(common.get(at), event);
            }
        }
    }

    /** Tallies documents in the slots' sums and edges in their counts. */
    private void recount(int node, IntLists events, Slots tally, IntVector out) {
        tally.clear();
        for (long entry = firstEntry(node), end = endEntry(node); entry < end; entry++) {
            tally.countAt(tally.add(community(entry), documents(entry)), lists.get(WIDTH * entry + EDGES));
        }
        for (long at = events.start(node), end = events.end(node); at < end; at++) {
            int event = events.get(at);
            int sign = 1 - 2 * (event & LEFT);
            tally.countAt(tally.add(event >>> EVENT_BITS, sign), sign * ((event & AS_END) >> 1));
        }
        tally.sortKeys();
        for (int i = 0; i < tally.size(); i++) {
            int slot = tally.find(tally.key(i));
            if (tally.sum(slot) > 0) {
                out.add(tally.key(i));
                out.add((int) tally.sum(slot));
                out.add(tally.count(slot));
            }
        }
    }
}
