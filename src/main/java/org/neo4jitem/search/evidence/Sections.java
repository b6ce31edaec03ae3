package org.neo4jitem.search.evidence;

import java.util.function.IntToDoubleFunction;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/**
 * The parts of a graph for which it is decided separately what counts as evidence, so that no component overrules
 * another. Each large component is a section. The small ones, which prove little alone, are section 0 together.
 */
public final class Sections {
    /** A component is large if it has at least one in this many of the edges. */
    private static final int LARGE = 8;

    private final Partition components;
    private final IntArray ofComponents;
    private int count = 1;

    public Sections(Graph graph, Arena arena, Workers workers) {
        components = Partition.components(graph, arena, workers);
        ofComponents = arena.ints(components.count());
        try (DoubleArray arcs = sums(graph::degree, arena)) {
            for (int component = 0; component < components.count(); component++) {
                ofComponents.set(component, LARGE * arcs.get(component) >= 2.0 * graph.edgeCount() ? count++ : 0);
            }
        }
    }

    public int count() {
        return count;
    }

    public int of(int node) {
        return components.of(node) == Partition.NONE ? 0 : ofComponents.get(components.of(node));
    }

    /** The connected component of a node with edges. */
    int component(int node) {
        return components.of(node);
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
