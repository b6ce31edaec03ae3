package org.neo4jitem.store.nodes;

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
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.result.StoredContent;
import org.neo4jitem.store.tx.Entities;

/** The community nodes of one name, as they were just read, numbered by an index. */
@Internal
public final class CommunityNodes {
    public static final String RUN = "itemRun";
    public static final String ID = "communityId";
    public static final String SIZE = "size";

    private static final Set<String> KEYS = Set.of(RUN, ID, SIZE);
    private static final String[] READ = {
        RUN,
        ID,
        SIZE,
        WrittenRecord.RECORD,
        OptionalProperty.LEVEL.key,
        OptionalProperty.UPDATED.key,
        OptionalProperty.CAPTION.key
    };
    private static final int UNKNOWN = -1;

    // The columns of a node's row.
    private static final int ID_AT = 0;
    private static final int SIZE_AT = 1;
    private static final int FORMER_LABEL_AT = 2;
    private static final int LEVEL_AT = 3;
    private static final int PARENT_AT = 4;
    private static final int MARKS_AT = 5;
    private static final long COLUMNS = 8;

    private final String name;
    private final List<String> labels;
    private final Int2IntOpenHashMap indexOfId = new Int2IntOpenHashMap();
    private final LongArray nodeIds;
    private final IntArray rows;
    private final Int2ObjectMap<long[]> endedMembers = new Int2ObjectOpenHashMap<>();
    private final LongSet copies = new LongOpenHashSet();

    /** Reads the nodes with any of the labels. From now on they are to have the first. */
    CommunityNodes(Transaction transaction, String name, List<String> labels, Arena arena, Workers workers) {
        this.name = name;
        this.labels = labels;
        this.nodeIds = arena.longs(0);
        this.rows = arena.ints(0);
        indexOfId.defaultReturnValue(-1);
        for (String label : labels) {
            Entities.forEachNode(transaction.findNodes(Label.label(label)), workers, node -> {
                Map<String, Object> properties = node.getProperties(READ);
                if (name.equals(properties.get(RUN))) {
                    visit(transaction, node, properties, !label.equals(labels.get(0)));
                }
            });
        }
    }

    /** Whether a node is a community node of any name. */
    public static boolean isOne(Node node) {
        return node.getProperty(RUN, null) instanceof String && node.hasProperty(ID);
    }

    int count() {
        return indexOfId.size();
    }

    int copyCount() {
        return copies.size();
    }

    /** -1 if no node has the id. */
    int indexOf(int id) {
        return indexOfId.get(id);
    }

    void addIds(IntSet all) {
        all.addAll(indexOfId.keySet());
    }

    long nodeId(int index) {
        return nodeIds.get(index);
    }

    int id(int index) {
        return get(index, ID_AT);
    }

    /** 0 if the community is gone, and -1 if a user has spoilt the property. */
    int size(int index) {
        return get(index, SIZE_AT);
    }

    boolean hasFormerLabel(int index) {
        return get(index, FORMER_LABEL_AT) != 0;
    }

    /** Whether it has the record of a {@link WrittenRecord}, without which it has no level and no parent. */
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
        return get(index, MARKS_AT + detail.slot());
    }

    long[] endedMembers(int index) {
        return endedMembers.getOrDefault(index, LongArrays.EMPTY_ARRAY);
    }

    /** A parent counts only if it is there, one level up. */
    void describe(int index, StoredContent.Communities listener) {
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

    Node create(Transaction transaction, int id, long size) {
        Node node = transaction.createNode(Label.label(labels.get(0)));
        node.setProperty(RUN, name);
        node.setProperty(ID, (long) id);
        node.setProperty(SIZE, size);
        return node;
    }

    /** Gives a node the right label, and a size. */
    void resize(Node node, long size) {
        node.addLabel(Label.label(labels.get(0)));
        labels.stream().skip(1).map(Label::label).forEach(node::removeLabel);
        node.setProperty(SIZE, size);
    }

    /** Whether a node without memberships, parent or children has anything on it that the plugin did not put there. */
    boolean hasAttachments(Node node) {
        boolean attached = node.hasRelationship();
        for (Label label : node.getLabels()) {
            attached |= !labels.contains(label.name());
        }
        WrittenRecord description = WrittenRecord.of(node);
        for (String key : node.getPropertyKeys()) {
            attached |= !KEYS.contains(key) && !description.owns(key);
        }
        return attached;
    }

    private void visit(Transaction transaction, Node node, Map<String, Object> properties, boolean formerLabel) {
        if (!(properties.get(ID) instanceof Long id) || id < 0 || id > Integer.MAX_VALUE) {
            return;
        }
        int index = indexOf(id.intValue());
        if (index < 0) {
            index = count();
            indexOfId.put(id.intValue(), index);
            nodeIds.ensureLength(count());
            rows.ensureLength(count() * COLUMNS);
        } else if (nodeId(index) != Entities.id(node)) {
            // Of a node and its copy, the original is the one that the members point to.
            Node other = Entities.node(transaction, nodeId(index));
            boolean original = node.getDegree(Direction.INCOMING) > other.getDegree(Direction.INCOMING);
            copies.add(Entities.id(original ? other : node));
            if (!original) {
                return;
            }
        }
        nodeIds.set(index, Entities.id(node));
        set(index, ID_AT, id.intValue());
        set(index, SIZE_AT, properties.get(SIZE) instanceof Long n && n == n.intValue() ? n.intValue() : UNKNOWN);
        set(index, FORMER_LABEL_AT, formerLabel ? 1 : 0);
        note(index, new WrittenRecord(node, properties));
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
