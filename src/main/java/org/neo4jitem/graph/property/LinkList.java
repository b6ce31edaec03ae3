package org.neo4jitem.graph.property;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/** Relationships as one thread read them: an {@link EdgeList}, and 4 more bytes each once there is a second type. */
public final class LinkList {
    private static final int UNSEEN = -2;

    private final TypeNames names;
    private final Object2IntOpenHashMap<String> known = new Object2IntOpenHashMap<>();
    private final EdgeList pairs;
    private final IntArray types;
    private String lastName = LinkType.UNTYPED;
    private int lastType = UNSEEN;

    LinkList(TypeNames names, Arena arena) {
        this.names = names;
        pairs = new EdgeList(arena);
        types = arena.ints(0);
        known.defaultReturnValue(UNSEEN);
    }

    /** Adds a relationship. A loop, a weight of 0 and a type that is left out are skipped. */
    public void add(int source, int target, String type, double weight) {
        if (source == target || weight == 0) {
            return;
        }
        if (lastType == UNSEEN || !type.equals(lastName)) {
            lastName = type;
            lastType = known.getInt(type);
            if (lastType == UNSEEN) {
                lastType = names.idOfType(type);
                known.put(type, lastType);
            }
        }
        if (lastType != TypeNames.LEFT_OUT) {
            add(source, target, lastType, weight);
        }
    }

    public long size() {
        return pairs.size();
    }

    void add(int source, int target, int type, double weight) {
        long pair = pairs.size();
        pairs.add(source, target, weight);
        if (type != 0) {
            types.ensureLength(pair + 1);
            types.set(pair, type);
        }
    }

    EdgeList pairs() {
        return pairs;
    }

    /** The id that {@link TypeNames} gave. */
    int type(long pair) {
        return pair < types.length() ? types.get(pair) : 0;
    }
}
