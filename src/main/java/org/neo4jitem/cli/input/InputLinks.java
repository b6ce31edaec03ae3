package org.neo4jitem.cli.input;

import java.util.List;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;

/** Rows or relationships as they came: 8 off-heap bytes each, 20 with weight and type. */
public final class InputLinks implements AutoCloseable {
    /** The type of a row that gives none. */
    public static final String NO_TYPE = LinkType.UNTYPED;

    private final Arena arena;
    private final boolean weighted;
    private final IntArray ends;
    private final DoubleArray weights;
    private final Repeating<String> types;
    private int size;

    public InputLinks(boolean weighted, Arena owner) {
        this.arena = owner.child();
        this.weighted = weighted;
        this.ends = arena.ints(0);
        this.weights = arena.doubles(0);
        this.types = new Repeating<>(arena);
    }

    public void add(int source, int target, double weight, String type) {
        if (size == Integer.MAX_VALUE - 1) {
            throw new IllegalArgumentException(
                    "The graph has more than the " + size + " relationships that are supported. Choose fewer.");
        }
        ends.ensureLength(2L * size + 2);
        ends.set(2L * size, source);
        ends.set(2L * size + 1, target);
        if (weighted) {
            weights.ensureLength(size + 1L);
            weights.set(size, weight);
        }
        types.set(size++, type);
    }

    /** For a reader that learns the final numbers of the nodes only at the end. */
    public void setEnds(int link, int source, int target) {
        ends.set(2L * link, source);
        ends.set(2L * link + 1, target);
    }

    public int size() {
        return size;
    }

    public boolean isWeighted() {
        return weighted;
    }

    public int source(int link) {
        return ends.get(2L * link);
    }

    public int target(int link) {
        return ends.get(2L * link + 1);
    }

    public double weight(int link) {
        return weighted ? weights.get(link) : 1;
    }

    /** An index into {@link #types}. */
    public int type(int link) {
        return types.number(link);
    }

    public List<String> types() {
        return types.distinct();
    }

    @Override
    public void close() {
        arena.close();
    }
}
