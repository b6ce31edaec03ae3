package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * For each node, the communities with a document that holds it: how many such documents, and whether the node is a
 * member, that is, an end of one of the community's edges. The <em>entries</em> are numbered node by node, and a node's
 * ascend by community. 12 off-heap bytes for each entry.
 */
final class TermCounts implements AutoCloseable {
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

    int community(long entry) {
        return lists.get(WIDTH * entry);
    }

    int documents(long entry) {
        return lists.get(WIDTH * entry + DOCUMENTS);
    }

    /** 1 for a member and 0 otherwise, without a branch. */
    int membership(long entry) {
        return -lists.get(WIDTH * entry + EDGES) >>> 31;
    }

    /** The counts after some labels changed. Only the documents that changed are read. */
    TermCounts updated(Documents documents, Labels labels, Arena arena, Workers workers) {
        try (IntLists changes = CountChanges.of(documents, labels, arena, workers)) {
            return new TermCounts(ListBuilder.build(
                    nodeCount(), lists.totalSize(), arena, workers, (worker, node, out) -> {
                        if (changes.size(node) == 0) {
                            out.addAll(lists, node);
                        } else {
                            merge(node, changes, out);
                        }
                    }));
        }
    }

    @Override
    public void close() {
        lists.close();
    }

    private void merge(int node, IntLists changes, IntVector out) {
        long entry = firstEntry(node);
        long endEntry = endEntry(node);
        long change = changes.start(node);
        long endChange = changes.end(node);
        while (entry < endEntry || change < endChange) {
            int counted = entry < endEntry ? community(entry) : Integer.MAX_VALUE;
            int community = change < endChange ? Math.min(counted, changes.get(change)) : counted;
            int documents = 0;
            int edges = 0;
            if (community == counted) {
                documents = documents(entry);
                edges = lists.get(WIDTH * entry++ + EDGES);
            }
            for (; change < endChange && changes.get(change) == community; change += CountChanges.WIDTH) {
                documents += CountChanges.documents(changes.get(change + 1));
                edges += CountChanges.edges(changes.get(change + 1));
            }
            if (documents > 0) {
                out.add(community);
                out.add(documents);
                out.add(edges);
            }
        }
    }
}
