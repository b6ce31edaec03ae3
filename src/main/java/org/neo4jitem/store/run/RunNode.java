package org.neo4jitem.store.run;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.PropertyType;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.result.Digest;
import org.neo4jitem.result.Fingerprint;
import org.neo4jitem.result.IdPool;
import org.neo4jitem.result.NewResult;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.tx.Entities;

/** The node that describes one stored result, as one transaction sees it. docs/storage.md lists its properties. */
@Internal
public final class RunNode {
    public static final Label LABEL = Label.label(WriteSettings.RUN_LABEL);
    public static final String NAME = "name";

    private static final long FIRST_FORMAT = 1;
    private static final long SECOND_FORMAT = 2;
    private static final String FORMAT = "formatVersion";
    private static final String STATUS = "status";
    private static final String UPDATED = "updatedAt";
    private static final String CONFIGURATION = "configuration";
    private static final String NODE_ID = "nodeId";
    private static final String NEXT_ID = "nextCommunityId";
    private static final String PLANNED_COVER = "plannedCover";
    private static final String PLANNED_IDS = "plannedIds";
    private static final String LOWEST_LEVEL = "lowestLevel";
    private static final String CONTINUING = "plannedWarmStart";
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
            CONTINUING);

    /** The properties that every run node has from its first commit on. */
    public static final Map<String, PropertyType> TYPES_OF_KEYS = Map.of(
            NAME, PropertyType.STRING,
            FORMAT, PropertyType.INTEGER,
            STATUS, PropertyType.STRING,
            UPDATED, PropertyType.ZONED_DATETIME,
            CONFIGURATION, PropertyType.STRING,
            NODE_ID, PropertyType.INTEGER,
            NEXT_ID, PropertyType.INTEGER);

    private final Node node;
    private final String name;
    private final Object format;
    private final StorageNames places;
    private final boolean moved;

    private RunNode(Node node) {
        this.node = node;
        this.name = String.valueOf(node.getProperty(NAME, ""));
        this.format = node.getProperty(FORMAT);
        this.places = StorageNames.of(StorageNames.KEYS.stream()
                .map(key -> node.getProperty(key, "") instanceof String[] names ? List.of(names) : List.<String>of())
                .toList());
        this.moved = !node.getProperty(NODE_ID, -1L).equals(id());
    }

    /** Every run node, of any format. An ItemRun node without a format version is a user's own. */
    public static List<RunNode> all(Transaction transaction) {
        List<RunNode> runs = new ArrayList<>();
        try (ResourceIterator<Node> nodes = transaction.findNodes(LABEL)) {
            nodes.forEachRemaining(node -> read(node).ifPresent(runs::add));
        }
        return runs;
    }

    /** The run node of a name; of several, the one that is not a copy. Refuses a format that it does not know. */
    public static Optional<RunNode> find(Transaction transaction, String name) {
        List<RunNode> named =
                all(transaction).stream().filter(run -> run.name.equals(name)).toList();
        named.forEach(RunNode::requireKnownFormat);
        return named.stream().min(Comparator.comparing(RunNode::isMoved).thenComparingLong(RunNode::id));
    }

    /** The run node of a write that has begun. */
    public static RunNode get(Transaction transaction, String name) {
        return find(transaction, name)
                .orElseThrow(() -> new IllegalStateException("The ItemRun node of '" + name
                        + "' was deleted while the result was being written. Repeat the call."));
    }

    public static RunNode create(Transaction transaction, String name) {
        Node node = transaction.createNode(LABEL);
        node.setProperty(NAME, name);
        node.setProperty(FORMAT, FIRST_FORMAT);
        node.setProperty(NODE_ID, Entities.id(node));
        return new RunNode(node);
    }

    public static boolean isOne(Node node) {
        return node.hasLabel(LABEL) && node.hasProperty(FORMAT);
    }

    /** Whether a new run node of a name may get the value that another node has under a key. */
    public static boolean mayShare(Node other, String key, String name) {
        return switch (key) {
            case NAME -> name.equals(other.getProperty(NAME, null));
            case NODE_ID, UPDATED -> false;
            default -> other.hasProperty(key);
        };
    }

    public Node node() {
        return node;
    }

    public long id() {
        return Entities.id(node);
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
        return Ledger.mark(id(), node.getElementId(), 0);
    }

    /** Notes, until the write is complete, that the other nodes have new ids although this one has not. */
    public void noteMoved() {
        node.setProperty(NODE_ID, -1L);
    }

    public boolean isComplete() {
        return "complete".equals(node.getProperty(STATUS, ""));
    }

    public String configuration() {
        return String.valueOf(node.getProperty(CONFIGURATION, ""));
    }

    public Optional<ZonedDateTime> updatedAt() {
        return node.getProperty(UPDATED, "") instanceof ZonedDateTime time ? Optional.of(time) : Optional.empty();
    }

    public int lowestLevel() {
        return node.getProperty(LOWEST_LEVEL, 0L) instanceof Long level ? level.intValue() : 0;
    }

    /** Whether the unfinished write is a warm start's. */
    public boolean isContinuing() {
        return node.hasProperty(CONTINUING);
    }

    /** The {@link Fingerprint} of a complete result. */
    public OptionalLong fingerprint() {
        return isComplete() ? plannedCover() : OptionalLong.empty();
    }

    /** Whether a complete result has another fingerprint than this. To have none is no reason for a write. */
    public boolean contradicts(OptionalLong fingerprint) {
        return node.hasProperty(PLANNED_COVER)
                && fingerprint.isPresent()
                && !plannedCover().equals(fingerprint);
    }

    /** The {@link Digest} of a complete result, unless the ids that it goes by have changed. */
    public Optional<int[]> digest() {
        return isComplete() && !moved && node.getProperty(PLANNED_IDS, "") instanceof int[] table
                ? Optional.of(table)
                : Optional.empty();
    }

    /** One more than the highest community id that this name has ever used. */
    public long nextCommunityId() {
        return node.getProperty(NEXT_ID, 0L) instanceof Long next ? next : 0;
    }

    /** The ids that an unfinished write chose. */
    public Optional<IdPool.Plan> plan() {
        return !isComplete() && plannedCover().isPresent() && node.getProperty(PLANNED_IDS, "") instanceof int[] ids
                ? Optional.of(new IdPool.Plan(plannedCover().getAsLong(), ids))
                : Optional.empty();
    }

    /** Says that changes follow, and where. */
    public void begin(StorageNames places, ZonedDateTime now) {
        node.setProperty(STATUS, "writing");
        node.setProperty(UPDATED, now);
        node.removeProperty(CONTINUING);
        list(places);
    }

    /** Notes what is about to be written, so that a rerun after a failure gives out the same ids. */
    public void plan(NewResult found, WriteAs form, long coverFingerprint, int[] ids) {
        long next = nextCommunityId();
        for (int id : ids) {
            next = Math.max(next, id + 1L);
        }
        node.setProperty(CONFIGURATION, found.configuration());
        node.setProperty(NEXT_ID, next);
        node.setProperty(PLANNED_COVER, coverFingerprint);
        node.setProperty(PLANNED_IDS, ids);
        setOrRemove(LOWEST_LEVEL, found.level() > 0 ? Long.valueOf(found.level()) : null);
        setOrRemove(CONTINUING, found.warm() ? Boolean.TRUE : null);
        if (needsSecondFormat(form)) {
            node.setProperty(FORMAT, SECOND_FORMAT);
        }
    }

    /** The fingerprint and the digest go under keys of format 1, which any version removes when it writes or clears. */
    public void complete(StorageNames places, WriteAs form, OptionalLong fingerprint, Optional<int[]> digest) {
        list(places);
        setOrRemove(PLANNED_COVER, fingerprint.isPresent() ? Long.valueOf(fingerprint.getAsLong()) : null);
        node.removeProperty(CONTINUING);
        node.setProperty(FORMAT, needsSecondFormat(form) ? SECOND_FORMAT : FIRST_FORMAT);
        setOrRemove(PLANNED_IDS, digest.orElse(null));
        node.setProperty(NODE_ID, id());
        node.setProperty(STATUS, "complete");
    }

    /** Deletes the node; or, if users have attached something to it, only what the plugin put on it. */
    public boolean delete(Transaction transaction) {
        transaction.acquireWriteLock(node);
        List<String> keys = new ArrayList<>();
        node.getPropertyKeys().forEach(keys::add);
        keys.stream()
                .filter(key -> KEYS.contains(key) || StorageNames.KEYS.contains(key) || Ledger.isKey(key))
                .forEach(node::removeProperty);
        node.removeLabel(LABEL);
        boolean bare = !node.hasRelationship()
                && !node.getLabels().iterator().hasNext()
                && !node.getPropertyKeys().iterator().hasNext();
        if (bare) {
            node.delete();
        }
        return bare;
    }

    private static Optional<RunNode> read(Node node) {
        try {
            return Optional.of(new RunNode(node));
        } catch (NotFoundException deletedOrNotOurs) {
            return Optional.empty();
        }
    }

    /** A plugin that knows only format 1 would take the details of community nodes, and these keys, for a user's. */
    private boolean needsSecondFormat(WriteAs form) {
        return form == WriteAs.RELATIONSHIPS || lowestLevel() > 0 || isContinuing();
    }

    private void requireKnownFormat() {
        double version = format instanceof Number number ? number.doubleValue() : 0;
        if (version != FIRST_FORMAT && version != SECOND_FORMAT) {
            throw new IllegalStateException("The result '" + name + "' is stored in format " + format
                    + ", and this version of the plugin knows only formats " + FIRST_FORMAT + " and " + SECOND_FORMAT
                    + ". Nothing was changed. Install a newer version, or choose another name.");
        }
    }

    private OptionalLong plannedCover() {
        return node.getProperty(PLANNED_COVER, "") instanceof Long hash ? OptionalLong.of(hash) : OptionalLong.empty();
    }

    private void list(StorageNames places) {
        for (int i = 0; i < StorageNames.KEYS.size(); i++) {
            List<String> names = places.lists().get(i);
            setOrRemove(StorageNames.KEYS.get(i), names.isEmpty() ? null : names.toArray(String[]::new));
        }
    }

    private void setOrRemove(String key, @Nullable Object value) {
        if (value == null) {
            node.removeProperty(key);
        } else {
            node.setProperty(key, value);
        }
    }
}
