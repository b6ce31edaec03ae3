package org.neo4jitem.search.evidence;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/**
 * The parts of a graph that are judged and searched separately, so that no component overrules another. Each large
 * component is a section. The small ones, which prove little alone, are one together, and so are all trees.
 */
public final class Sections {
    private static final int SMALL = 0;
    private static final int TREES = 1;

    /**
     * A component is large if it has at least one in this many of the edges that are in no tree, and enough to judge
     * by.
     */
    private static final int LARGE = 8;

    private static final int LEAST_EDGES = 200;

    private final Partition components;
    private final IntArray sizes;
    private final IntArray ofComponents;
    private int count = TREES + 1;

    public Sections(Graph graph, Arena arena, Workers workers) {
        components = Partition.components(graph, arena, workers);
        sizes = arena.ints(components.count());
        ofComponents = arena.ints(components.count());
        IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.degree(node) > 0)
                .forEach(node -> sizes.add(components.of(node), 1));
        try (DoubleArray arcs = sums(graph::degree, arena)) {
            IntPredicate isTree = component -> arcs.get(component) < 2.0 * sizes.get(component);
            double all = IntStream.range(0, components.count())
                    .filter(isTree.negate())
                    .mapToDouble(arcs::get)
                    .sum();
            for (int component = 0; component < components.count(); component++) {
                ofComponents.set(
                        component,
                        isTree.test(component)
                                ? TREES
                                : arcs.get(component) >= Math.max(2 * LEAST_EDGES, all / LARGE) ? count++ : SMALL);
            }
        }
    }

    public int count() {
        return count;
    }

    public int of(int node) {
        return components.of(node) == Partition.NONE ? SMALL : ofComponents.get(components.of(node));
    }

    public Partition components() {
        return components;
    }

    /** The number of nodes in a node's component; 0 if it has no edges. */
    public int sizeAround(int node) {
        return components.of(node) == Partition.NONE ? 0 : sizes.get(components.of(node));
    }

    /** Whether a node's component could hold two communities. The smaller ones must have no effect on the others. */
    public boolean isSearched(int node) {
        return sizeAround(node) >= CanonicalOrder.LEAST_COMPONENT;
    }

    /** For each component the sum of a number over its nodes. */
    DoubleArray sums(IntToDoubleFunction ofNode, Arena arena) {
        DoubleArray sums = arena.doubles(components.count());
        for (int node = 0; node < components.parts().length(); node++) {
            if (components.of(node) != Partition.NONE) {
                sums.add(components.of(node), ofNode.applyAsDouble(node));
            }
        }
        return sums;
    }
}
