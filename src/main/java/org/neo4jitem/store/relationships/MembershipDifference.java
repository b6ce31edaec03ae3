package org.neo4jitem.store.relationships;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongAVLTreeSet;
import it.unimi.dsi.fastutil.longs.LongSortedSet;
import it.unimi.dsi.fastutil.longs.LongSortedSets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongToIntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.StoredMemberships;

/**
 * The membership relationships to create, to give other properties, and to delete. A user's relationship is never
 * changed or deleted. Where it joins a member to its community, it stands in for the plugin's.
 */
public final class MembershipDifference {
    private static final List<MembershipProperty> PROPERTIES = List.of(MembershipProperty.values());
    private static final int NONE = MembershipProperty.NONE;

    private final StoredRelationships relationships;
    private final Map<MembershipProperty, LongToIntFunction> wanted;
    private final StoredMemberships stored;
    private final NumberedResult result;
    private final Cover cover;
    private final Bits present;
    private final IntVector missingCommunities;
    private final IntVector missingNodes;
    private final IntVector changed;

    private final IntVector stale;
    private final IntVector staying;
    private final IntSet idsLosingMembers = new IntOpenHashSet();
    private final Int2ObjectMap<LongSortedSet> endedOfId = new Int2ObjectOpenHashMap<>();

    private final WriteCounts kept = new WriteCounts();
    private int onlyOlder;

    /** The stored entries must have been located. */
    MembershipDifference(StoredRelationships relationships, NumberedResult result, Arena arena, Workers workers) {
        this.relationships = relationships;
        this.stored = relationships.stored();
        this.missingCommunities = new IntVector(arena);
        this.missingNodes = new IntVector(arena);
        this.changed = new IntVector(arena);

        this.stale = new IntVector(arena);
        this.staying = new IntVector(arena);
        this.result = result;
        this.cover = result.cover();
        this.wanted = result.details().membershipProperties();
        this.present = new Bits(Math.toIntExact(cover.membershipCount()), arena);
        // Of several relationships for one membership, the one with the least of a user's stands for it.
        classifyAll(workers, entry -> !relationships.isHeld(entry));
        classifyAll(workers, entry -> relationships.isClaimed(entry) && relationships.isAnnotated(entry));
        classifyAll(workers, entry -> !relationships.isClaimed(entry));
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

    /** How many are to be created or changed. To lack only what format 3 adds is no reason for a write. */
    long missingOrOutdated() {
        return missingNodes.size() + changed.size() - onlyOlder;
    }

    public int missingCount() {
        return missingNodes.intSize();
    }

    public int missingNode(int index) {
        return missingNodes.get(index);
    }

    public int missingCommunity(int index) {
        return missingCommunities.get(index);
    }

    public Map<String, @Nullable Object> propertiesOfMissing(int index) {
        return properties(cover.membershipOf(missingNode(index), missingCommunity(index)), property -> NONE);
    }

    /** The stored entries that need other properties. */
    IntVector changed() {
        return changed;
    }

    /** Whether the result was stored before format 3, and is to be in that. */
    boolean isOlder() {
        return relationships.isOlder() && wanted.containsKey(MembershipProperty.LINKS);
    }

    Map<String, @Nullable Object> propertiesOfChanged(int entry) {
        return properties(stored.membershipIn(result, entry), property -> relationships.code(property, entry));
    }

    /** The stored entries to delete. */
    IntVector stale() {
        return stale;
    }

    /** Counts the relationships that stay for a user's sake. */
    WriteCounts kept() {
        return kept;
    }

    /** Adds the {@link Ledger}'s marks for the plugin's relationships, as they are once the difference is written. */
    void addMarks(LongVector marks, Workers workers) {
        StoppableLoops.forEach(missingCount(), workers, index -> {
            long membership = cover.membershipOf(missingNode(index), missingCommunity(index));
            marks.add(mark(missingNode(index), membership, property -> NONE));
        });
        StoppableLoops.forEach(changed.intSize(), workers, index -> {
            int entry = changed.get(index);
            marks.add(mark(
                    stored.node(entry),
                    stored.membershipIn(result, entry),
                    property -> relationships.code(property, entry)));
        });
        StoppableLoops.forEach(staying.intSize(), workers, index -> marks.add(relationships.mark(staying.get(index))));
    }

    IntSet idsLosingMembers() {
        return idsLosingMembers;
    }

    /** The former members of a community whose relationships stay. */
    long[] endedMembers(int id) {
        return endedOfId.getOrDefault(id, LongSortedSets.EMPTY_SET).toLongArray();
    }

    /** What is to be set on a membership's relationship, given the codes that it has; null removes a property. */
    private Map<String, @Nullable Object> properties(long membership, ToIntFunction<MembershipProperty> present) {
        Map<String, @Nullable Object> properties = new HashMap<>();
        properties.put(StoredRelationships.STRENGTH, cover.strength(membership));
        for (MembershipProperty property : PROPERTIES) {
            if (differs(property, membership, present.applyAsInt(property))) {
                properties.put(property.key(), property.value(code(property, membership)));
            }
        }
        return properties;
    }

    /** The mark of a membership's relationship once its {@link #properties} are set. */
    private long mark(int node, long membership, ToIntFunction<MembershipProperty> present) {
        return StoredRelationships.mark(
                result.nodeId(node),
                relationships.places().membershipTypes().get(0),
                result.id(cover.community(membership)),
                cover.strength(membership),
                property -> differs(property, membership, present.applyAsInt(property))
                        ? code(property, membership)
                        : present.applyAsInt(property));
    }

    private int code(MembershipProperty property, long membership) {
        LongToIntFunction codes = wanted.get(property);
        return codes == null ? NONE : codes.applyAsInt(membership);
    }

    private boolean differs(MembershipProperty property, long membership, int present) {
        int code = code(property, membership);
        boolean stays = present == StoredRelationships.USERS
                || (present != NONE && code != NONE && result.details().defersToStored());
        return present != code && !stays;
    }

    private boolean isOutdated(int entry, long membership) {
        boolean outdated = !(Math.abs(relationships.strength(entry) - cover.strength(membership)) <= result.margin());
        for (MembershipProperty property : PROPERTIES) {
            outdated |= !(property == MembershipProperty.LINKS && isOlder())
                    && differs(property, membership, relationships.code(property, entry));
        }
        return outdated;
    }

    private void classifyAll(Workers workers, IntPredicate chosen) {
        StoppableLoops.forEach(stored.size(), workers, entry -> {
            if (chosen.test(entry)) {
                classify(entry);
            }
        });
    }

    private void classify(int entry) {
        long membership = stored.membershipIn(result, entry);
        boolean needed = membership >= 0 && !relationships.hasFormerType(entry);
        boolean duplicate = needed && present.contains((int) membership);
        if (needed) {
            present.add((int) membership);
        }
        if (membership < 0 && relationships.isHeld(entry)) {
            endedOfId
                    .computeIfAbsent(stored.communityId(entry), id -> new LongAVLTreeSet())
                    .add(stored.nodeId(entry));
        }
        if (duplicate || !relationships.isClaimed(entry)) {
            kept.add(Event.RELATIONSHIP_KEPT);
        } else if (needed) {
            boolean outdated = isOutdated(entry, membership);
            (outdated || isOlder() ? changed : staying).add(entry);
            onlyOlder += !outdated && isOlder() ? 1 : 0;
        } else if (relationships.isAnnotated(entry)) {
            kept.add(Event.ANNOTATED_KEPT);
            staying.add(entry);
        } else {
            stale.add(entry);
            idsLosingMembers.add(stored.communityId(entry));
        }
    }
}
