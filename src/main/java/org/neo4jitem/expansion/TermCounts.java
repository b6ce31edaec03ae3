package org.neo4jitem.expansion;

import static org.neo4jitem.seeding.Committees.UNLABELLED;

import org.neo4jitem.collect.Grouping;
import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * For each node, the communities with a document that holds it: how many such documents, and whether the node is a
 * member, that is, an end of one of the community's edges. A node's <em>entries</em> ascend by community.
 */
final class TermCounts implements AutoCloseable {
    /** A node's list is its communities and then, for each, twice its count plus 1 for a member. */
    private final IntLists lists;

    private TermCounts(IntLists lists) {
        this.lists = lists;
    }

    static TermCounts empty(int nodeCount, Arena arena) {
        return new TermCounts(new IntLists(arena.longs(nodeCount + 1L), arena.ints(0)));
    }

    int size(int node) {
        return lists.size(node) >>> 1;
    }

    /** The number of a node's first entry among all nodes' entries. */
    long firstEntry(int node) {
        return lists.start(node) >>> 1;
    }

    long entryCount() {
        return lists.totalSize() >>> 1;
    }

    int community(int node, int index) {
        return lists.get(lists.start(node) + index);
    }

    int documents(int node, int index) {
        return lists.get(lists.start(node) + size(node) + index) >>> 1;
    }

    boolean isMember(int node, int index) {
        return (lists.get(lists.start(node) + size(node) + index) & 1) != 0;
    }

    /** The index of a community among a node's entries, or -1. */
    int find(int node, int community) {
        long start = lists.start(node);
        long at = lists.values().find(start, start + size(node), community);
        return at < 0 ? -1 : (int) (at - start);
    }

    /** The counts after some labels changed. Only the documents that changed are read. */
    TermCounts updated(
            Documents documents, IntArray before, IntArray after, int communityCount, Arena arena, Workers workers) {
        Graph graph = documents.graph();
        try (Arena scratch = arena.child()) {
            IntLists changes = changedDocumentsByCommonNeighbour(documents, before, after, scratch, workers);
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(communityCount, scratch));
            return new TermCounts(ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
                Slots tally = tallies.get(worker);
                for (long at = changes.start(node), end = changes.end(node); at < end; at++) {
                    move(tally, before.get(changes.get(at)), after.get(changes.get(at)));
                }
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    move(tally, before.get(graph.edge(arc)), after.get(graph.edge(arc)));
                }
                if (tally.size() == 0) {
                    copy(node, out);
                } else {
                    recount(graph, node, after, tally, out);
                }
            }));
        }
    }

    @Override
    public void close() {
        lists.close();
    }

    private static IntLists changedDocumentsByCommonNeighbour(
            Documents documents, IntArray before, IntArray after, Arena arena, Workers workers) {
        IntLists common = documents.commonNeighbours();
        return Grouping.group(documents.graph().nodeCount(), common.count(), arena, workers, (from, to, groups) -> {
            for (int edge = from; edge < to; edge++) {
                if (before.get(edge) != after.get(edge)) {
                    for (long at = common.start(edge), end = common.end(edge); at < end; at++) {
                        groups.add(common.get(at), edge);
                    }
                }
            }
        });
    }

    private static void move(Slots tally, int from, int to) {
        if (from != to) {
            tally.add(to, 1);
            if (from != UNLABELLED) {
                tally.add(from, -1);
            }
        }
    }

    private void copy(int node, IntVector out) {
        for (long at = lists.start(node), end = lists.end(node); at < end; at++) {
            out.add(lists.get(at));
        }
    }

    private void recount(Graph graph, int node, IntArray labels, Slots tally, IntVector out) {
        for (int i = 0, size = size(node); i < size; i++) {
            tally.add(community(node, i), documents(node, i));
        }
        long start = out.size();
        for (int slot = 0; slot < tally.size(); slot++) {
            if (tally.sum(slot) > 0) {
                out.add(tally.key(slot));
            }
        }
        long middle = out.size();
        out.values().sort(start, middle);
        for (long at = start; at < middle; at++) {
            out.add((int) tally.sumOf(out.get(at)) << 1);
        }
        tally.clear();
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            if (labels.get(graph.edge(arc)) != UNLABELLED) {
                tally.open(labels.get(graph.edge(arc)));
            }
        }
        for (long at = start; at < middle; at++) {
            out.values().add(at + middle - start, tally.find(out.get(at)) >= 0 ? 1 : 0);
        }
        tally.clear();
    }
}
