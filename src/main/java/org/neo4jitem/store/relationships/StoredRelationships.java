package org.neo4jitem.store.relationships;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.StoredContent;
import org.neo4jitem.store.result.StoredLevels;
import org.neo4jitem.store.result.StoredMemberships;

/**
 * The relationships into one name's community nodes that have a membership type and a float strength, as they were just
 * read: about 50 off-heap bytes each. Any other relationship is a user's own. So is one of these, unless it is claimed.
 */
public final class StoredRelationships implements StoredContent {
    public static final String STRENGTH = "strength";

    /** The code of a property that a user has set. */
    static final int USERS = -2;

    private static final int ANNOTATED = 1;
    private static final int CLAIMED = 2;

    /** The position of an entry's type among the types stands above its flags. */
    private static final int TYPE_SHIFT = 2;

    private final StorageNames places;
    private final StoredCommunities communities;
    private final StoredMemberships memberships;
    private final LongVector relationshipIds;
    private final LongVector strengths;
    private final IntArray flags;
    private final Set<MembershipProperty> own;
    private final Map<MembershipProperty, IntVector> codes = new EnumMap<>(MembershipProperty.class);

    /** Without a run node to list the result's properties, any value that a result could have written counts as its. */
    public StoredRelationships(StorageNames places, Optional<RunRecord> run, Arena arena) {
        this.places = places;
        this.own = run.isPresent() ? run.get().membershipProperties() : EnumSet.allOf(MembershipProperty.class);
        for (MembershipProperty property : MembershipProperty.values()) {
            codes.put(property, new IntVector(arena));
        }
        this.communities = new StoredCommunities(places.communityLabels(), arena);
        this.memberships = new StoredMemberships(arena);
        this.relationshipIds = new LongVector(arena);
        this.strengths = new LongVector(arena);
        this.flags = arena.ints(0);
    }

    /** Takes in a relationship of any of the membership types. For any thread. */
    public synchronized void add(
            long nodeId, int communityId, long relationshipId, String type, Map<String, Object> properties) {
        if (properties.get(STRENGTH) instanceof Double strength) {
            int entry = size();
            memberships.add(nodeId, communityId);
            relationshipIds.add(relationshipId);
            strengths.add(Double.doubleToRawLongBits(strength));
            flags.ensureLength(size());
            flags.set(
                    entry, places.membershipTypes().indexOf(type) << TYPE_SHIFT | (isBare(properties) ? 0 : ANNOTATED));
            codes.forEach((property, column) -> column.add(code(property, properties)));
        }
    }

    public StorageNames places() {
        return places;
    }

    public StoredCommunities communities() {
        return communities;
    }

    int size() {
        return memberships.size();
    }

    /** The {@link Ledger}'s mark for each entry. */
    public LongVector marks(Arena arena, Workers workers) {
        LongVector marks = new LongVector(arena);
        StoppableLoops.forEach(size(), workers, entry -> marks.add(mark(entry)));
        return marks;
    }

    long mark(int entry) {
        String type = places.membershipTypes().get(flags.get(entry) >>> TYPE_SHIFT);
        return mark(
                memberships.nodeId(entry),
                type,
                memberships.communityId(entry),
                strength(entry),
                property -> code(property, entry));
    }

    /** The strength counts only as a float, in case an export rounds its last digits. */
    static long mark(long nodeId, String type, int id, double strength, ToIntFunction<MembershipProperty> codes) {
        return Ledger.mark(
                nodeId,
                type,
                id,
                Float.floatToIntBits((float) strength),
                Math.max(MembershipProperty.NONE, codes.applyAsInt(MembershipProperty.ROLE)),
                Math.max(MembershipProperty.NONE, codes.applyAsInt(MembershipProperty.LINKS)));
    }

    /** Settles whether an entry is the plugin's. */
    void claim(int entry, boolean claimed) {
        flags.set(entry, (flags.get(entry) & ~CLAIMED) | (claimed ? CLAIMED : 0));
    }

    boolean isClaimed(int entry) {
        return (flags.get(entry) & CLAIMED) != 0;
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
    public boolean describeTo(StoredLevels levels) {
        for (int index = 0; index < communities.count(); index++) {
            communities.describe(index, levels);
        }
        return true;
    }

    @Override
    public void addIdsWithoutMembers(IntSet ids) {
        communities.addIds(ids);
    }

    @Override
    public boolean isHeld(int entry) {
        return isAnnotated(entry) || !isClaimed(entry);
    }

    @Override
    public boolean hasEnded(int entry) {
        return isHeld(entry) && isFormerMember(entry);
    }

    /** Whether an entry's community node says that it is no membership. */
    boolean isFormerMember(int entry) {
        int index = communityIndex(entry);
        return communities.size(index) == 0
                || Arrays.binarySearch(communities.endedMembers(index), memberships.nodeId(entry)) >= 0;
    }

    int communityIndex(int entry) {
        return communities.indexOf(memberships.communityId(entry));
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

    /** Whether an entry has a property of a user's. */
    boolean isAnnotated(int entry) {
        return (flags.get(entry) & ANNOTATED) != 0;
    }

    boolean hasFormerType(int entry) {
        return flags.get(entry) >>> TYPE_SHIFT != 0;
    }
}
