package org.neo4jitem.neo4j.store.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.PropertyType;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.PropertyMap;
import org.neo4jitem.store.format.RunRecord;

/** The node that describes one stored result, as one transaction sees it. */
public final class RunNode extends RunRecord {
    public static final Label LABEL = Label.label(WriteSettings.RUN_LABEL);

    /** The properties that every run node has from its first commit on. */
    public static final Map<String, PropertyType> TYPES_OF_KEYS = Map.of(
            NAME, PropertyType.STRING,
            FORMAT, PropertyType.INTEGER,
            STATUS, PropertyType.STRING,
            UPDATED, PropertyType.ZONED_DATETIME,
            CONFIGURATION, PropertyType.STRING,
            NODE_ID, PropertyType.INTEGER,
            NEXT_ID, PropertyType.INTEGER);

    private final Node node;

    /**
     * Reads the large values by a query. The API has one buffer for all that a transaction reads. It never shrinks, and
     * Neo4j decodes the whole of it for each array, so every community node after a ledger would take a millisecond.
     */
    private record LargeValues(Transaction transaction, Node node) implements PropertyMap {
        @Override
        public @Nullable Object get(String key) {
            if (!isLarge(key) || !node.hasProperty(key)) {
                return node.getProperty(key, null);
            }
            try (Result result = transaction.execute("RETURN $node[$key] AS value", Map.of("node", node, "key", key))) {
                return result.next().get("value");
            }
        }

        @Override
        public void set(String key, @Nullable Object value) {
            Entities.properties(node).set(key, value);
        }

        @Override
        public Iterable<String> keys() {
            return node.getPropertyKeys();
        }
    }

    private RunNode(Transaction transaction, Node node) {
        super(new LargeValues(transaction, node), Entities.id(node), node::getElementId);
        this.node = node;
    }

    /** Every run node, of any format. An ItemRun node without a format version is a user's own. */
    public static List<RunNode> all(Transaction transaction) {
        List<RunNode> runs = new ArrayList<>();
        try (ResourceIterator<Node> nodes = transaction.findNodes(LABEL)) {
            nodes.forEachRemaining(node -> read(transaction, node).ifPresent(runs::add));
        }
        return runs;
    }

    /** The run node of a name; of several, the one that is not a copy. Refuses a format that it does not know. */
    public static Optional<RunNode> find(Transaction transaction, String name) {
        return choose(all(transaction), name);
    }

    /** The run node of a write that has begun. */
    public static RunNode get(Transaction transaction, String name) {
        return find(transaction, name).orElseThrow(() -> deletedDuringWrite(name));
    }

    public static RunNode create(Transaction transaction, String name) {
        Node node = transaction.createNode(LABEL);
        initialise(Entities.properties(node), Entities.id(node), name);
        return new RunNode(transaction, node);
    }

    public static boolean isOne(Node node) {
        return node.hasLabel(LABEL) && node.hasProperty(FORMAT);
    }

    /** Whether a new run node of a name may get the value that another node has under a key. */
    public static boolean mayShare(Node other, String key, String name) {
        return switch (key) {
            case NAME -> name.equals(other.getProperty(NAME, null));
            case NODE_ID, UPDATED -> false;
            default -> other.hasProperty(key);
        };
    }

    public Node node() {
        return node;
    }

    /** Deletes the node; or, if users have attached something to it, only what the plugin put on it. */
    public boolean delete(Transaction transaction) {
        transaction.acquireWriteLock(node);
        List<String> keys = new ArrayList<>();
        node.getPropertyKeys().forEach(keys::add);
        keys.stream().filter(RunRecord::isOwnKey).forEach(node::removeProperty);
        node.removeLabel(LABEL);
        boolean bare = !node.hasRelationship()
                && !node.getLabels().iterator().hasNext()
                && !node.getPropertyKeys().iterator().hasNext();
        if (bare) {
            node.delete();
        }
        return bare;
    }

    private static Optional<RunNode> read(Transaction transaction, Node node) {
        try {
            return Optional.of(new RunNode(transaction, node)).filter(run -> !run.isForeign());
        } catch (NotFoundException deleted) {
            return Optional.empty();
        }
    }
}
