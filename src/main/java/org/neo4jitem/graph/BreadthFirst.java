package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * A breadth-first walk through the connected pieces of a graph, one after the other. The caller takes each node with
 * {@link #next}, and says where the walk goes from there. For one thread; at most 4 off-heap bytes and a bit a node.
 */
public final class BreadthFirst {
    public static final int END = -1;

    private final Workers workers;
    private final Bits reached;
    private final IntVector order;
    private long taken;

    public BreadthFirst(int nodeCount, Arena arena, Workers workers) {
        this.workers = workers;
        reached = new Bits(nodeCount, arena);
        order = new IntVector(arena);
    }

    /** Puts a node at the end of the queue unless it was reached before, and returns whether it is new. */
    public boolean reach(int node) {
        boolean isNew = !reached.contains(node);
        if (isNew) {
            reached.add(node);
            order.add(node);
        }
        return isNew;
    }

    /** Reaches all neighbours of the node that was taken last. */
    public void reachNeighbours(Graph graph) {
        graph.readAhead().beforeListed(order, taken - 1);
        int node = order.get(taken - 1);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            reach(graph.neighbour(arc));
        }
    }

    /** The node that has waited longest, or {@link #END} when the piece is complete. */
    public int next() {
        workers.checkNowAndThen(taken);
        return taken < order.size() ? order.get(taken++) : END;
    }

    public boolean hasReached(int node) {
        return reached.contains(node);
    }

    /** The nodes that have been reached. A caller may reorder those that are still waiting. */
    public IntVector order() {
        return order;
    }

    /** Takes the last nodes out of the {@link #order}, once their piece is complete. They stay reached. */
    public void dropFrom(long position) {
        order.setSize(position);
        taken = position;
    }
}
