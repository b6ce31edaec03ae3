package org.neo4jitem.store.format;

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
import java.util.function.LongToIntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.StoredMemberships;

/** The membership relationships to create, to give other properties, and to delete. */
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
    private final IntVector older;
    private final IntVector stale;
    private final IntSet idsLosingMembers = new IntOpenHashSet();
    private final Int2ObjectMap<LongSortedSet> endedOfId = new Int2ObjectOpenHashMap<>();
    private int annotatedStale;

    /** The stored entries must have been located. */
    public MembershipDifference(
            StoredRelationships relationships, NumberedResult result, Arena arena, Workers workers) {
        this.relationships = relationships;
        this.stored = relationships.stored();
        this.missingCommunities = new IntVector(arena);
        this.missingNodes = new IntVector(arena);
        this.changed = new IntVector(arena);
        this.older = new IntVector(arena);
        this.stale = new IntVector(arena);
        this.result = result;
        this.cover = result.cover();
        this.wanted = result.particulars().membershipProperties();
        this.present = new Bits(Math.toIntExact(cover.membershipCount()), arena);
        // Of two relationships for one membership, the one without a user's properties is the plugin's.
        for (boolean annotated : new boolean[] {false, true}) {
            StoppableLoops.forEach(stored.size(), workers, entry -> {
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

    public long size() {
        return missingNodes.size() + changed.size() + stale.size();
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
    public IntVector changed() {
        return changed;
    }

    /** Counts among the {@link #changed} those that only lack what format 3 adds, which is no reason for a write. */
    public void includeOlder() {
        for (long at = 0; at < older.size(); at++) {
            changed.add(older.get(at));
        }
        older.clear();
    }

    /** Whether the result was stored before format 3, and is to be in that. */
    boolean isOlder() {
        return relationships.isOlder() && wanted.containsKey(MembershipProperty.LINKS);
    }

    public Map<String, @Nullable Object> propertiesOfChanged(int entry) {
        return properties(stored.membershipIn(result, entry), property -> relationships.code(property, entry));
    }

    /** The stored entries to delete. */
    public IntVector stale() {
        return stale;
    }

    /** How many would be deleted, but for a user's properties. */
    public int annotatedStale() {
        return annotatedStale;
    }

    public IntSet idsLosingMembers() {
        return idsLosingMembers;
    }

    /** The former members of a community whose relationships stay. */
    public long[] endedMembers(int id) {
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

    private int code(MembershipProperty property, long membership) {
        LongToIntFunction codes = wanted.get(property);
        return codes == null ? NONE : codes.applyAsInt(membership);
    }

    private boolean differs(MembershipProperty property, long membership, int present) {
        int code = code(property, membership);
        boolean stays = present == StoredRelationships.USERS
                || (present != NONE && code != NONE && result.particulars().defersToStored());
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

    private void classify(int entry) {
        long membership = relationships.hasFormerType(entry) ? -1 : stored.membershipIn(result, entry);
        if (membership >= 0 && !present.contains((int) membership)) {
            present.add((int) membership);
            if (isOutdated(entry, membership)) {
                changed.add(entry);
            } else if (isOlder()) {
                older.add(entry);
            }
        } else if (relationships.isAnnotated(entry)) {
            annotatedStale++;
            if (stored.membershipIn(result, entry) < 0) {
                endedOfId
                        .computeIfAbsent(stored.communityId(entry), id -> new LongAVLTreeSet())
                        .add(stored.nodeId(entry));
            }
        } else {
            stale.add(entry);
            idsLosingMembers.add(stored.communityId(entry));
        }
    }
}
