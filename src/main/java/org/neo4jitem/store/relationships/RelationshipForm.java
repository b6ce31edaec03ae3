package org.neo4jitem.store.relationships;

import java.util.Optional;
import java.util.function.LongPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Form;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.Update;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.NumberedResult;

/** Memberships as relationships from the members to a node for each community. */
public final class RelationshipForm implements Form {
    private final RelationshipTransport transport;
    private final StoredRelationships stored;
    private final StoredCommunities nodes;
    private final WriteCounts counts;
    private final Arena arena;
    private final Workers workers;
    private Optional<UnlistedRelationships> unlisted = Optional.empty();

    /** One of the claim methods must follow. {@code counts} are those of the transport. */
    public RelationshipForm(
            RelationshipTransport transport,
            StoredRelationships stored,
            WriteCounts counts,
            Arena arena,
            Workers workers) {
        this.transport = transport;
        this.stored = stored;
        this.nodes = stored.communities();
        this.counts = counts;
        this.arena = arena;
        this.workers = workers;
    }

    /** Claims one relationship for each mark of a ledger, and of equal ones the one without a user's properties. */
    public void claimListed(Ledger ledger) {
        Bits used = new Bits(ledger.size(), arena);
        for (boolean annotated : new boolean[] {false, true}) {
            StoppableLoops.forEach(stored.size(), workers, entry -> {
                if (stored.isAnnotated(entry) == annotated) {
                    int index = ledger.indexOf(stored.mark(entry));
                    stored.claim(entry, index >= 0 && !used.contains(index));
                    if (index >= 0) {
                        used.add(index);
                    }
                }
            });
        }
    }

    /** Claims the relationships whose marks pass a test. */
    public void claim(LongPredicate isOwn) {
        StoppableLoops.forEach(stored.size(), workers, entry -> stored.claim(entry, isOwn.test(stored.mark(entry))));
    }

    /** Claims what can be shown to be the plugin's without a ledger. */
    public void claimUnlisted(Optional<RunRecord> run) {
        unlisted = Optional.of(new UnlistedRelationships(stored, run, arena, workers));
        unlisted.get().claim();
    }

    /** Whether there are relationships from before the ledger listed any. */
    public boolean hasUnlisted() {
        return unlisted.isPresent() && stored.size() > 0;
    }

    @Override
    public StoredRelationships content() {
        return stored;
    }

    @Override
    public void addOwnMarks(LongVector marks) {
        StoppableLoops.forEach(stored.size(), workers, entry -> {
            if (stored.isClaimed(entry)) {
                marks.add(stored.mark(entry));
            }
        });
    }

    /**
     * Plans the changes that make this place hold a result. The entries must have been located. The nodes come first,
     * so that no failure leaves a community with other members and its old {@code updatedAt}.
     */
    public Update updateTo(NumberedResult result, CommunityUpdate.Details details) {
        unlisted.ifPresent(each -> each.claimRepeatedBy(result));
        MembershipDifference difference = new MembershipDifference(stored, result, arena, workers);
        LongArray nodeIds = arena.longs(result.levels().communityCount());
        CommunityUpdate communities =
                new CommunityUpdate(transport, nodes, result, details, difference, nodeIds, arena);
        Runnable memberships = () -> {
            transport.createMemberships(difference, result, nodeIds);
            communities.correctSizes(counts.lostMembers());
            transport.changeMemberships(stored, difference.changed(), difference::propertiesOfChanged);
        };

        return communities
                .plan()
                .andThen(new Update(
                        difference.missingOrOutdated(), memberships, marks -> difference.addMarks(marks, workers)))
                .andThen(removing(result, difference, nodeIds));
    }

    @Override
    public Update emptying() {
        NumberedResult empty = NumberedResult.empty(arena, workers);
        return removing(empty, new MembershipDifference(stored, empty, arena, workers), arena.longs(0));
    }

    /** Deletes the stale memberships, moves the links to parents, and then removes the nodes that are not needed. */
    private Update removing(NumberedResult result, MembershipDifference difference, LongArray nodeIds) {
        IntVector gone = new IntVector(arena);
        StoppableLoops.forEach(nodes.count(), workers, index -> {
            int id = nodes.id(index);
            if (result.community(id) >= 0) {
                return;
            }
            if (nodes.isEmptied(index) && !difference.idsLosingMembers().contains(id)) {
                counts.add(Event.COMMUNITY_KEPT);
            } else {
                gone.add(id);
            }
        });
        counts.add(Event.COPY_IGNORED, nodes.copyCount());
        counts.addAll(difference.kept());
        IntVector stale = difference.stale();
        String parentType = stored.places().parentTypes().get(0);
        return new Update(stale.size(), () -> transport.deleteMemberships(stored, stale))
                .andThen(new ParentUpdate(nodes, result, parentType, nodeIds).plan(transport, arena, workers))
                .andThen(new Update(
                        gone.size(),
                        () -> transport.editNodes(gone, nodes::nodeOfId, (at, node, tally) -> remove(node, tally))));
    }

    /** Deletes a node, or empties it if a user holds on to it. */
    private void remove(CommunityNode.Locked node, WriteCounts tally) {
        if (nodes.hasAttachments(node)) {
            node.relabel();
            node.properties().set(StoredCommunities.SIZE, 0L);
            node.record().erase();
            tally.add(Event.COMMUNITY_KEPT);
        } else {
            node.delete();
            tally.add(Event.COMMUNITY_DELETED);
        }
    }
}
