package org.neo4jitem.graph.numbers;

import java.util.function.IntToDoubleFunction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.collect.IntVector;

/** One number for each node that has it, in 12 off-heap bytes. */
public final class Column {
    private final String name;
    private final Scale scale;
    private final DoubleArray values;
    private final IntVector holders;

    Column(String name, Scale scale, IntVector nodes, IntToDoubleFunction valueOfRow, int nodeCount, Arena arena) {
        this.name = name;
        this.scale = scale;
        values = arena.unclearedDoubles(nodeCount);
        holders = new IntVector(arena);
        for (int node = 0; node < nodeCount; node++) {
            values.set(node, Double.NaN);
        }
        for (int row = 0; row < nodes.size(); row++) {
            // Adding 0 makes one value of the two zeros.
            values.set(nodes.get(row), valueOfRow.applyAsDouble(row) + 0.0);
            holders.add(nodes.get(row));
        }
        holders.values().sort(0, holders.size(), (a, b) -> Double.compare(values.get(a), values.get(b)));
    }

    public String name() {
        return name;
    }

    public Scale scale() {
        return scale;
    }

    public boolean has(int node) {
        return !Double.isNaN(values.get(node));
    }

    public double of(int node) {
        return values.get(node);
    }

    /** The nodes that have a value. */
    public int count() {
        return holders.intSize();
    }

    /** Those nodes, in the order of their values. */
    public int holder(int rank) {
        return holders.get(rank);
    }

    boolean varies() {
        return of(holder(0)) < of(holder(count() - 1));
    }
}
