package org.neo4jitem.graph.property;

import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/**
 * Relationships as one thread read them: an {@link EdgeList}, and 4 more bytes each once there is a second type. A list
 * of a {@link PropertyGraphBuilder} skips loops, weights of 0 and the types that are left out.
 */
public final class LinkList implements AutoCloseable {
    private static final int UNSEEN = -2;

    private final @Nullable TypeNames names;
    private final Object2IntLinkedOpenHashMap<String> known = new Object2IntLinkedOpenHashMap<>();
    private final EdgeList pairs;
    private final IntArray types;
    private String lastName = LinkType.UNTYPED;
    private int lastType = UNSEEN;

    /** A list that keeps all that it is given, and numbers the types as they come. */
    public LinkList(Arena arena) {
        this(null, arena);
    }

    LinkList(@Nullable TypeNames names, Arena arena) {
        this.names = names;
        pairs = new EdgeList(arena);
        types = arena.ints(0);
        known.defaultReturnValue(UNSEEN);
    }

    public void add(int source, int target, String type, double weight) {
        if (names != null && (source == target || weight == 0)) {
            return;
        }
        if (lastType == UNSEEN || !type.equals(lastName)) {
            lastName = type;
            lastType = known.getInt(type);
            if (lastType == UNSEEN) {
                lastType = names == null ? known.size() : names.idOfType(type);
                known.put(type, lastType);
            }
        }
        if (lastType != TypeNames.LEFT_OUT) {
            add(source, target, lastType, weight);
        }
    }

    /** Changes the ends of all links, for a reader that learns the nodes' numbers only at the end. */
    public void renumber(IntUnaryOperator numberOf, Workers workers) {
        workers.forRanges(size(), (worker, from, to) -> {
            for (int link = from; link < to; link++) {
                pairs.setEnds(link, numberOf.applyAsInt(source(link)), numberOf.applyAsInt(target(link)));
            }
        });
    }

    public int size() {
        return (int) pairs.size();
    }

    public int source(int link) {
        return pairs.source(link);
    }

    public int target(int link) {
        return pairs.target(link);
    }

    public double weight(int link) {
        return pairs.weight(link);
    }

    /** An index into {@link #types} or, in a builder's list, the id that {@link TypeNames} gave. */
    public int type(long link) {
        return link < types.length() ? types.get(link) : 0;
    }

    /** In the order in which they came. */
    public List<String> types() {
        return List.copyOf(known.keySet());
    }

    @Override
    public void close() {
        pairs.close();
        types.close();
    }

    void add(int source, int target, int type, double weight) {
        long link = pairs.size();
        if (link == GraphBuilder.MAX_SIZE) {
            throw new IllegalArgumentException(
                    "The graph has more than the " + link + " relationships that are supported. Choose fewer.");
        }
        if (names == null) {
            pairs.append(source, target, weight);
        } else {
            pairs.add(source, target, weight);
        }
        if (type != 0) {
            types.ensureLength(link + 1);
            types.set(link, type);
        }
    }

    EdgeList pairs() {
        return pairs;
    }
}
