package org.neo4jitem.store.relationships;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.store.format.CommunityRecord;
import org.neo4jitem.store.format.OptionalProperty;
import org.neo4jitem.store.result.StoredLevels;

/** The community nodes of one name, as they were just read, numbered by an index. */
public final class StoredCommunities {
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
    private static final int LINKED_AT = 5;
    private static final int EMPTIED_AT = 6;
    private static final int MARKS_AT = 7;
    private static final long COLUMNS = (long) MARKS_AT + OptionalProperty.values().length;

    private final List<String> labels;
    private final Int2IntOpenHashMap indexOfId = new Int2IntOpenHashMap();
    private final LongArray nodeIds;
    private final IntArray rows;
    private final Int2ObjectMap<long[]> endedMembers = new Int2ObjectOpenHashMap<>();
    private final LongSet copies = new LongOpenHashSet();

    /** From now on the nodes are to have the first of the labels. */
    StoredCommunities(List<String> labels, Arena arena) {
        this.labels = labels;
        this.nodeIds = arena.longs(0);
        this.rows = arena.ints(0);
        indexOfId.defaultReturnValue(-1);
    }

    /** The properties that results write on a community node. */
    public static List<String> readKeys() {
        return Stream.concat(KEYS.stream(), CommunityRecord.keys()).toList();
    }

    public int count() {
        return indexOfId.size();
    }

    int copyCount() {
        return copies.size();
    }

    /** -1 if no node has the id. */
    public int indexOf(int id) {
        return indexOfId.get(id);
    }

    void addIds(IntSet all) {
        all.addAll(indexOfId.keySet());
    }

    public long nodeId(int index) {
        return nodeIds.get(index);
    }

    public int id(int index) {
        return get(index, ID_AT);
    }

    /** 0 if the community is gone, and -1 if a user has spoilt the property. */
    int size(int index) {
        return get(index, SIZE_AT);
    }

    boolean hasFormerLabel(int index) {
        return get(index, FORMER_LABEL_AT) != 0;
    }

    /** Whether it has a relationship of the right type to the parent that its record names, or needs none. */
    public boolean isLinked(int index) {
        return parentId(index) == NO_PARENT || get(index, LINKED_AT) != 0;
    }

    /** Whether an earlier call has emptied it, and it still stays for something of a user's. */
    boolean isEmptied(int index) {
        return get(index, EMPTIED_AT) != 0;
    }

    /** The node of a community id, or -1. */
    public long nodeOfId(int id) {
        return indexOf(id) < 0 ? -1 : nodeId(indexOf(id));
    }

    /** Whether it has a {@link CommunityRecord}, without which it has no level and no parent. */
    boolean isDescribed(int index) {
        return level(index) != UNKNOWN;
    }

    int level(int index) {
        return get(index, LEVEL_AT);
    }

    int parentId(int index) {
        return get(index, PARENT_AT);
    }

    int mark(int index, OptionalProperty detail) {
        return get(index, MARKS_AT + detail.slot);
    }

    long[] endedMembers(int index) {
        return endedMembers.getOrDefault(index, LongArrays.EMPTY_ARRAY);
    }

    /** A parent counts only if it is there, one level up. */
    void describe(int index, StoredLevels levels) {
        if (size(index) != 0) {
            levels.putSize(id(index), size(index));
        }
        if (isDescribed(index)) {
            int parent = indexOf(parentId(index));
            levels.putPlace(
                    id(index), level(index), parent >= 0 && level(parent) == level(index) + 1 ? id(parent) : NO_PARENT);
        }
    }

    /** Whether a node without memberships, parent or children has anything on it that the plugin did not put there. */
    boolean hasAttachments(CommunityNode node) {
        boolean attached = node.hasRelationships() || !labels.containsAll(node.labels());
        CommunityRecord record = node.record();
        for (String key : node.properties().keys()) {
            attached |= !KEYS.contains(key) && !record.owns(key);
        }
        return attached;
    }

    /** Takes in a relationship of the first parent type, once all nodes are in. For any thread. */
    public void addLink(int index, long endNodeId) {
        if (endNodeId == nodeOfId(parentId(index))) {
            set(index, LINKED_AT, 1);
        }
    }

    /**
     * Takes in a node that has this result's name.
     *
     * @param incoming counts the relationships into a node
     */
    public void add(CommunityNode node, LongUnaryOperator incoming) {
        long nodeId = node.id();
        Map<String, Object> properties = node.values();
        if (!(properties.get(ID) instanceof Long id) || id < 0 || id > Integer.MAX_VALUE) {
            return;
        }
        boolean formerLabel =
                labels.size() > 1 && !Collections.disjoint(labels.subList(1, labels.size()), node.labels());
        CommunityRecord record = new CommunityRecord(node.properties(), properties);
        boolean emptied = Long.valueOf(0).equals(properties.get(SIZE))
                && !formerLabel
                && !record.isRecorded()
                && hasAttachments(node);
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
        set(index, EMPTIED_AT, emptied ? 1 : 0);
        note(index, record);
    }

    private void note(int index, CommunityRecord description) {
        set(index, LEVEL_AT, description.isRecorded() ? description.level() : UNKNOWN);
        set(index, PARENT_AT, description.parentId());
        for (OptionalProperty detail : OptionalProperty.values()) {
            set(index, MARKS_AT + detail.slot, description.mark(detail));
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
