package org.neo4jitem.graph.property;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/** The nodes that count toward a community's size and are reported. The others are in communities only as evidence. */
public final class Members {
    public static final Members ALL = new Members(null);

    private final @Nullable IntPredicate test;

    private Members(@Nullable IntPredicate test) {
        this.test = test;
    }

    public static Members of(PropertyGraph graph) {
        return graph.hasNonMembers() ? new Members(graph::isMember) : ALL;
    }

    /** The same for a copy of the graph, whose nodes have these originals. */
    public Members on(IntUnaryOperator originals) {
        return test == null ? this : new Members(node -> contains(originals.applyAsInt(node)));
    }

    public boolean areAll() {
        return test == null;
    }

    public boolean contains(int node) {
        return test == null || test.test(node);
    }

    /** The members in one list of nodes. Unless all nodes are members, this reads the list. */
    public int count(IntLists lists, int list) {
        if (test == null) {
            return lists.size(list);
        }
        int count = 0;
        for (long at = lists.start(list), end = lists.end(list); at < end; at++) {
            count += test.test(lists.get(at)) ? 1 : 0;
        }
        return count;
    }

    /** The same for each list. */
    public IntArray counts(IntLists lists, Arena arena, Workers workers) {
        IntArray counts = arena.unclearedInts(lists.count());
        workers.forRanges(lists.count(), (worker, from, to) -> {
            for (int list = from; list < to; list++) {
                counts.set(list, count(lists, list));
            }
        });
        return counts;
    }

    /** Lists that there is one of for each node, emptied for the non-members; the same lists if there is none. */
    public IntLists only(IntLists ofNodes, Arena arena, Workers workers) {
        if (test == null) {
            return ofNodes;
        }
        return ListBuilder.build(ofNodes.count(), arena, workers, (worker, node, out) -> {
            if (contains(node)) {
                out.addAll(ofNodes, node);
            }
        });
    }
}
