package org.neo4jitem.store.format;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.result.Digest;
import org.neo4jitem.store.result.Fingerprint;
import org.neo4jitem.store.result.IdPool;
import org.neo4jitem.store.result.MembershipProperty;
import org.neo4jitem.store.result.NewResult;

/**
 * What the run node says of one stored result. docs/storage.md lists the properties for users, and these are the rest:
 *
 * <ul>
 *   <li>{@code nodeId} is the node's own internal id, or -1 during a write that found the nodes to have new ids.
 *   <li>{@code plannedCover} is a hash of the communities while a write is unfinished, and then the {@link
 *       Fingerprint}. That is absent without refinement and above level 0.
 *   <li>{@code plannedIds} holds the ids that an unfinished write chose, and then the {@link Digest}.
 *   <li>{@code plannedWarmStart} is there only while a warm start's write is unfinished.
 *   <li>{@code ledger0}, {@code ledger1} and so on are the pages of the {@link Ledger}.
 * </ul>
 */
public class RunRecord {
    public static final String NAME = "name";

    private static final long FIRST_FORMAT = 1;
    private static final long SECOND_FORMAT = 2;
    private static final long FOURTH_FORMAT = 4;
    public static final String FORMAT = "formatVersion";
    public static final String STATUS = "status";
    public static final String UPDATED = "updatedAt";
    public static final String CONFIGURATION = "configuration";
    public static final String NODE_ID = "nodeId";
    public static final String NEXT_ID = "nextCommunityId";
    private static final String PLANNED_COVER = "plannedCover";
    private static final String PLANNED_IDS = "plannedIds";
    private static final String LOWEST_LEVEL = "lowestLevel";
    private static final String CONTINUING = "plannedWarmStart";
    private static final String MEMBERSHIP_KEYS = "membershipProperties";
    private static final Set<String> KEYS = Set.of(
            NAME,
            FORMAT,
            STATUS,
            UPDATED,
            CONFIGURATION,
            NODE_ID,
            NEXT_ID,
            PLANNED_COVER,
            PLANNED_IDS,
            LOWEST_LEVEL,
            CONTINUING,
            MEMBERSHIP_KEYS);

    private final PropertyMap properties;
    private final long id;
    private final Supplier<String> elementId;
    private final String name;
    private final @Nullable Object format;
    private final StorageNames places;
    private final boolean moved;

    public RunRecord(PropertyMap properties, long id, Supplier<String> elementId) {
        this.properties = properties;
        this.id = id;
        this.elementId = elementId;
        this.name = Objects.toString(properties.get(NAME), "");
        this.format = properties.get(FORMAT);
        this.places = StorageNames.of(StorageNames.KEYS.stream()
                .map(key -> properties.get(key) instanceof String[] names ? List.of(names) : List.<String>of())
                .toList());
        this.moved = !Long.valueOf(id).equals(properties.get(NODE_ID));
    }

    /** The run node of a name; of several, the one that is not a copy. Refuses a format that it does not know. */
    public static <R extends RunRecord> Optional<R> choose(List<R> all, String name) {
        List<R> named = all.stream().filter(run -> run.name().equals(name)).toList();
        named.forEach(RunRecord::requireKnownFormat);
        return named.stream().min(Comparator.comparing(RunRecord::isMoved).thenComparingLong(RunRecord::id));
    }

    /** Gives a new node what makes it a run node. */
    public static void initialise(PropertyMap properties, long id, String name) {
        properties.set(NAME, name);
        properties.set(FORMAT, FIRST_FORMAT);
        properties.set(NODE_ID, id);
    }

    public static IllegalStateException deletedDuringWrite(String name) {
        return new IllegalStateException(
                "The ItemRun node of '" + name + "' was deleted while the result was being written. Repeat the call.");
    }

    /** Whether a property of a run node grows with the graph. */
    public static boolean isLarge(String key) {
        return key.equals(PLANNED_IDS) || Ledger.isKey(key);
    }

    /** Whether a property of a run node is one that results write. */
    public static boolean isOwnKey(String key) {
        return KEYS.contains(key) || StorageNames.KEYS.contains(key) || Ledger.isKey(key);
    }

    public PropertyMap properties() {
        return properties;
    }

    public long id() {
        return id;
    }

    /** Whether an ItemRun node has no format version, and so is a user's own. */
    public boolean isForeign() {
        return format == null;
    }

    public String name() {
        return name;
    }

    public StorageNames places() {
        return places;
    }

    /** Whether the node has another id than it was given, as after an export and import. So have the others, then. */
    public boolean isMoved() {
        return moved;
    }

    /** The ledger's mark for this node itself. Its element id names the database, so a copy has another. */
    public long ownMark() {
        return Ledger.mark(id(), elementId.get(), 0);
    }

    /** Notes, until the write is complete, that the other nodes have new ids although this one has not. */
    public void noteMoved() {
        properties.set(NODE_ID, -1L);
    }

    public boolean isComplete() {
        return "complete".equals(properties.get(STATUS));
    }

    public String configuration() {
        return Objects.toString(properties.get(CONFIGURATION), "");
    }

    public Optional<ZonedDateTime> updatedAt() {
        return properties.get(UPDATED) instanceof ZonedDateTime time ? Optional.of(time) : Optional.empty();
    }

    public int lowestLevel() {
        return properties.get(LOWEST_LEVEL) instanceof Long level ? level.intValue() : 0;
    }

    /** Which properties of its memberships are this result's, and not a user's. */
    public Set<MembershipProperty> membershipProperties() {
        List<String> keys = properties.get(MEMBERSHIP_KEYS) instanceof String[] names ? List.of(names) : List.of();
        Set<MembershipProperty> listed = EnumSet.allOf(MembershipProperty.class);
        listed.removeIf(property -> !keys.contains(property.key()));
        return listed;
    }

    /** Whether the {@link Ledger} lists the membership relationships, as it does from format 4 on. */
    public boolean listsRelationships() {
        return formatVersion() >= FOURTH_FORMAT;
    }

    /** Whether the unfinished write is a warm start's. */
    public boolean isContinuing() {
        return properties.get(CONTINUING) != null;
    }

    /** The {@link Fingerprint} of a complete result. */
    public OptionalLong fingerprint() {
        return isComplete() ? plannedCover() : OptionalLong.empty();
    }

    /** Whether a complete result has another fingerprint than this. To have none is no reason for a write. */
    public boolean contradicts(OptionalLong fingerprint) {
        return properties.get(PLANNED_COVER) != null
                && fingerprint.isPresent()
                && !plannedCover().equals(fingerprint);
    }

    /** The {@link Digest} of a complete result, unless the ids that it goes by have changed. */
    public Optional<int[]> digest() {
        return isComplete() && !moved ? plannedIds() : Optional.empty();
    }

    /** One more than the highest community id that this name has ever used. */
    public long nextCommunityId() {
        return properties.get(NEXT_ID) instanceof Long next ? next : 0;
    }

    /** The ids that an unfinished write chose. */
    public Optional<IdPool.Plan> plan() {
        return plannedIds()
                .filter(ids -> !isComplete() && plannedCover().isPresent())
                .map(ids -> new IdPool.Plan(plannedCover().getAsLong(), ids));
    }

    /** Notes what is about to be written, so that a rerun after a failure gives out the same ids. */
    public void plan(NewResult found, WriteAs form, long coverFingerprint, int[] ids) {
        long next = nextCommunityId();
        for (int id : ids) {
            next = Math.max(next, id + 1L);
        }
        properties.set(CONFIGURATION, found.configuration());
        properties.set(NEXT_ID, next);
        properties.set(PLANNED_COVER, coverFingerprint);
        properties.set(PLANNED_IDS, ids);
        properties.set(LOWEST_LEVEL, found.level() > 0 ? Long.valueOf(found.level()) : null);
        properties.set(CONTINUING, found.warm() ? Boolean.TRUE : null);
        Set<MembershipProperty> oldAndNew = membershipProperties();
        oldAndNew.addAll(membershipProperties(found, form));
        list(oldAndNew);
        requireFormat(neededFormat(form));
    }

    /** Says that changes follow, and where. The ledger must by now list the relationships that are there. */
    public void begin(StorageNames places, ZonedDateTime now) {
        properties.set(STATUS, "writing");
        properties.set(UPDATED, now);
        properties.set(CONTINUING, null);
        list(places);
        requireFormat(places.communityLabels().isEmpty() ? FIRST_FORMAT : FOURTH_FORMAT);
    }

    /** The fingerprint and the digest go under keys of format 1, which any version removes when it writes or clears. */
    public void complete(
            StorageNames places, NewResult found, WriteAs form, OptionalLong fingerprint, Optional<int[]> digest) {
        list(places);
        list(membershipProperties(found, form));
        properties.set(PLANNED_COVER, fingerprint.isPresent() ? Long.valueOf(fingerprint.getAsLong()) : null);
        properties.set(CONTINUING, null);
        properties.set(FORMAT, neededFormat(form));
        properties.set(PLANNED_IDS, digest.orElse(null));
        properties.set(NODE_ID, id());
        properties.set(STATUS, "complete");
    }

    /** A plugin that knows only an earlier format would take what a later one adds for a user's. */
    private long neededFormat(WriteAs form) {
        if (form == WriteAs.RELATIONSHIPS) {
            return FOURTH_FORMAT;
        }
        return lowestLevel() > 0 || isContinuing() ? SECOND_FORMAT : FIRST_FORMAT;
    }

    private void requireFormat(long least) {
        if (formatVersion() < least) {
            properties.set(FORMAT, least);
        }
    }

    private double formatVersion() {
        return properties.get(FORMAT) instanceof Number number ? number.doubleValue() : 0;
    }

    private static Set<MembershipProperty> membershipProperties(NewResult found, WriteAs form) {
        return form == WriteAs.RELATIONSHIPS
                ? found.details().membershipProperties().keySet()
                : Set.of();
    }

    private void list(Set<MembershipProperty> written) {
        String[] keys = written.stream().sorted().map(MembershipProperty::key).toArray(String[]::new);
        properties.set(MEMBERSHIP_KEYS, keys.length == 0 ? null : keys);
    }

    final void requireKnownFormat() {
        double version = format instanceof Number number ? number.doubleValue() : 0;
        if (version < FIRST_FORMAT || version > FOURTH_FORMAT || version != Math.rint(version)) {
            throw new IllegalStateException("The result '" + name + "' is stored in format " + format
                    + ", and this version of the plugin knows only formats " + FIRST_FORMAT + " to " + FOURTH_FORMAT
                    + ". Nothing was changed. Install a newer version, or choose another name.");
        }
    }

    private OptionalLong plannedCover() {
        return properties.get(PLANNED_COVER) instanceof Long hash ? OptionalLong.of(hash) : OptionalLong.empty();
    }

    private void list(StorageNames places) {
        for (int i = 0; i < StorageNames.KEYS.size(); i++) {
            List<String> names = places.lists().get(i);
            properties.set(StorageNames.KEYS.get(i), names.isEmpty() ? null : names.toArray(String[]::new));
        }
    }

    /** Over Bolt every whole number is a long. */
    private Optional<int[]> plannedIds() {
        Object value = properties.get(PLANNED_IDS);
        if (value instanceof long[] wide) {
            return Optional.of(Arrays.stream(wide).mapToInt(each -> (int) each).toArray());
        }
        return value instanceof int[] ids ? Optional.of(ids) : Optional.empty();
    }
}
