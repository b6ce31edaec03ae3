package org.neo4jitem.search.levels;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Walk;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * Cuts a set of nodes without inner structure, such as a clique or a star, into connected parts of a limited size. It
 * gathers the nodes of a spanning tree from the leaves up; a node whose subtrees do not fit one part is in several. For
 * one thread.
 */
final class Chopping {
    private static final int END = -1;

    private final Members counted;
    private final Walk walk;
    /** For each step of the walk, the size and the last step of the unfinished part that starts with it. */
    private final IntArray sizes;

    private final IntArray lasts;
    private final IntArray nexts;

    Chopping(Graph graph, Members counted, Arena arena, Workers workers) {
        this.counted = counted;
        walk = new Walk(graph, arena, workers);
        sizes = arena.unclearedInts(0);
        lasts = arena.unclearedInts(0);
        nexts = arena.unclearedInts(0);
    }

    /** Appends each part's length and nodes. */
    void chop(IntLists lists, int list, int maxSize, IntVector out) {
        int count = lists.size(list);
        int members = counted.count(lists, list);
        // Parts of about equal size, with room for the node that they may share.
        int limit = (int) Math.min(maxSize, members / (Math.max(0, members - 1L) / maxSize + 1) + 2);
        walk.visit(lists, list);
        sizes.ensureLength(count);
        lasts.ensureLength(count);
        nexts.ensureLength(count);
        for (int step = 0; step < count; step++) {
            restart(step);
        }
        for (int step = count - 1; step >= 0; step--) {
            int origin = walk.origin(step);
            if (origin < 0 || sizes.get(step) == limit) {
                append(step, out);
                continue;
            }
            if (sizes.get(origin) + sizes.get(step) > limit) {
                append(origin, out);
                restart(origin);
            }
            nexts.set(lasts.get(origin), step);
            lasts.set(origin, lasts.get(step));
            sizes.add(origin, sizes.get(step));
        }
    }

    private void restart(int step) {
        sizes.set(step, counted.contains(walk.node(step)) ? 1 : 0);
        lasts.set(step, step);
        nexts.set(step, END);
    }

    private void append(int first, IntVector out) {
        long length = out.extend(1);
        for (int step = first; step != END; step = nexts.get(step)) {
            out.add(walk.node(step));
        }
        out.values().set(length, (int) (out.size() - length - 1));
    }
}
