package org.neo4jitem.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/** Makes a {@link Graph} from pairs. Their order, their direction and how they are spread over lists do not matter. */
@PublicApi
public final class GraphBuilder {
    /** The most nodes, and the most pairs, that a graph can be built from. */
    public static final int MAX_SIZE = Integer.MAX_VALUE - 1;

    /** Chooses edges by their arcs. It must treat an edge's two arcs alike. */
    @FunctionalInterface
    public interface ArcFilter {
        boolean keeps(int node, long arc);
    }

    private GraphBuilder() {}

    /** A graph without weights, in which repeated pairs count once. Closes the lists. */
    public static Graph unweighted(int nodeCount, List<EdgeList> lists, Arena arena, Workers workers) {
        IntLists repeated = groupPairs(nodeCount, lists, arena, workers);
        lists.forEach(EdgeList::close);
        return numberEdges(withoutRepeats(repeated, arena, workers), arena, workers);
    }

    /** A graph in which the weights of repeated pairs add up. Closes the lists. */
    public static Graph weighted(int nodeCount, List<EdgeList> lists, Arena arena, Workers workers) {
        Graph graph = keepingLists(nodeCount, lists, true, arena, workers);
        lists.forEach(EdgeList::close);
        return graph;
    }

    public static Graph keepingLists(
            int nodeCount, List<EdgeList> lists, boolean weighted, Arena arena, Workers workers) {
        IntLists repeated = groupPairs(nodeCount, lists, arena, workers);
        Graph graph = numberEdges(withoutRepeats(repeated, arena, workers), arena, workers);
        return weighted ? WeightSums.attach(graph, lists, arena, workers) : graph;
    }

    /** The same nodes with only some edges, and no weights. */
    public static Graph subgraph(Graph graph, ArcFilter filter, Arena arena, Workers workers) {
        IntLists neighbours = ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                if (filter.keeps(node, arc)) {
                    out.add(graph.neighbour(arc));
                }
            }
        });
        return numberEdges(neighbours, arena, workers);
    }

    /** The same nodes with only some edges. Weights stay as they are, and the edges have no numbers. */
    public static Graph filtered(Graph graph, ArcFilter filter, Arena arena, Workers workers) {
        try (IntVector all = new IntVector(arena)) {
            IntStream.range(0, graph.nodeCount()).forEach(all::add);
            return renumbered(graph, all, all.values(), filter, arena, workers);
        }
    }

    /** Some nodes, numbered by their places in a list, with some of the edges among them. Weights stay as they are. */
    public static Graph induced(Graph graph, IntVector order, ArcFilter filter, Arena arena, Workers workers) {
        try (IntArray numbers = numbers(order, graph.nodeCount(), arena)) {
            return EdgeNumbers.addTo(renumbered(graph, order, numbers, filter, arena, workers), arena, workers);
        }
    }

    /** Each node's place in a list, or -1. */
    public static IntArray numbers(IntVector order, int nodeCount, Arena arena) {
        IntArray numbers = arena.unclearedInts(nodeCount).fill(-1);
        for (int node = 0; node < order.size(); node++) {
            numbers.set(order.get(node), node);
        }
        return numbers;
    }

    /** Like {@link #induced}, from the list's {@link #numbers}, and without {@link EdgeNumbers}. */
    public static Graph renumbered(
            Graph graph, IntVector order, IntArray numbers, ArcFilter filter, Arena arena, Workers workers) {
        long expected = 2L * graph.edgeCount() * order.size() / Math.max(1, graph.nodeCount());
        IntLists neighbours = ListBuilder.build(order.intSize(), expected, arena, workers, (worker, number, out) -> {
            graph.readAhead().beforeListed(order, number);
            int node = order.get(number);
            long start = out.size();
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int other = numbers.get(graph.neighbour(arc));
                if (other >= 0 && filter.keeps(node, arc)) {
                    out.add(other);
                }
            }
            out.values().sort(start, out.size());
        });
        Graph copy = unnumbered(neighbours, arena);
        if (!graph.isWeighted()) {
            return copy;
        }
        FloatArray weights = arena.floats(neighbours.totalSize());
        workers.forRanges(copy.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                for (long arc = copy.firstArc(node), end = copy.endArc(node); arc < end; arc++) {
                    weights.set(arc, (float)
                            graph.weight(graph.arcBetween(order.get(node), order.get(copy.neighbour(arc)))));
                }
            }
        });
        return copy.withWeights(weights);
    }

    private static IntLists groupPairs(int nodeCount, List<EdgeList> lists, Arena arena, Workers workers) {
        long pairCount = lists.stream().mapToLong(EdgeList::size).sum();
        if (pairCount > MAX_SIZE) {
            throw new IllegalArgumentException("The graph has " + pairCount + " relationships, but at most " + MAX_SIZE
                    + " are supported. Choose fewer labels or types.");
        }
        return Grouping.group(nodeCount, (int) pairCount, arena, workers, (from, to, groups) -> {
            long before = 0;
            for (EdgeList list : lists) {
                for (long pair = Math.max(0, from - before); pair < Math.min(list.size(), to - before); pair++) {
                    groups.add(list.source(pair), list.target(pair));
                    groups.add(list.target(pair), list.source(pair));
                }
                before += list.size();
            }
        });
    }

    public static IntLists withoutRepeats(IntLists repeated, Arena arena, Workers workers) {
        LongArray starts = arena.longs(repeated.count() + 1L);
        workers.forRanges(repeated.count(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                starts.set(node, repeated.values().moveDistinctToFront(repeated.start(node), repeated.end(node)));
            }
        });
        long arcCount = starts.toPrefixSums();
        if (arcCount == repeated.totalSize()) {
            starts.close();
            return repeated;
        }
        IntLists distinct = new IntLists(starts, arena.ints(arcCount));
        workers.forRanges(repeated.count(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                for (int i = 0; i < distinct.size(node); i++) {
                    distinct.values().set(distinct.start(node) + i, repeated.get(repeated.start(node) + i));
                }
            }
        });
        repeated.close();
        return distinct;
    }

    private static Graph numberEdges(IntLists neighbours, Arena arena, Workers workers) {
        return EdgeNumbers.addTo(unnumbered(neighbours, arena), arena, workers);
    }

    public static Graph unnumbered(IntLists neighbours, Arena arena) {
        return new Graph(neighbours, arena.ints(0), arena.ints(0), null);
    }
}
