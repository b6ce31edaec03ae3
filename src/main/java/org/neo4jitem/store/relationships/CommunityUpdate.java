package org.neo4jitem.store.relationships;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.store.format.CommunityRecord;
import org.neo4jitem.store.format.OptionalProperty;
import org.neo4jitem.store.format.Update;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.NumberedResult;

/** Gives each community of a result a node with the right label, size and optional properties. */
public final class CommunityUpdate {
    private final RelationshipTransport transport;
    private final StoredCommunities nodes;
    private final NumberedResult result;
    private final Details details;
    private final MembershipDifference memberships;
    private final LongArray nodeIds;
    private final Arena arena;

    /**
     * Where the properties of community nodes come from.
     *
     * @param changed tells the communities that have other members now
     * @param before the time for a node that has none although its members stay
     * @param barred those that a constraint stands against
     */
    public record Details(
            String name,
            IntPredicate changed,
            ZonedDateTime now,
            ZonedDateTime before,
            Captions captions,
            Set<OptionalProperty> barred) {}

    /** @param nodeIds gets the node of each community, once it has one */
    CommunityUpdate(
            RelationshipTransport transport,
            StoredCommunities nodes,
            NumberedResult result,
            Details details,
            MembershipDifference memberships,
            LongArray nodeIds,
            Arena arena) {
        this.transport = transport;
        this.nodes = nodes;
        this.result = result;
        this.details = details;
        this.memberships = memberships;
        this.nodeIds = nodeIds;
        this.arena = arena;
    }

    Update plan() {
        int count = result.levels().communityCount();
        Bits current = new Bits(count, arena);
        transport.readNames(count, (names, community) -> {
            if (isCurrent(names, community)) {
                current.addAtomically(community);
            }
        });
        IntVector missing = new IntVector(arena);
        IntVector outdatedIds = new IntVector(arena);
        long size = 0;
        for (int community = 0; community < count; community++) {
            int index = index(community);
            nodeIds.set(community, nodes.nodeOfId(result.id(community)));
            size += current.contains(community) ? 0 : 1;
            // A node of an earlier format is brought up to date, but is no reason for a write.
            if (index < 0) {
                missing.add(community);
            } else if (!current.contains(community) || !nodes.isDescribed(index) || memberships.isOlder()) {
                outdatedIds.add(result.id(community));
            }
        }
        return new Update(size, () -> {
            transport.createNodes(missing, nodeIds, (at, node, counts) -> {
                node.properties().set(StoredCommunities.RUN, details.name());
                node.properties().set(StoredCommunities.ID, (long) result.id(missing.get(at)));
                describe(node, missing.get(at), counts);
            });
            transport.editNodes(outdatedIds, nodes::nodeOfId, (at, node, counts) -> {
                node.relabel();
                describe(node, result.community(outdatedIds.get(at)), counts);
            });
        });
    }

    /** Corrects the sizes for members that were deleted before their memberships were written. */
    void correctSizes(Int2IntMap lost) {
        IntVector ids = new IntVector(arena);
        lost.keySet().forEach(community -> ids.add(result.id(community)));
        transport.editNodes(ids, id -> nodeIds.get(result.community(id)), (at, node, counts) -> {
            int community = result.community(ids.get(at));
            node.properties().set(StoredCommunities.SIZE, (long) result.levels().size(community) - lost.get(community));
        });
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

    /** Whether a community has a node that needs no change, but for what an earlier format lacks. */
    private boolean isCurrent(Captions.Names names, int community) {
        int index = index(community);
        if (hasOtherMembers(community) || nodes.hasFormerLabel(index)) {
            return false;
        }
        if (!nodes.isDescribed(index)) {
            return true;
        }
        boolean current = nodes.level(index) == result.levels().level(community)
                && Arrays.equals(nodes.endedMembers(index), memberships.endedMembers(result.id(community)));
        for (OptionalProperty detail : OptionalProperty.values()) {
            int mark = nodes.mark(index, detail);
            current &= (detail == OptionalProperty.CAPTION && memberships.isOlder())
                    || staysAsItIs(community, detail, mark)
                    || mark == CommunityRecord.markOf(value(names, community, detail));
        }
        return current;
    }

    private boolean staysAsItIs(int community, OptionalProperty detail, int mark) {
        return mark == CommunityRecord.USERS
                || (detail == OptionalProperty.UPDATED
                        && mark != CommunityRecord.ABSENT
                        && !hasOtherMembers(community));
    }

    private @Nullable Object value(Captions.Names names, int community, OptionalProperty detail) {
        if (details.barred().contains(detail)) {
            return null;
        }
        return switch (detail) {
            case LEVEL -> Long.valueOf(result.levels().level(community));
            case UPDATED -> hasOtherMembers(community) ? details.now() : details.before();
            case CAPTION -> details.captions().of(names, community);
            case SEED_VALUE -> details.captions().seedValue(community);
        };
    }

    /** Looks again under the lock, since a user may have set a property after it was read. */
    private void describe(CommunityNode.Locked node, int community, WriteCounts counts) {
        CommunityRecord record = node.record();
        node.properties().set(StoredCommunities.SIZE, (long) result.levels().size(community));
        for (OptionalProperty detail : OptionalProperty.values()) {
            int mark = record.mark(detail);
            if (!staysAsItIs(community, detail, mark)) {
                record.set(detail, value(node.names(), community, detail));
            } else if (mark == CommunityRecord.USERS
                    && detail != OptionalProperty.CAPTION
                    && value(node.names(), community, detail) != null) {
                counts.add(Event.DETAIL_KEPT);
            }
        }
        record.setPlace(result.levels().level(community), memberships.endedMembers(result.id(community)));
        record.save();
    }
}
