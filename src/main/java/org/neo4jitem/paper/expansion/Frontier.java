package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/**
 * The nodes next to a growing community. Among those with equally many links into it the one of lowest degree is the
 * fittest, so there is one heap for each number of links: skew heaps in a shared off-heap pool. A node whose number has
 * changed stays in its old heap until it reaches the top.
 */
final class Frontier {
    private static final int EMPTY = 0;

    private final Graph graph;
    private final IntArray links;
    private final IntArray roots;
    private final IntArray nodes;
    private final IntArray lefts;
    private final IntArray rights;
    private int cellCount;
    private int mostLinks;

    Frontier(Graph graph, IntArray links, Arena arena) {
        this.graph = graph;
        this.links = links;
        roots = arena.ints(0);
        nodes = arena.ints(0);
        lefts = arena.ints(0);
        rights = arena.ints(0);
    }

    int mostLinks() {
        return mostLinks;
    }

    /** Files a node under its present number of links. */
    void offer(int node) {
        int linkCount = links.get(node);
        int cell = ++cellCount;
        mostLinks = Math.max(mostLinks, linkCount);
        roots.ensureLength(linkCount + 1L);
        nodes.ensureLength(cell + 1L);
        lefts.ensureLength(cell + 1L);
        rights.ensureLength(cell + 1L);
        nodes.set(cell, node);
        lefts.set(cell, EMPTY);
        rights.set(cell, EMPTY);
        roots.set(linkCount, meld(roots.get(linkCount), cell));
    }

    /** The node of lowest degree, and then lowest number, with this many links, or -1. */
    int lowestDegree(int linkCount) {
        int root = roots.get(linkCount);
        while (root != EMPTY && links.get(nodes.get(root)) != linkCount) {
            root = meld(lefts.get(root), rights.get(root));
        }
        roots.set(linkCount, root);
        return root == EMPTY ? -1 : nodes.get(root);
    }

    void clear() {
        for (; mostLinks > 0; mostLinks--) {
            roots.set(mostLinks, EMPTY);
        }
        cellCount = 0;
    }

    // The unused cell 0 stands in as the parent of the result.
    private int meld(int first, int second) {
        int parent = EMPTY;
        int one = first;
        int other = second;
        while (one != EMPTY && other != EMPTY) {
            int lower = graph.outranks(nodes.get(one), nodes.get(other)) ? other : one;
            other = lower == one ? other : one;
            one = rights.get(lower);
            rights.set(lower, lefts.get(lower));
            lefts.set(parent, lower);
            parent = lower;
        }
        lefts.set(parent, one == EMPTY ? other : one);
        return lefts.get(EMPTY);
    }
}
