package org.neo4jitem.cover;

import java.util.Arrays;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.Workers;

/**
 * The edges that communities explain, laid out for counting those among a node's neighbours, up to 32 at a time. At
 * most 12 off-heap bytes for each edge, and 12 for each node.
 *
 * <p>The nodes get positions community by community, so that the neighbours in a dense one fall into few words of bits.
 * An edge is listed only at its end with fewer neighbours, which keeps a hub's list short.
 */
final class PackedEdges {
    /** The ints of an entry: a community, a word of positions, and the bits of the neighbours in that word. */
    private static final int ENTRY = 3;

    private static final int UNPLACED = -1;

    private final Graph graph;
    private final IntArray positions;
    private final IntLists entries;

    PackedEdges(Cover cover, Graph graph, IntArray edgeCommunities, Arena arena, Workers workers) {
        this.graph = graph;
        positions = positions(cover, graph.nodeCount(), arena);
        entries = ListBuilder.buildSparingly(
                graph.nodeCount(), arena, workers, (worker, node, out) -> pack(node, edgeCommunities, out));
    }

    /** Room for one thread to mark a node's neighbours in. */
    IntArray newMarks(Arena arena) {
        return arena.ints(graph.nodeCount() / Integer.SIZE + 1);
    }

    /** Adds to each community's sum its edges between two neighbours of a node. */
    void countAround(int node, IntArray marks, Slots sums, Workers workers) {
        long first = graph.firstArc(node);
        long end = graph.endArc(node);
        for (long arc = first; arc < end; arc++) {
            int position = positions.get(graph.neighbour(arc));
            marks.add(position / Integer.SIZE, 1 << position);
        }
        for (long arc = first; arc < end; arc++) {
            workers.checkNowAndThen(arc - first);
            countMarked(graph.neighbour(arc), marks, sums);
        }
        for (long arc = first; arc < end; arc++) {
            marks.set(positions.get(graph.neighbour(arc)) / Integer.SIZE, 0);
        }
    }

    // A community's entries are consecutive, so its sum is touched once.
    private void countMarked(int node, IntArray marks, Slots sums) {
        for (long at = entries.start(node), end = entries.end(node); at < end; ) {
            int community = entries.get(at);
            int count = 0;
            for (; at < end && entries.get(at) == community; at += ENTRY) {
                count += Integer.bitCount(marks.get(entries.get(at + 1)) & entries.get(at + 2));
            }
            if (count > 0) {
                sums.add(community, count);
            }
        }
    }

    private void pack(int node, IntArray edgeCommunities, IntVector out) {
        int count = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            count += graph.outranks(node, graph.neighbour(arc)) ? 0 : 1;
        }
        // Each of these neighbours has as many itself, so they are at most the root of twice the edges.
        long[] keys = new long[count];
        count = 0;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int other = graph.neighbour(arc);
            if (!graph.outranks(node, other) && edgeCommunities.get(graph.edge(arc)) >= 0) {
                keys[count++] = (long) edgeCommunities.get(graph.edge(arc)) << Integer.SIZE | positions.get(other);
            }
        }
        Arrays.sort(keys, 0, count);
        for (int i = 0; i < count; i++) {
            if (i == 0 || keys[i] / Integer.SIZE != keys[i - 1] / Integer.SIZE) {
                out.add((int) (keys[i] >>> Integer.SIZE));
                out.add((int) keys[i] / Integer.SIZE);
                out.add(0);
            }
            out.values().add(out.size() - 1, 1 << (int) keys[i]);
        }
    }

    /** The largest community that a node is in places it. */
    private static IntArray positions(Cover cover, int nodeCount, Arena arena) {
        IntArray positions = arena.unclearedInts(nodeCount).fill(UNPLACED);
        int next = 0;
        for (long member = 0; member < cover.membershipCount(); member++) {
            if (positions.get(cover.node(member)) == UNPLACED) {
                positions.set(cover.node(member), next++);
            }
        }
        for (int node = 0; node < nodeCount; node++) {
            if (positions.get(node) == UNPLACED) {
                positions.set(node, next++);
            }
        }
        return positions;
    }
}
