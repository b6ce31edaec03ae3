package org.neo4jitem.neo4j.store.transport;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.format.PropertyMap;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.relationships.Captions;
import org.neo4jitem.store.relationships.CommunityNode;
import org.neo4jitem.store.relationships.StoredCommunities;

/** A community node within the server. Changes to it take effect at once. */
public final class ServerCommunity implements CommunityNode.Locked {
    private static final String[] READ = StoredCommunities.readKeys().toArray(String[]::new);

    private final Transaction transaction;
    private final Node node;
    private final StorageNames places;

    ServerCommunity(Transaction transaction, Node node, StorageNames places) {
        this.transaction = transaction;
        this.node = node;
        this.places = places;
    }

    /** Whether a node is a community node of any name. */
    public static boolean isOne(Node node) {
        return node.getProperty(StoredCommunities.RUN, null) instanceof String
                && node.hasProperty(StoredCommunities.ID);
    }

    /** What captions and traits call a member, or null. */
    public static @Nullable String nameOf(Node member, CaptionKeys keys) {
        List<String> labels = new ArrayList<>();
        member.getLabels().forEach(label -> labels.add(label.name()));
        return keys.name(member.getPropertyKeys(), labels, key -> member.getProperty(key, null));
    }

    static Captions.Names names(Transaction transaction) {
        return (nodeId, keys) -> {
            try {
                return nameOf(Entities.node(transaction, nodeId), keys);
            } catch (NotFoundException deleted) {
                return null;
            }
        };
    }

    @Override
    public long id() {
        return Entities.id(node);
    }

    @Override
    public Map<String, Object> values() {
        return node.getProperties(READ);
    }

    @Override
    public PropertyMap properties() {
        return Entities.properties(node);
    }

    @Override
    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        node.getLabels().forEach(label -> labels.add(label.name()));
        return labels;
    }

    @Override
    public boolean hasRelationships() {
        return node.hasRelationship();
    }

    @Override
    public Captions.Names names() {
        return names(transaction);
    }

    @Override
    public void relabel() {
        node.addLabel(Label.label(places.communityLabels().get(0)));
        places.communityLabels().stream().skip(1).map(Label::label).forEach(node::removeLabel);
    }

    @Override
    public void delete() {
        node.delete();
    }

    /** Locks them too, so that none gets a property between this look and its deletion. */
    @Override
    public List<Link> links() {
        RelationshipType[] types =
                places.parentTypes().stream().map(RelationshipType::withName).toArray(RelationshipType[]::new);
        List<Link> links = new ArrayList<>();
        try (ResourceIterable<Relationship> outgoing = node.getRelationships(Direction.OUTGOING, types)) {
            for (Relationship link : outgoing.stream().toList()) {
                transaction.acquireWriteLock(link);
                boolean hasProperties = link.getPropertyKeys().iterator().hasNext();
                links.add(new Link(
                        Entities.id(link), link.getType().name(), Entities.id(link.getEndNode()), hasProperties));
            }
        }
        return links;
    }

    @Override
    public void linkTo(long parentNodeId) {
        node.createRelationshipTo(
                Entities.node(transaction, parentNodeId),
                RelationshipType.withName(places.parentTypes().get(0)));
    }

    @Override
    public void unlink(Link link) {
        Entities.relationship(transaction, link.id()).delete();
    }
}
