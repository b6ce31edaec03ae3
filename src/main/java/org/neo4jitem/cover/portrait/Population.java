package org.neo4jitem.cover.portrait;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * All nodes that can be members, as what a community is compared with. Only some labels can be linked to a given node:
 * the share of a keyword is one of the films, however many actors there are.
 */
final class Population {
    private final PropertyGraph graph;
    private final int[][] linkedSets;
    private final int[] candidates;
    private final IntUnaryOperator holders;

    Population(PropertyGraph graph, Arena arena, Workers workers) {
        this.graph = graph;
        IntSet[] linked = new IntSet[graph.labelSetCount()];
        Arrays.setAll(linked, set -> new IntOpenHashSet(1));
        for (LinkType type : graph.types()) {
            for (LinkType.Ends ends : type.ends()) {
                linked[ends.sourceLabelSet()].add(ends.targetLabelSet());
                linked[ends.targetLabelSet()].add(ends.sourceLabelSet());
            }
        }
        linkedSets = Arrays.stream(linked).map(IntSet::toIntArray).toArray(int[][]::new);
        int[] members = new int[linked.length];
        for (int node = 0; node < graph.realNodeCount(); node++) {
            members[graph.labelSet(node)] += graph.isMember(node) ? 1 : 0;
        }
        candidates = new int[linked.length];
        Arrays.setAll(candidates, set -> candidates(set, other -> members[other]));
        holders = graph.hasNonMembers() ? linkedMembers(arena, workers)::get : graph.graph()::degree;
    }

    /** How many of some nodes, counted by label set, could be linked to a node of a set. */
    int candidates(int labelSet, IntUnaryOperator countOfSet) {
        int count = 0;
        for (int set : linkedSets[labelSet]) {
            count += countOfSet.applyAsInt(set);
        }
        return count;
    }

    /** The members that are linked to a node. */
    int holders(int node) {
        return holders.applyAsInt(node);
    }

    /** Their share of those that could be. */
    double share(int node) {
        return (double) holders(node) / candidates[graph.labelSet(node)];
    }

    private IntArray linkedMembers(Arena arena, Workers workers) {
        Graph edges = graph.graph();
        IntArray counts = arena.ints(edges.nodeCount());
        workers.forRanges(edges.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                for (long arc = edges.firstArc(node), end = edges.endArc(node); arc < end; arc++) {
                    counts.add(node, graph.isMember(edges.neighbour(arc)) ? 1 : 0);
                }
            }
        });
        return counts;
    }
}
