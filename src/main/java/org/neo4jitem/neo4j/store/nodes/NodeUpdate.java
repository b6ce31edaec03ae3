package org.neo4jitem.neo4j.store.nodes;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.Map;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.neo4j.store.tx.Entities;
import org.neo4jitem.store.format.Captions;
import org.neo4jitem.store.format.CommunityDifference;
import org.neo4jitem.store.format.MembershipDifference;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WrittenRecord;
import org.neo4jitem.store.result.NumberedResult;

/**
 * Gives each community of a result a node with the right label, size and details. That comes before any membership
 * changes, so that no failure can leave a community with other members and its old {@code updatedAt}.
 */
public final class NodeUpdate {
    private final CommunityNodes nodes;
    private final NumberedResult result;
    private final CommunityDifference difference;
    private final LongArray nodeIds;
    private final IntVector outdated;
    private final IntVector undescribed;

    NodeUpdate(
            CommunityNodes nodes,
            NumberedResult result,
            CommunityDifference.Details details,
            MembershipDifference memberships,
            Batches batches,
            Arena arena) {
        this.nodes = nodes;
        this.result = result;
        this.difference = new CommunityDifference(nodes, result, details, memberships);
        int count = result.levels().communityCount();
        this.nodeIds = arena.longs(count);
        this.outdated = new IntVector(arena);
        this.undescribed = new IntVector(arena);
        Bits current = new Bits(count, arena);
        batches.read(count, (transaction, community) -> {
            if (difference.isCurrent(names(transaction), community)) {
                current.addAtomically(community);
            }
        });
        for (int community = 0; community < count; community++) {
            int index = difference.index(community);
            nodeIds.set(community, index < 0 ? -1 : nodes.nodeId(index));
            if (!current.contains(community)) {
                outdated.add(community);
            } else if (difference.isOlder(community)) {
                undescribed.add(community);
            }
        }
    }

    long size() {
        return outdated.size();
    }

    /** A community's node, once this update has been applied. */
    long nodeIdOf(int community) {
        return nodeIds.get(community);
    }

    void apply(Batches batches) {
        write(outdated, batches);
    }

    /** Brings the other nodes of an earlier format up to date, which is no reason for a write by itself. */
    void describeTheRest(Batches batches) {
        write(undescribed, batches);
    }

    /** Corrects the sizes for members that were deleted while their memberships were written. */
    void correctSizes(Batches batches) {
        Int2IntMap lost = batches.total().lostMembers();
        int[] shrunk = lost.keySet().toIntArray();
        batches.write(
                shrunk.length,
                (transaction, i, tally) -> Entities.unlessDeleted(() -> nodes.resize(
                        Entities.node(transaction, nodeIdOf(shrunk[i])),
                        result.levels().size(shrunk[i]) - lost.get(shrunk[i]))));
    }

    private void write(IntVector communities, Batches batches) {
        batches.write(communities.intSize(), (transaction, i, tally) -> {
            int community = communities.get(i);
            if (difference.index(community) >= 0) {
                Entities.unlessDeleted(() -> rewrite(transaction, community, tally));
                return;
            }
            Node node = nodes.create(
                    transaction, result.id(community), result.levels().size(community));
            difference.describe(
                    names(transaction), new WrittenRecord(Entities.properties(node), Map.of()), community, tally);
            // A retry overwrites the id of the node that was rolled back.
            nodeIds.set(community, Entities.id(node));
        });
    }

    /** Looks again under the lock, since a user may have set a detail after it was read. */
    private void rewrite(Transaction transaction, int community, WriteCounts tally) {
        Node node = Entities.node(transaction, nodeIdOf(community));
        transaction.acquireWriteLock(node);
        nodes.resize(node, result.levels().size(community));
        difference.describe(names(transaction), WrittenRecord.of(Entities.properties(node)), community, tally);
    }

    private static Captions.Names names(Transaction transaction) {
        return (nodeId, keys) -> {
            try {
                return Entities.node(transaction, nodeId).getProperties(keys);
            } catch (NotFoundException deleted) {
                return Map.of();
            }
        };
    }
}
