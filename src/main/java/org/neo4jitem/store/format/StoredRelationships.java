package org.neo4jitem.store.format;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.IntVector;
import org.neo4jitem.collect.LongVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.result.StoredContent;
import org.neo4jitem.result.StoredMemberships;

/**
 * The membership relationships into one name's community nodes, as they were just read: 36 off-heap bytes each. A
 * relationship there is a membership if it has a membership type and a strength; any other is a user's own.
 */
@Internal
public final class StoredRelationships implements StoredContent {
    public static final String STRENGTH = "strength";
    /** The properties that results write on a membership. Any other is a user's. */
    public static final Set<String> KEYS = Set.of(STRENGTH);

    private static final int ANNOTATED = 1;
    private static final int FORMER_TYPE = 2;

    private final StoredCommunities communities;
    private final StoredMemberships memberships;
    private final LongVector relationshipIds;
    private final LongVector strengths;
    private final IntVector flags;

    public StoredRelationships(StoredCommunities communities, Arena arena) {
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
            flags.add((formerType ? FORMER_TYPE : 0) | (KEYS.containsAll(properties.keySet()) ? 0 : ANNOTATED));
        }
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
