package org.neo4jitem.graph.property;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.WeightSums;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** Sorts relationships into the {@link EdgeLinks} of the graph that was built from them. */
final class LinkTable {
    private final Graph graph;
    private final List<LinkList> lists;
    private final int typeCount;
    private final Workers workers;

    /** Does something with one of a list's pairs. */
    @FunctionalInterface
    private interface PairTask {
        void run(int worker, EdgeList pairs, int pair);
    }

    /** Overwrites each pair's ends with its edge and its {@linkplain EdgeLinks#kind kind}, which saves a copy. */
    LinkTable(Graph graph, List<LinkList> lists, IntUnaryOperator typeOfId, List<LinkType> types, Workers workers) {
        this.typeCount = types.size();
        this.graph = graph;
        this.lists = lists;
        this.workers = workers;
        for (LinkList list : lists) {
            forPairs(list, (worker, pairs, pair) -> {
                int source = pairs.source(pair);
                int target = pairs.target(pair);
                int type = typeOfId.applyAsInt(list.type(pair));
                int way = !types.get(type).isDirected()
                        ? EdgeLinks.BOTH
                        : source < target ? EdgeLinks.FORWARD : EdgeLinks.BACKWARD;
                long arc = graph.outranks(source, target)
                        ? graph.arcBetween(target, source)
                        : graph.arcBetween(source, target);
                pairs.setEnds(pair, graph.edge(arc), EdgeLinks.kind(type, way));
            });
        }
    }

    EdgeLinks build(boolean weighted, Arena arena) {
        int edgeCount = graph.edgeCount();
        long pairCount = lists.stream().mapToLong(LinkList::size).sum();
        IntArray kinds = arena.unclearedInts(pairCount);
        IntArray starts = null;
        if (pairCount == edgeCount) {
            forAllPairs((worker, pairs, pair) -> kinds.set(pairs.source(pair), pairs.target(pair)));
        } else {
            starts = groupByEdge(kinds, arena);
            if (kinds.length() == edgeCount) {
                starts.close();
                starts = null;
            }
        }
        EdgeLinks links = new EdgeLinks(graph, starts, kinds, null);
        return weighted ? new EdgeLinks(graph, starts, kinds, weights(links, kinds, arena)) : links;
    }

    /** Leaves each edge's distinct kinds in the array, ascending, and returns where they start. */
    private IntArray groupByEdge(IntArray kinds, Arena arena) {
        int edgeCount = graph.edgeCount();
        try (LongArray ends = arena.longs(edgeCount)) {
            forAllPairs((worker, pairs, pair) -> ends.addAtomically(pairs.source(pair), 1));
            ends.toPrefixSums();
            forAllPairs(
                    (worker, pairs, pair) -> kinds.set(ends.addAtomically(pairs.source(pair), 1), pairs.target(pair)));
            IntArray starts = arena.ints(edgeCount + 1L);
            workers.forRangesInOrder(edgeCount, (worker, from, to) -> {
                for (int edge = from; edge < to; edge++) {
                    long first = edge == 0 ? 0 : ends.get(edge - 1);
                    int count = (int) kinds.moveDistinctToFront(first, ends.get(edge));
                    for (int i = 0; i < count; i++) {
                        kinds.set(starts.get(edge) + (long) i, kinds.get(first + i));
                    }
                    starts.set(edge + 1L, starts.get(edge) + count);
                }
            });
            kinds.resize(starts.get(edgeCount));
            return starts;
        }
    }

    /** As in {@link WeightSums}, sums are integers, here in fractions of each type's largest weight. */
    private @Nullable FloatArray weights(EdgeLinks links, IntArray kinds, Arena arena) {
        double[] largest = largestByType();
        double units = WeightSums.units(lists.stream().mapToLong(LinkList::size).sum());
        try (LongArray sums = arena.longs(links.count())) {
            forAllPairs((worker, pairs, pair) -> {
                int edge = pairs.source(pair);
                int kind = pairs.target(pair);
                sums.addAtomically(
                        kinds.find(links.first(edge), links.end(edge), kind),
                        WeightSums.inUnits(pairs.weight(pair), largest[EdgeLinks.typeOfKind(kind)], units));
            });
            return relative(links, sums, typeCount, arena);
        }
    }

    /** Each link's sum over the mean of its type, or null if those are all 1. */
    static @Nullable FloatArray relative(EdgeLinks links, LongArray sums, int typeCount, Arena arena) {
        long[] totals = new long[typeCount];
        long[] counts = new long[typeCount];
        for (int link = 0; link < links.count(); link++) {
            totals[links.type(link)] += sums.get(link);
            counts[links.type(link)]++;
        }
        FloatArray weights = arena.floats(links.count());
        boolean equal = true;
        for (int link = 0; link < links.count(); link++) {
            int type = links.type(link);
            weights.set(link, (float) (sums.get(link) / ((double) totals[type] / counts[type])));
            equal &= weights.get(link) == 1;
        }
        if (equal) {
            weights.close();
        }
        return equal ? null : weights;
    }

    private double[] largestByType() {
        double[][] byWorker = new double[workers.concurrency()][typeCount];
        forAllPairs((worker, pairs, pair) -> {
            int type = EdgeLinks.typeOfKind(pairs.target(pair));
            if (pairs.weight(pair) > byWorker[worker][type]) {
                byWorker[worker][type] = pairs.weight(pair);
            }
        });
        double[] largest = new double[typeCount];
        for (double[] seen : byWorker) {
            Arrays.setAll(largest, type -> Math.max(largest[type], seen[type]));
        }
        return largest;
    }

    private void forAllPairs(PairTask task) {
        lists.forEach(list -> forPairs(list, task));
    }

    private void forPairs(LinkList list, PairTask task) {
        workers.forRanges(list.size(), (worker, from, to) -> {
            for (int pair = from; pair < to; pair++) {
                task.run(worker, list.pairs(), pair);
            }
        });
    }
}
