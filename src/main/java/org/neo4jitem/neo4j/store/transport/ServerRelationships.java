package org.neo4jitem.neo4j.store.transport;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.neo4j.store.transactions.Batches;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.relationships.Captions;
import org.neo4jitem.store.relationships.MembershipDifference;
import org.neo4jitem.store.relationships.RelationshipTransport;
import org.neo4jitem.store.relationships.StoredCommunities;
import org.neo4jitem.store.relationships.StoredRelationships;
import org.neo4jitem.store.result.NumberedResult;

/** The community nodes of one name and their relationships, read and changed within the server. */
record ServerRelationships(String name, StorageNames places, Batches batches, Workers workers)
        implements RelationshipTransport {
    @Override
    public StoredRelationships read(Supplier<StoredRelationships> empty) {
        StoredRelationships stored = empty.get();
        Transaction reader = batches.caller().transaction();
        for (String label : places.communityLabels()) {
            Entities.forEachNode(reader.findNodes(Label.label(label)), workers, node -> {
                if (name.equals(node.getProperty(StoredCommunities.RUN, null))) {
                    stored.communities()
                            .add(
                                    new ServerCommunity(reader, node, places),
                                    id -> Entities.node(reader, id).getDegree(Direction.INCOMING));
                }
            });
        }
        batches.read(
                stored.communities().count(),
                (transaction, index) -> Entities.unlessDeleted(() -> readRelationships(transaction, stored, index)));
        return stored;
    }

    @Override
    public void readNames(int count, ObjIntConsumer<Captions.Names> step) {
        batches.read(count, (transaction, index) -> step.accept(ServerCommunity.names(transaction), index));
    }

    @Override
    public void createNodes(IntVector communities, LongArray nodeIds, Edit edit) {
        batches.write(communities.intSize(), (transaction, index, tally) -> {
            Node node =
                    transaction.createNode(Label.label(places.communityLabels().get(0)));
            edit.apply(index, new ServerCommunity(transaction, node, places), tally);
            // A retry overwrites the id of the node that was rolled back.
            nodeIds.set(communities.get(index), Entities.id(node));
        });
    }

    @Override
    public void editNodes(IntVector ids, IntToLongFunction nodeOfId, Edit edit) {
        batches.write(
                ids.intSize(),
                (transaction, index, tally) -> Entities.unlessDeleted(() -> {
                    Node node = Entities.node(transaction, nodeOfId.applyAsLong(ids.get(index)));
                    transaction.acquireWriteLock(node);
                    edit.apply(index, new ServerCommunity(transaction, node, places), tally);
                }));
    }

    @Override
    public void createMemberships(MembershipDifference difference, NumberedResult result, LongArray nodeIds) {
        RelationshipType type =
                RelationshipType.withName(places.membershipTypes().get(0));
        batches.write(difference.missingCount(), (transaction, index, tally) -> {
            int community = difference.missingCommunity(index);
            boolean created = Entities.unlessDeleted(() -> {
                Node member = Entities.node(transaction, result.nodeId(difference.missingNode(index)));
                Relationship membership =
                        member.createRelationshipTo(Entities.node(transaction, nodeIds.get(community)), type);
                difference.propertiesOfMissing(index).forEach(Entities.properties(membership)::set);
            });
            if (created) {
                tally.add(Event.MEMBERSHIP_CREATED);
            } else {
                tally.loseMemberOf(community);
            }
        });
    }

    @Override
    public void changeMemberships(
            StoredRelationships stored, IntVector entries, IntFunction<Map<String, @Nullable Object>> properties) {
        batches.write(
                entries.intSize(),
                (transaction, index, tally) -> Entities.unlessDeleted(() -> {
                    Relationship membership =
                            Entities.relationship(transaction, stored.relationshipId(entries.get(index)));
                    properties.apply(entries.get(index)).forEach(Entities.properties(membership)::set);
                }));
    }

    @Override
    public void deleteMemberships(StoredRelationships stored, IntVector entries) {
        batches.write(
                entries.intSize(),
                (transaction, index, tally) -> Entities.unlessDeleted(() -> {
                    Relationship membership =
                            Entities.relationship(transaction, stored.relationshipId(entries.get(index)));
                    transaction.acquireWriteLock(membership);
                    if (stored.isBare(membership.getAllProperties())) {
                        membership.delete();
                        tally.add(Event.MEMBERSHIP_DELETED);
                    } else {
                        tally.add(Event.ANNOTATED_KEPT);
                    }
                }));
    }

    private void readRelationships(Transaction transaction, StoredRelationships stored, int index) {
        StoredCommunities communities = stored.communities();
        Node node = Entities.node(transaction, communities.nodeId(index));
        if (!communities.isLinked(index)) {
            forEach(
                    node,
                    Direction.OUTGOING,
                    places.parentTypes().get(0),
                    link -> communities.addLink(index, Entities.id(link.getEndNode())));
        }
        for (String type : places.membershipTypes()) {
            forEach(
                    node,
                    Direction.INCOMING,
                    type,
                    each -> stored.add(
                            Entities.id(each.getStartNode()),
                            communities.id(index),
                            Entities.id(each),
                            type,
                            each.getAllProperties()));
        }
    }

    private void forEach(Node node, Direction direction, String type, Consumer<Relationship> visit) {
        try (ResourceIterable<Relationship> all = node.getRelationships(direction, RelationshipType.withName(type))) {
            for (Relationship relationship : all) {
                workers.check();
                Entities.unlessDeleted(() -> visit.accept(relationship));
            }
        }
    }
}
