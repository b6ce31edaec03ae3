package org.neo4jitem.store.format;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.StoredContent;
import org.neo4jitem.store.result.StoredMemberships;

/**
 * The membership relationships into one name's community nodes, as they were just read: about 40 off-heap bytes each. A
 * relationship there is a membership if it has a membership type and a strength; any other is a user's own.
 */
public final class StoredRelationships implements StoredContent {
    public static final String STRENGTH = "strength";
    /** The code of a property that a user has set. */
    static final int USERS = -2;

    private static final int ANNOTATED = 1;
    private static final int FORMER_TYPE = 2;

    private final StoredCommunities communities;
    private final StoredMemberships memberships;
    private final LongVector relationshipIds;
    private final LongVector strengths;
    private final IntVector flags;
    private final Set<MembershipProperty> own;
    private final Map<MembershipProperty, IntVector> codes = new EnumMap<>(MembershipProperty.class);

    /** Without a run node to list the result's properties, any value that a result could have written counts as its. */
    public StoredRelationships(StoredCommunities communities, Optional<? extends RunRecord> run, Arena arena) {
        this.own = run.isPresent() ? run.get().membershipProperties() : EnumSet.allOf(MembershipProperty.class);
        for (MembershipProperty property : MembershipProperty.values()) {
            codes.put(property, new IntVector(arena));
        }
        this.communities = communities;
        this.memberships = new StoredMemberships(arena);
        this.relationshipIds = new LongVector(arena);
        this.strengths = new LongVector(arena);
        this.flags = new IntVector(arena);
    }

    /** Takes in a relationship of a membership type, which may be one that the result is leaving. For any thread. */
    public synchronized void add(
            long nodeId, int communityId, long relationshipId, Map<String, Object> properties, boolean formerType) {
        if (properties.get(STRENGTH) instanceof Double strength) {
            memberships.add(nodeId, communityId);
            relationshipIds.add(relationshipId);
            strengths.add(Double.doubleToRawLongBits(strength));
            flags.add((formerType ? FORMER_TYPE : 0) | (isBare(properties) ? 0 : ANNOTATED));
            codes.forEach((property, column) -> column.add(code(property, properties)));
        }
    }

    /** The keys that this result writes on a membership. */
    public List<String> keys() {
        return Stream.concat(Stream.of(STRENGTH), own.stream().map(MembershipProperty::key))
                .toList();
    }

    /** Whether they were stored before format 3, and so without {@code links}. */
    boolean isOlder() {
        return !own.contains(MembershipProperty.LINKS);
    }

    /** Whether a membership has no property of a user's. */
    public boolean isBare(Map<String, Object> properties) {
        int written = 1;
        for (MembershipProperty property : own) {
            written += code(property, properties) >= 0 ? 1 : 0;
        }
        return properties.size() <= written;
    }

    /** A value's code, {@link MembershipProperty#NONE} or {@link #USERS}. */
    int code(MembershipProperty property, int entry) {
        return Objects.requireNonNull(codes.get(property)).get(entry);
    }

    private int code(MembershipProperty property, Map<String, Object> properties) {
        Object value = properties.get(property.key());
        int code = own.contains(property) ? property.code(value) : MembershipProperty.NONE;
        return value != null && code == MembershipProperty.NONE ? USERS : code;
    }

    @Override
    public boolean describeTo(Communities listener) {
        for (int index = 0; index < communities.count(); index++) {
            communities.describe(index, listener);
        }
        return true;
    }

    @Override
    public void addIdsWithoutMembers(IntSet ids) {
        communities.addIds(ids);
    }

    @Override
    public boolean hasEnded(int entry) {
        if (!isAnnotated(entry)) {
            return false;
        }
        int index = communities.indexOf(memberships.communityId(entry));
        return communities.size(index) == 0
                || Arrays.binarySearch(communities.endedMembers(index), memberships.nodeId(entry)) >= 0;
    }

    @Override
    public StoredMemberships stored() {
        return memberships;
    }

    public long relationshipId(int entry) {
        return relationshipIds.get(entry);
    }

    double strength(int entry) {
        return Double.longBitsToDouble(strengths.get(entry));
    }

    @Override
    public boolean isAnnotated(int entry) {
        return (flags.get(entry) & ANNOTATED) != 0;
    }

    boolean hasFormerType(int entry) {
        return (flags.get(entry) & FORMER_TYPE) != 0;
    }
}
