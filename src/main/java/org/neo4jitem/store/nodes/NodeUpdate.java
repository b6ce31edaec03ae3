package org.neo4jitem.store.nodes;

import static org.neo4jitem.store.nodes.WrittenRecord.ABSENT;
import static org.neo4jitem.store.nodes.WrittenRecord.USERS;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.Bits;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.result.NumberedResult;
import org.neo4jitem.store.tx.Batches;
import org.neo4jitem.store.tx.Entities;
import org.neo4jitem.store.tx.WriteCounts;
import org.neo4jitem.store.tx.WriteCounts.Event;

/**
 * Gives each community of a result a node with the right label, size and details. That comes before any membership
 * changes, so that no failure can leave a community with other members and its old {@code updatedAt}.
 */
@Internal
public final class NodeUpdate {
    private final CommunityNodes nodes;
    private final NumberedResult result;
    private final Details details;
    private final IntFunction<long[]> endedMembers;
    private final LongArray nodeIds;
    private final IntVector outdated;
    private final IntVector undescribed;

    /**
     * Where the details come from.
     *
     * @param changed tells the communities that have other members now
     * @param before the time for a node that has none although its members stay
     * @param barred those that a constraint stands against
     */
    public record Details(
            IntPredicate changed,
            ZonedDateTime now,
            ZonedDateTime before,
            Captions captions,
            Set<OptionalProperty> barred) {}

    /** {@code endedMembers} gives for a community id the former members whose relationships stay. */
    NodeUpdate(
            CommunityNodes nodes,
            NumberedResult result,
            Details details,
            IntFunction<long[]> endedMembers,
            Batches batches,
            Arena arena) {
        this.nodes = nodes;
        this.result = result;
        this.details = details;
        this.endedMembers = endedMembers;
        int count = result.levels().communityCount();
        this.nodeIds = arena.longs(count);
        this.outdated = new IntVector(arena);
        this.undescribed = new IntVector(arena);
        Bits current = new Bits(count, arena);
        batches.read(count, (transaction, community) -> {
            if (isCurrent(transaction, community)) {
                current.addAtomically(community);
            }
        });
        for (int community = 0; community < count; community++) {
            int index = index(community);
            nodeIds.set(community, index < 0 ? -1 : nodes.nodeId(index));
            if (!current.contains(community)) {
                outdated.add(community);
            } else if (!nodes.isDescribed(index)) {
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

    /** Brings the other nodes of format 1 up to date, which is no reason for a write by itself. */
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

    private int index(int community) {
        return nodes.indexOf(result.id(community));
    }

    private boolean hasOtherMembers(int community) {
        int index = index(community);
        return index < 0
                || details.changed().test(community)
                || nodes.size(index) != result.levels().size(community);
    }

    private boolean isCurrent(Transaction transaction, int community) {
        int index = index(community);
        if (hasOtherMembers(community) || nodes.hasFormerLabel(index)) {
            return false;
        }
        if (!nodes.isDescribed(index)) {
            return true;
        }
        boolean current = nodes.level(index) == result.levels().level(community)
                && Arrays.equals(nodes.endedMembers(index), endedMembers.apply(result.id(community)));
        for (OptionalProperty detail : OptionalProperty.values()) {
            int mark = nodes.mark(index, detail);
            current &= staysAsItIs(community, detail, mark)
                    || mark == WrittenRecord.markOf(value(transaction, community, detail));
        }
        return current;
    }

    private boolean staysAsItIs(int community, OptionalProperty detail, int mark) {
        return mark == USERS || (detail == OptionalProperty.UPDATED && mark != ABSENT && !hasOtherMembers(community));
    }

    private @Nullable Object value(Transaction transaction, int community, OptionalProperty detail) {
        if (details.barred().contains(detail)) {
            return null;
        }
        return switch (detail) {
            case LEVEL -> Long.valueOf(result.levels().level(community));
            case UPDATED -> hasOtherMembers(community) ? details.now() : details.before();
            case CAPTION -> details.captions().of(transaction, community);
        };
    }

    private void write(IntVector communities, Batches batches) {
        batches.write(communities.intSize(), (transaction, i, tally) -> {
            int community = communities.get(i);
            if (index(community) >= 0) {
                Entities.unlessDeleted(() -> rewrite(transaction, community, tally));
                return;
            }
            Node node = nodes.create(
                    transaction, result.id(community), result.levels().size(community));
            describe(transaction, WrittenRecord.ofNew(node), community, tally);
            // A retry overwrites the id of the node that was rolled back.
            nodeIds.set(community, Entities.id(node));
        });
    }

    /** Looks again under the lock, since a user may have set a detail after it was read. */
    private void rewrite(Transaction transaction, int community, WriteCounts tally) {
        Node node = Entities.node(transaction, nodeIdOf(community));
        transaction.acquireWriteLock(node);
        nodes.resize(node, result.levels().size(community));
        describe(transaction, WrittenRecord.of(node), community, tally);
    }

    private void describe(Transaction transaction, WrittenRecord description, int community, WriteCounts tally) {
        for (OptionalProperty detail : OptionalProperty.values()) {
            int mark = description.mark(detail);
            if (!staysAsItIs(community, detail, mark)) {
                description.set(detail, value(transaction, community, detail));
            } else if (mark == USERS && detail != OptionalProperty.CAPTION) {
                tally.add(Event.DETAIL_KEPT);
            }
        }
        description.setPlace(result.levels().level(community), endedMembers.apply(result.id(community)));
        description.save();
    }
}
