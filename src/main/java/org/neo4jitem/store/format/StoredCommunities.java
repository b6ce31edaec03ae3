package org.neo4jitem.store.format;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.store.result.StoredContent;

/** The community nodes of one name, as they were just read, numbered by an index. */
public abstract class StoredCommunities {
    public static final String RUN = "itemRun";
    public static final String ID = "communityId";
    public static final String SIZE = "size";

    public static final Set<String> KEYS = Set.of(RUN, ID, SIZE);
    private static final int UNKNOWN = -1;

    // The columns of a node's row.
    private static final int ID_AT = 0;
    private static final int SIZE_AT = 1;
    private static final int FORMER_LABEL_AT = 2;
    private static final int LEVEL_AT = 3;
    private static final int PARENT_AT = 4;
    private static final int MARKS_AT = 5;
    private static final long COLUMNS = 9;

    private final Int2IntOpenHashMap indexOfId = new Int2IntOpenHashMap();
    private final LongArray nodeIds;
    private final IntArray rows;
    private final Int2ObjectMap<long[]> endedMembers = new Int2ObjectOpenHashMap<>();
    private final LongSet copies = new LongOpenHashSet();

    protected StoredCommunities(Arena arena) {
        this.nodeIds = arena.longs(0);
        this.rows = arena.ints(0);
        indexOfId.defaultReturnValue(-1);
    }

    /** The properties that results write on a community node. */
    public static List<String> readKeys() {
        return Stream.concat(KEYS.stream(), WrittenRecord.keys()).toList();
    }

    public int count() {
        return indexOfId.size();
    }

    public int copyCount() {
        return copies.size();
    }

    /** -1 if no node has the id. */
    public int indexOf(int id) {
        return indexOfId.get(id);
    }

    public void addIds(IntSet all) {
        all.addAll(indexOfId.keySet());
    }

    public long nodeId(int index) {
        return nodeIds.get(index);
    }

    public int id(int index) {
        return get(index, ID_AT);
    }

    /** 0 if the community is gone, and -1 if a user has spoilt the property. */
    public int size(int index) {
        return get(index, SIZE_AT);
    }

    public boolean hasFormerLabel(int index) {
        return get(index, FORMER_LABEL_AT) != 0;
    }

    /** Whether it has the record of a {@link WrittenRecord}, without which it has no level and no parent. */
    public boolean isDescribed(int index) {
        return level(index) != UNKNOWN;
    }

    public int level(int index) {
        return get(index, LEVEL_AT);
    }

    public int parentId(int index) {
        return get(index, PARENT_AT);
    }

    public int mark(int index, OptionalProperty detail) {
        return get(index, MARKS_AT + detail.slot());
    }

    public long[] endedMembers(int index) {
        return endedMembers.getOrDefault(index, LongArrays.EMPTY_ARRAY);
    }

    /** A parent counts only if it is there, one level up. */
    public void describe(int index, StoredContent.Communities listener) {
        if (size(index) != 0) {
            listener.size(id(index), size(index));
        }
        if (isDescribed(index)) {
            listener.level(id(index), level(index));
            int parent = indexOf(parentId(index));
            if (parent >= 0 && level(parent) == level(index) + 1) {
                listener.parent(id(index), id(parent));
            }
        }
    }

    /**
     * Takes in a node that has this result's name.
     *
     * @param properties at least the {@link #readKeys}
     * @param incoming counts the relationships into a node
     */
    protected final void add(
            long nodeId,
            Map<String, Object> properties,
            WrittenRecord record,
            boolean formerLabel,
            LongUnaryOperator incoming) {
        if (!(properties.get(ID) instanceof Long id) || id < 0 || id > Integer.MAX_VALUE) {
            return;
        }
        int index = indexOf(id.intValue());
        if (index < 0) {
            index = count();
            indexOfId.put(id.intValue(), index);
            nodeIds.ensureLength(count());
            rows.ensureLength(count() * COLUMNS);
        } else if (nodeId(index) != nodeId) {
            // Of a node and its copy, the original is the one that the members point to.
            boolean original = incoming.applyAsLong(nodeId) > incoming.applyAsLong(nodeId(index));
            copies.add(original ? nodeId(index) : nodeId);
            if (!original) {
                return;
            }
        }
        nodeIds.set(index, nodeId);
        set(index, ID_AT, id.intValue());
        set(index, SIZE_AT, properties.get(SIZE) instanceof Long n && n == n.intValue() ? n.intValue() : UNKNOWN);
        set(index, FORMER_LABEL_AT, formerLabel ? 1 : 0);
        note(index, record);
    }

    private void note(int index, WrittenRecord description) {
        set(index, LEVEL_AT, description.isRecorded() ? description.level() : UNKNOWN);
        set(index, PARENT_AT, description.parentId());
        for (OptionalProperty detail : OptionalProperty.values()) {
            set(index, MARKS_AT + detail.slot(), description.mark(detail));
        }
        long[] ended = description.endedMembers();
        if (ended.length > 0) {
            endedMembers.put(index, ended);
        } else {
            endedMembers.remove(index);
        }
    }

    private int get(int index, int column) {
        return rows.get(index * COLUMNS + column);
    }

    private void set(int index, int column, int value) {
        rows.set(index * COLUMNS + column, value);
    }
}
