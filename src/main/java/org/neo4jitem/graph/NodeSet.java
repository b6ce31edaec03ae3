package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;

/**
 * Some nodes, numbered from 0 in the order in which they were added, and a quick way to the edges among them. A hub
 * costs no more than the set's size. For one thread; 4 off-heap bytes for each member, and a bit for each node.
 */
public final class NodeSet {
    private final Graph graph;
    private final IntVector members;
    /** Small enough for the cache, so that a neighbour outside the set costs no trip to memory. */
    private final Bits present;

    /** The places in a node's list of the arcs last found. */
    private final IntArray found;

    private long firstArc;

    public NodeSet(Graph graph, Arena arena) {
        this.graph = graph;
        members = new IntVector(arena);
        present = new Bits(graph.nodeCount(), arena);
        found = arena.unclearedInts(0);
    }

    public void clear() {
        for (int member = 0; member - size() < 0; member++) {
            present.remove(node(member));
        }
        members.clear();
    }

    /** The node must not be a member. */
    public void add(int node) {
        present.add(node);
        members.add(node);
    }

    /** Becomes one of the lists. */
    public void setTo(IntLists lists, int list) {
        clear();
        graph.readAhead().list(lists, list);
        for (long at = lists.start(list), end = lists.end(list); at - end < 0; at++) {
            add(lists.get(at));
        }
    }

    /** A member keeps its number, but is no longer found. */
    public void strike(int node) {
        present.remove(node);
    }

    /** Whether a node is a member that was not struck. */
    public boolean contains(int node) {
        return present.contains(node);
    }

    public int size() {
        return (int) members.size();
    }

    public int node(int member) {
        return members.get(member);
    }

    /** Finds the arcs from any node to the members, and returns their number. */
    public int findArcs(int node) {
        firstArc = graph.firstArc(node);
        int degree = graph.degree(node);
        found.ensureLength(size() + 1L);
        return IntArray.isSearchCheaper(degree, size()) ? search(node) : scan(degree);
    }

    /** Strikes a member and finds its arcs. Going through the members so finds each edge among them once. */
    public int findArcsOnce(int node) {
        strike(node);
        return findArcs(node);
    }

    /** One of the arcs last found. */
    public long arc(int index) {
        return firstArc + found.get(index);
    }

    // Writes every place and advances only past a member's: a branch here would be unpredictable.
    private int scan(int degree) {
        int count = 0;
        for (int place = 0; place - degree < 0; place++) {
            found.set(count, place);
            count += present.bit(graph.neighbour(firstArc + place));
        }
        return count;
    }

    private int search(int hub) {
        int count = 0;
        for (int member = 0; member < size(); member++) {
            long arc = contains(node(member)) ? graph.arcBetween(hub, node(member)) : -1;
            if (arc >= 0) {
                found.set(count++, (int) (arc - firstArc));
            }
        }
        return count;
    }
}
