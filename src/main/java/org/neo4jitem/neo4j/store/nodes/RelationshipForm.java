package org.neo4jitem.neo4j.store.nodes;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.neo4j.store.run.Form;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.neo4j.store.tx.Entities;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.CommunityDifference;
import org.neo4jitem.store.format.MembershipDifference;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.StoredRelationships;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.StoredMemberships;

/** Memberships as relationships from the members to a node for each community. */
public final class RelationshipForm implements Form {
    private final Transaction reader;
    private final StorageNames places;
    private final List<String> types;
    private final Arena arena;
    private final Workers workers;
    private final CommunityNodes communities;
    private final StoredRelationships relationships;
    private final ParentLinks links;

    /** Reads what a name has under the labels and types of its places. The first of each is the one to write. */
    public RelationshipForm(
            String name,
            Optional<? extends RunRecord> run,
            StorageNames places,
            Batches batches,
            Arena arena,
            Workers workers) {
        this.reader = batches.caller().transaction();
        this.places = places;
        this.types = places.membershipTypes();
        this.arena = arena;
        this.workers = workers;
        this.communities = new CommunityNodes(reader, name, places.communityLabels(), arena, workers);
        this.relationships = new StoredRelationships(communities, run, arena);
        for (String type : types) {
            batches.read(
                    communities.count(),
                    (transaction, index) -> Entities.unlessDeleted(() -> read(transaction, index, type)));
        }
        // Links may have outlived the run node that listed their type.
        StorageNames linked = places.parentTypes().isEmpty() ? StorageNames.USUAL : places;
        this.links = new ParentLinks(communities, linked.parentTypes(), batches, arena, workers);
    }

    public StorageNames places() {
        return places;
    }

    @Override
    public boolean describeTo(Communities listener) {
        return relationships.describeTo(listener);
    }

    @Override
    public StoredMemberships stored() {
        return relationships.stored();
    }

    @Override
    public void addIdsWithoutMembers(IntSet ids) {
        relationships.addIdsWithoutMembers(ids);
    }

    @Override
    public boolean isAnnotated(int entry) {
        return relationships.isAnnotated(entry);
    }

    @Override
    public boolean hasEnded(int entry) {
        return relationships.hasEnded(entry);
    }

    @Override
    public Update emptying() {
        NumberedResult empty = NumberedResult.empty(arena, workers);
        return relationshipsUpdate(
                empty, new MembershipDifference(relationships, empty, arena, workers), community -> -1);
    }

    /** The difference between what is stored and a result. */
    public Update updateTo(NumberedResult result, CommunityDifference.Details details, Batches reading) {
        MembershipDifference difference = new MembershipDifference(relationships, result, arena, workers);
        NodeUpdate nodes = new NodeUpdate(communities, result, details, difference, reading, arena);
        Update rest = relationshipsUpdate(result, difference, nodes::nodeIdOf);
        return new Update(
                nodes.size() + rest.size(),
                batches -> {
                    nodes.apply(batches);
                    rest.apply().accept(batches);
                    nodes.correctSizes(batches);
                },
                batches -> {
                    nodes.describeTheRest(batches);
                    difference.includeOlder();
                });
    }

    /** What is left to do once every community has its node. */
    private Update relationshipsUpdate(
            NumberedResult result, MembershipDifference difference, IntToLongFunction nodeIdOf) {
        Update parents = links.updateTo(result, nodeIdOf);
        NodeRemoval gone = new NodeRemoval(communities, result, difference.idsLosingMembers(), reader, arena, workers);
        return new Update(difference.size() + parents.size() + gone.size(), batches -> {
            apply(difference, result, batches, nodeIdOf);
            parents.apply().accept(batches);
            gone.apply(batches);
        });
    }

    private void read(Transaction transaction, int index, String type) {
        try (ResourceIterable<Relationship> incoming = Entities.node(transaction, communities.nodeId(index))
                .getRelationships(Direction.INCOMING, RelationshipType.withName(type))) {
            for (Relationship relationship : incoming) {
                workers.check();
                Entities.unlessDeleted(() -> relationships.add(
                        Entities.id(relationship.getStartNode()),
                        communities.id(index),
                        Entities.id(relationship),
                        relationship.getAllProperties(),
                        !type.equals(types.get(0))));
            }
        }
    }

    private void apply(
            MembershipDifference difference, NumberedResult result, Batches batches, IntToLongFunction nodeIdOf) {
        batches.write(difference.missingCount(), (tx, i, tally) -> {
            int community = difference.missingCommunity(i);
            long member = result.nodeId(difference.missingNode(i));
            if (Entities.unlessDeleted(() ->
                    set(create(tx, member, nodeIdOf.applyAsLong(community)), difference.propertiesOfMissing(i)))) {
                tally.add(Event.MEMBERSHIP_CREATED);
            } else {
                tally.loseMemberOf(community);
            }
        });
        IntVector changed = difference.changed();
        batches.write(
                changed.intSize(),
                (tx, i, tally) -> Entities.unlessDeleted(
                        () -> set(relationship(tx, changed.get(i)), difference.propertiesOfChanged(changed.get(i)))));
        IntVector stale = difference.stale();
        batches.write(stale.intSize(), (tx, i, tally) -> Entities.unlessDeleted(() -> delete(tx, stale.get(i), tally)));
        batches.total().add(Event.ANNOTATED_KEPT, difference.annotatedStale());
    }

    private Relationship create(Transaction transaction, long memberId, long communityNodeId) {
        return Entities.node(transaction, memberId)
                .createRelationshipTo(
                        Entities.node(transaction, communityNodeId), RelationshipType.withName(types.get(0)));
    }

    private static void set(Relationship relationship, Map<String, @Nullable Object> properties) {
        properties.forEach(Entities.properties(relationship)::set);
    }

    /** Looks again under the lock, since a user may have put a property on it after it was read. */
    private void delete(Transaction transaction, int entry, WriteCounts tally) {
        Relationship relationship = relationship(transaction, entry);
        transaction.acquireWriteLock(relationship);
        if (relationships.isBare(relationship.getAllProperties())) {
            relationship.delete();
            tally.add(Event.MEMBERSHIP_DELETED);
        } else {
            tally.add(Event.ANNOTATED_KEPT);
        }
    }

    private Relationship relationship(Transaction transaction, int entry) {
        return Entities.relationship(transaction, relationships.relationshipId(entry));
    }
}
