package org.neo4jitem.paper.expansion;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Monitor;

/**
 * Grows one seed at a time, on one thread, by the fitness of Greedy Clique Expansion (Lee et al. 2010): the share of
 * the members' edge ends that lead to members. It adds the node that raises the fitness most, the lowest on a tie,
 * until none raises it.
 */
final class GreedyGrowth {
    private static final int MEMBER = -1;

    private final Documents documents;
    private final Graph graph;
    private final Monitor monitor;
    /** For each node outside, its number of neighbours inside. */
    private final IntArray links;

    private final IntVector touched;
    private final Frontier frontier;
    private long innerEnds;
    private long volume;

    GreedyGrowth(Documents documents, Arena arena, Monitor monitor) {
        this.documents = documents;
        this.monitor = monitor;
        graph = documents.graph();
        links = arena.ints(graph.nodeCount());
        touched = new IntVector(arena);
        frontier = new Frontier(graph, links, arena);
    }

    /** Appends the members, ascending. */
    void grow(int seed, IntVector out) {
        long start = out.size();
        innerEnds = 0;
        volume = 0;
        for (int i = 0; i < documents.size(seed); i++) {
            add(documents.term(seed, i), out);
        }
        for (int node = fittest(); node >= 0; node = fittest()) {
            monitor.check();
            add(node, out);
        }
        out.values().sort(start, out.size());
        for (long i = 0; i < touched.size(); i++) {
            links.set(touched.get(i), 0);
        }
        touched.clear();
        frontier.clear();
    }

    private void add(int node, IntVector members) {
        members.add(node);
        touched.add(node);
        innerEnds += 2L * links.get(node);
        volume += graph.degree(node);
        links.set(node, MEMBER);
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int neighbour = graph.neighbour(arc);
            if (links.get(neighbour) != MEMBER) {
                if (links.add(neighbour, 1) == 0) {
                    touched.add(neighbour);
                }
                frontier.offer(neighbour);
            }
        }
    }

    private int fittest() {
        int best = -1;
        double bestFitness = (double) innerEnds / (double) volume;
        for (int linkCount = 1; linkCount <= frontier.mostLinks(); linkCount++) {
            int node = frontier.lowestDegree(linkCount);
            if (node >= 0) {
                double fitness = (double) (innerEnds + 2L * linkCount) / (double) (volume + graph.degree(node));
                if (fitness > bestFitness || (fitness == bestFitness && node < best)) {
                    best = node;
                    bestFitness = fitness;
                }
            }
        }
        return best;
    }
}
