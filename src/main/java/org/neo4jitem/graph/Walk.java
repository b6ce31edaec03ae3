package org.neo4jitem.graph;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * A breadth-first walk that stays among the nodes of one list. A hub costs no more than the list. For one thread; 16
 * off-heap bytes for each node of the longest list, and a bit for each of the graph.
 */
public final class Walk {
    private final Graph graph;
    private final Workers workers;
    private final NodeSet unseen;
    private final IntVector order;
    private final IntVector origins;

    public Walk(Graph graph, Arena arena, Workers workers) {
        this.graph = graph;
        this.workers = workers;
        unseen = new NodeSet(graph, arena);
        order = new IntVector(arena);
        origins = new IntVector(arena);
    }

    /** Visits all nodes of a list, one connected piece after the other. */
    public void visit(IntLists lists, int list) {
        order.clear();
        origins.clear();
        unseen.setTo(lists, list);
        int step = 0;
        for (int member = 0; member < unseen.size(); member++) {
            if (unseen.contains(unseen.node(member))) {
                reach(unseen.node(member), -1);
            }
            for (; step < order.size() && order.size() < unseen.size(); step++) {
                workers.checkNowAndThen(step);
                for (int i = 0, count = unseen.findArcs(node(step)); i < count; i++) {
                    reach(graph.neighbour(unseen.arc(i)), step);
                }
            }
        }
    }

    /** The node that was reached in a step. */
    public int node(int step) {
        return order.get(step);
    }

    /** The earlier step from whose node this one's was reached, or -1 where a new piece begins. */
    public int origin(int step) {
        return origins.get(step);
    }

    /** The step after the last of the piece that begins with this step. */
    public int endOfPiece(int first) {
        int end = first + 1;
        while (end < order.size() && origin(end) >= 0) {
            end++;
        }
        return end;
    }

    private void reach(int node, int origin) {
        unseen.strike(node);
        order.add(node);
        origins.add(origin);
    }
}
