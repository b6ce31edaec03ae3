package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.NodeSet;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.model.Model;
import org.neo4jitem.model.NodeTable;
import org.neo4jitem.model.Objective;
import org.neo4jitem.model.PairRates;
import org.neo4jitem.parallel.Workers;

/**
 * Some nodes and the edges among them, as they would be without the community, if any, that they make up. Its members
 * are numbered from 0 in the order in which they were added. For one thread; 4 off-heap bytes for each node of the
 * graph.
 */
final class Region {
    static final int NONE = -1;
    private static final int RECORD = 5;

    private final Model model;
    private final Graph graph;
    private final Workers workers;
    private final NodeSet members;
    private final IntArray memberOfNode;
    /** For each edge: its two members, its weight, the product of their activities, and its remaining rate. */
    private final IntVector edges;

    private final PairRates rates;
    private double lostDensity;
    private double loss;

    Region(Model model, PairRates rates, Arena arena, Workers workers) {
        this.model = model;
        this.workers = workers;
        graph = model.graph();
        this.rates = rates;
        members = new NodeSet(graph, arena);
        memberOfNode = arena.unclearedInts(graph.nodeCount());
        edges = new IntVector(arena);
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
     * Reads the edges, once after it was filled. The region must be the members of the community left out, unless that
     * is {@link #NONE}.
     */
    void readEdges(int without) {
        edges.clear();
        loss = 0;
        for (int member = 0; member < size(); member++) {
            workers.checkNowAndThen(member);
            int node = node(member);
            rates.from(node);
            lostDensity = rates.ignore(without);
            for (int i = 0, count = members.findArcsOnce(node); i - count < 0; i++) {
                addEdge(member, members.arc(i));
            }
        }
    }

    private void addEdge(int member, long arc) {
        int other = memberOfNode.get(graph.neighbour(arc));
        double rate = NodeTable.positive(rates.to(graph.neighbour(arc)));
        double weight = graph.weight(arc);
        if (lostDensity > 0) {
            Objective objective = model.objective();
            loss += objective.edge(weight, rate + rates.activities() * lostDensity) - objective.edge(weight, rate);
        }
        long at = edges.extend(RECORD);
        edges.values().set(at, member);
        edges.values().set(at + 1, other);
        edges.values().setFloat(at + 2, weight);
        edges.values().setFloat(at + 3, NodeTable.positive(rates.activities()));
        edges.values().setFloat(at + 4, rate);
    }

    int size() {
        return members.size();
    }

    int node(int member) {
        return members.node(member);
    }

    /** How much the edges' terms fall without the community that was left out. */
    double loss() {
        return loss;
    }

    long edgeCount() {
        return edges.size() / RECORD;
    }

    int source(long edge) {
        return edges.get(RECORD * edge);
    }

    int target(long edge) {
        return edges.get(RECORD * edge + 1);
    }

    double weight(long edge) {
        return edges.values().getFloat(RECORD * edge + 2);
    }

    double activities(long edge) {
        return edges.values().getFloat(RECORD * edge + 3);
    }

    double rate(long edge) {
        return edges.values().getFloat(RECORD * edge + 4);
    }
}
