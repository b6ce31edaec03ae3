package org.neo4jitem.store.nodes;

import static org.neo4jitem.store.nodes.StoredRelationships.STRENGTH;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongAVLTreeSet;
import it.unimi.dsi.fastutil.longs.LongSortedSet;
import it.unimi.dsi.fastutil.longs.LongSortedSets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.result.NumberedResult;
import org.neo4jitem.result.StoredMemberships;
import org.neo4jitem.store.run.Form;
import org.neo4jitem.store.run.StorageNames;
import org.neo4jitem.store.tx.Batches;
import org.neo4jitem.store.tx.Entities;
import org.neo4jitem.store.tx.WriteCounts;
import org.neo4jitem.store.tx.WriteCounts.Event;

/** Memberships as relationships from the members to a node for each community. */
@Internal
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
    public RelationshipForm(String name, StorageNames places, Batches batches, Arena arena, Workers workers) {
        this.reader = batches.caller().transaction();
        this.places = places;
        this.types = places.membershipTypes();
        this.arena = arena;
        this.workers = workers;
        this.communities = new CommunityNodes(reader, name, places.communityLabels(), arena, workers);
        this.relationships = new StoredRelationships(communities, types, batches, arena, workers);
        // Links may have outlived the run node that listed their type.
        StorageNames linked = places.parentTypes().isEmpty() ? StorageNames.USUAL : places;
        this.links = new ParentLinks(communities, linked.parentTypes(), batches, arena, workers);
    }

    public StorageNames places() {
        return places;
    }

    @Override
    public boolean describeTo(Communities listener) {
        StoppableLoops.forEach(communities.count(), workers, index -> communities.describe(index, listener));
        return true;
    }

    @Override
    public StoredMemberships stored() {
        return relationships.memberships();
    }

    @Override
    public void addIdsWithoutMembers(IntSet ids) {
        communities.addIds(ids);
    }

    @Override
    public boolean isAnnotated(int entry) {
        return relationships.isAnnotated(entry);
    }

    @Override
    public boolean hasEnded(int entry) {
        if (!isAnnotated(entry)) {
            return false;
        }
        int index = communities.indexOf(stored().communityId(entry));
        return communities.size(index) == 0
                || Arrays.binarySearch(communities.endedMembers(index), stored().nodeId(entry)) >= 0;
    }

    @Override
    public Update emptying() {
        NumberedResult empty = NumberedResult.empty(arena, workers);
        return relationshipsUpdate(empty, new Difference(empty), community -> -1);
    }

    /** The difference between what is stored and a result. */
    public Update updateTo(NumberedResult result, NodeUpdate.Details details, Batches reading) {
        Difference difference = new Difference(result);
        NodeUpdate nodes = new NodeUpdate(communities, result, details, difference::endedMembers, reading, arena);
        Update rest = relationshipsUpdate(result, difference, nodes::nodeIdOf);
        return new Update(
                nodes.size() + rest.size(),
                batches -> {
                    nodes.apply(batches);
                    rest.apply().accept(batches);
                    nodes.correctSizes(batches);
                },
                nodes::describeTheRest);
    }

    /** What is left to do once every community has its node. */
    private Update relationshipsUpdate(NumberedResult result, Difference difference, IntToLongFunction nodeIdOf) {
        Update parents = links.updateTo(result, nodeIdOf);
        NodeRemoval gone = new NodeRemoval(communities, result, difference.idsLosingMembers, reader, arena, workers);
        return new Update(difference.size() + parents.size() + gone.size(), batches -> {
            difference.apply(batches, nodeIdOf);
            parents.apply().accept(batches);
            gone.apply(batches);
        });
    }

    /** The relationships to create, to give another strength, and to delete. */
    private final class Difference {
        private final NumberedResult result;
        private final Cover cover;
        private final Bits present;
        private final IntVector missingCommunities = new IntVector(arena);
        private final IntVector missingNodes = new IntVector(arena);
        private final IntVector changed = new IntVector(arena);
        private final IntVector stale = new IntVector(arena);
        private final IntSet idsLosingMembers = new IntOpenHashSet();
        private final Int2ObjectMap<LongSortedSet> endedOfId = new Int2ObjectOpenHashMap<>();
        private int annotatedStale;

        Difference(NumberedResult result) {
            this.result = result;
            this.cover = result.cover();
            this.present = new Bits(Math.toIntExact(cover.membershipCount()), arena);
            // Of two relationships for one membership, the one without a user's properties is the plugin's.
            for (boolean annotated : new boolean[] {false, true}) {
                StoppableLoops.forEach(stored().size(), workers, entry -> {
                    if (relationships.isAnnotated(entry) == annotated) {
                        classify(entry);
                    }
                });
            }
            // Community by community, a batch rewrites the fewest records.
            StoppableLoops.forEach(cover.communityCount(), workers, community -> {
                for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
                    if (!present.contains((int) cover.membership(member))) {
                        missingCommunities.add(community);
                        missingNodes.add(cover.node(member));
                    }
                }
            });
        }

        long size() {
            return missingNodes.size() + changed.size() + stale.size();
        }

        long[] endedMembers(int id) {
            return endedOfId.getOrDefault(id, LongSortedSets.EMPTY_SET).toLongArray();
        }

        void apply(Batches batches, IntToLongFunction nodeIdOf) {
            batches.write(missingNodes.intSize(), (tx, i, tally) -> {
                int community = missingCommunities.get(i);
                if (Entities.unlessDeleted(
                        () -> create(tx, missingNodes.get(i), community, nodeIdOf.applyAsLong(community)))) {
                    tally.add(Event.MEMBERSHIP_CREATED);
                } else {
                    tally.loseMemberOf(community);
                }
            });
            batches.write(
                    changed.intSize(), (tx, i, tally) -> Entities.unlessDeleted(() -> restate(tx, changed.get(i))));
            batches.write(
                    stale.intSize(), (tx, i, tally) -> Entities.unlessDeleted(() -> delete(tx, stale.get(i), tally)));
            batches.total().add(Event.ANNOTATED_KEPT, annotatedStale);
        }

        private void classify(int entry) {
            long membership = relationships.hasFormerType(entry) ? -1 : stored().membershipIn(result, entry);
            if (membership >= 0 && !present.contains((int) membership)) {
                present.add((int) membership);
                if (!(Math.abs(relationships.strength(entry) - cover.strength(membership)) <= result.margin())) {
                    changed.add(entry);
                }
            } else if (relationships.isAnnotated(entry)) {
                annotatedStale++;
                if (stored().membershipIn(result, entry) < 0) {
                    endedOfId
                            .computeIfAbsent(stored().communityId(entry), id -> new LongAVLTreeSet())
                            .add(stored().nodeId(entry));
                }
            } else {
                stale.add(entry);
                idsLosingMembers.add(stored().communityId(entry));
            }
        }

        private void create(Transaction transaction, int node, int community, long communityNodeId) {
            Entities.node(transaction, result.nodeId(node))
                    .createRelationshipTo(
                            Entities.node(transaction, communityNodeId), RelationshipType.withName(types.get(0)))
                    .setProperty(STRENGTH, cover.strength(cover.membershipOf(node, community)));
        }

        private void restate(Transaction transaction, int entry) {
            Entities.relationship(transaction, relationships.relationshipId(entry))
                    .setProperty(STRENGTH, cover.strength(stored().membershipIn(result, entry)));
        }

        /** Looks again under the lock, since a user may have put a property on it after it was read. */
        private void delete(Transaction transaction, int entry, WriteCounts tally) {
            Relationship relationship = Entities.relationship(transaction, relationships.relationshipId(entry));
            transaction.acquireWriteLock(relationship);
            if (relationship.getAllProperties().size() > 1) {
                tally.add(Event.ANNOTATED_KEPT);
            } else {
                relationship.delete();
                tally.add(Event.MEMBERSHIP_DELETED);
            }
        }
    }
}
