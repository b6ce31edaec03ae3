package org.neo4jitem.search.moves.group;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Model;
import org.neo4jitem.search.model.PairRates;
import org.neo4jitem.search.rules.Change;

/**
 * Some nodes and the edges among them, as they would be without the community, if any, that they make up. Its members
 * are numbered from 0 in the order in which they were added. For one thread; 4 off-heap bytes for each node of the
 * graph.
 */
final class Region {
    private final Model model;
    private final Graph graph;
    private final Workers workers;
    private final NodeSet members;
    private final IntArray memberOfNode;
    private final IntVector ends;
    private final EdgeRates edges;
    private final PairRates rates;

    Region(Model model, PairRates rates, Arena arena, Workers workers) {
        this.model = model;
        this.workers = workers;
        graph = model.graph();
        this.rates = rates;
        members = new NodeSet(graph, arena);
        memberOfNode = arena.unclearedInts(graph.nodeCount());
        ends = new IntVector(arena);
        edges = new EdgeRates(model, arena);
    }

    void clear() {
        members.clear();
    }

    /** Adds a node that is not here. */
    void add(int node) {
        memberOfNode.set(node, size());
        members.add(node);
    }

    void addAll(IntLists lists, int list) {
        for (long at = lists.start(list), end = lists.end(list); at < end; at++) {
            add(lists.get(at));
        }
    }

    /**
     * Reads the edges, once after it was filled, and returns how much their terms fall without a community. Unless that
     * is {@link Change#NONE}, the region must be its members.
     */
    double readEdges(int without) {
        edges.clear();
        ends.clear();
        for (int member = 0; member < size(); member++) {
            workers.checkNowAndThen(member);
            int node = node(member);
            int count = members.findArcsOnce(node);
            if (count > 0) {
                rates.from(node);
                rates.ignore(without);
            }
            for (int i = 0; i - count < 0; i++) {
                long arc = members.arc(i);
                double rest = rates.along(arc);
                edges.add(arc, rates.activities(), rest);
                ends.add(member);
                ends.add(memberOfNode.get(graph.neighbour(arc)));
            }
        }
        double loss = 0;
        for (long edge = 0; without != Change.NONE && edge < edges.count(); edge++) {
            loss += edges.term(edge, model.communities().density(without, edges.layer(edge))) - edges.term(edge, 0);
        }
        return loss;
    }

    int size() {
        return members.size();
    }

    int node(int member) {
        return members.node(member);
    }

    EdgeRates edges() {
        return edges;
    }

    int source(long edge) {
        return ends.get(2 * edge);
    }

    int target(long edge) {
        return ends.get(2 * edge + 1);
    }
}
