package org.neo4jitem.graph;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.stream.IntStream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * An order of a graph's nodes that follows from its structure alone, and not from the order in which they were loaded.
 * It is that of a breadth-first walk that takes neighbours by their <em>colours</em>, hashes of their surroundings.
 * Only among nodes of one colour does the old order count.
 *
 * <p>Components too small for two communities are left out, so that they have no effect on the rest.
 */
public final class CanonicalOrder {
    /** Two triangles that share a node. */
    public static final int LEAST_COMPONENT = 5;
    /** A colour tells nodes apart that differ within this many steps. */
    private static final int COLOUR_ROUNDS = 3;

    /** An odd factor loses no bit of a colour. */
    private static final int ODD = 0x3F81;

    private CanonicalOrder() {}

    /** Each {@code variant} gives another such order. */
    public static IntVector of(Graph graph, int variant, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            BreadthFirst walk = new BreadthFirst(graph.nodeCount(), arena, workers);
            walkAll(graph, colours(graph, variant, scratch, workers), walk, scratch);
            return walk.order();
        }
    }

    /** A random number below a bound for the edge between two places of an order, the same from either end. */
    public static int draw(int place, int other, int bound) {
        long pair = (long) Math.min(place, other) << Integer.SIZE | Math.max(place, other);
        return Math.floorMod(HashCommon.murmurHash3(pair), bound);
    }

    private static IntArray colours(Graph graph, int variant, Arena arena, Workers workers) {
        IntArray colours = arena.unclearedInts(graph.nodeCount());
        for (int node = 0; node < graph.nodeCount(); node++) {
            colours.set(node, HashCommon.murmurHash3(graph.degree(node) + HashCommon.mix(variant)));
        }
        for (int round = 0; round < COLOUR_ROUNDS; round++) {
            try (IntArray before = colours) {
                colours = recolour(graph, before, arena, workers);
            }
        }
        return colours;
    }

    private static IntArray recolour(Graph graph, IntArray before, Arena arena, Workers workers) {
        IntArray colours = arena.unclearedInts(graph.nodeCount());
        workers.forRanges(graph.nodeCount(), (worker, from, to) -> {
            for (int node = from; node < to; node++) {
                double heaviest = heaviest(graph, node);
                int sum = 0;
                for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    sum += before.get(graph.neighbour(arc)) * (ODD + 2 * stepsBelowOne(graph.weight(arc) / heaviest));
                }
                colours.set(node, HashCommon.murmurHash3(31 * sum + before.get(node)));
            }
        });
        return colours;
    }

    /** The unit of a node's weights. That of the graph would change with an edge anywhere. */
    private static double heaviest(Graph graph, int node) {
        double heaviest = graph.isWeighted() ? 0 : 1;
        for (long arc = graph.firstArc(node), end = graph.endArc(node); graph.isWeighted() && arc < end; arc++) {
            heaviest = Math.max(heaviest, graph.weight(arc));
        }
        return heaviest;
    }

    /** In steps of about 9%, whose borders lie at no simple ratio, so that rounding in another unit seldom shows. */
    private static int stepsBelowOne(double ratio) {
        return (Float.floatToRawIntBits(1) - Float.floatToRawIntBits((float) ratio) + 0x9E377) >>> 20;
    }

    private static void walkAll(Graph graph, IntArray colours, BreadthFirst walk, Arena arena) {
        IntComparator byColour = (a, b) -> {
            int sign = Integer.compare(colours.get(a), colours.get(b));
            return sign != 0 ? sign : Integer.compare(a, b);
        };
        // The first walk nearly always takes most of the graph, and leaves few nodes to sort.
        IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.degree(node) >= LEAST_COMPONENT - 1)
                .reduce((a, b) -> byColour.compare(a, b) < 0 ? a : b)
                .ifPresent(root -> walkComponent(graph, root, byColour, walk));
        IntVector rest = new IntVector(arena);
        IntStream.range(0, graph.nodeCount())
                .filter(node -> !walk.hasReached(node) && graph.degree(node) > 0)
                .forEach(rest::add);
        rest.values().sort(0, rest.size(), byColour);
        for (int i = 0; i < rest.size(); i++) {
            walkComponent(graph, rest.get(i), byColour, walk);
        }
    }

    private static void walkComponent(Graph graph, int root, IntComparator byColour, BreadthFirst walk) {
        IntVector order = walk.order();
        long first = order.size();
        walk.reach(root);
        while (walk.next() != BreadthFirst.END) {
            long found = order.size();
            walk.reachNeighbours(graph);
            if (order.size() > found + 1) {
                order.values().sort(found, order.size(), byColour);
            }
        }
        if (order.size() - first < LEAST_COMPONENT) {
            walk.dropFrom(first);
        }
    }
}
