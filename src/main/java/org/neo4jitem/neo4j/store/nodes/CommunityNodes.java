package org.neo4jitem.neo4j.store.nodes;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.neo4j.store.tx.Entities;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.StoredCommunities;
import org.neo4jitem.store.format.WrittenRecord;

/** The community nodes of one name, read and changed within the server. */
public final class CommunityNodes extends StoredCommunities {
    private static final String[] READ = readKeys().toArray(String[]::new);

    private final String name;
    private final List<String> labels;

    /** Reads the nodes with any of the labels. From now on they are to have the first. */
    CommunityNodes(Transaction transaction, String name, List<String> labels, Arena arena, Workers workers) {
        super(arena);
        this.name = name;
        this.labels = labels;
        for (String label : labels) {
            Entities.forEachNode(transaction.findNodes(Label.label(label)), workers, node -> {
                Map<String, Object> properties = node.getProperties(READ);
                if (name.equals(properties.get(RUN))) {
                    add(
                            Entities.id(node),
                            properties,
                            new WrittenRecord(Entities.properties(node), properties),
                            !label.equals(labels.get(0)),
                            id -> Entities.node(transaction, id).getDegree(Direction.INCOMING));
                }
            });
        }
    }

    /** Whether a node is a community node of any name. */
    public static boolean isOne(Node node) {
        return node.getProperty(RUN, null) instanceof String && node.hasProperty(ID);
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
        WrittenRecord description = WrittenRecord.of(Entities.properties(node));
        for (String key : node.getPropertyKeys()) {
            attached |= !KEYS.contains(key) && !description.owns(key);
        }
        return attached;
    }
}
