package org.neo4jitem.store.format;

import static org.neo4jitem.cover.Hierarchy.NO_PARENT;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.store.result.NumberedResult;

/**
 * A community node's {@link OptionalProperty details}, and its record of what the plugin wrote: a level, a time or a
 * caption does not show whose it is, and nor does a relationship to a parent.
 *
 * <p>The encoding is part of the stored format. The record is a list of integers: the level, the parent's id or -1, and
 * a mark each for {@code level}, {@code updatedAt} and {@code caption}. The internal ids of former members whose
 * relationships stay for a user's property follow, ascending, and last, negated, the mark of a {@code seedValue} if
 * there is one. A property is the plugin's if its value has that mark. The mark is 0 for none, or else {@code (hash >>>
 * 34) + 1}, where the hash starts at 0 and takes in each UTF-16 unit of the value's text as the {@link Ledger}'s takes
 * in an id. A time's text is its seconds since 1970, a dot and its nanoseconds, unpadded.
 */
public final class CommunityRecord {
    public static final String RECORD = "itemWritten";
    /** The mark of a detail that the node does not have. */
    public static final int ABSENT = 0;
    /** The mark of a detail that a user has set. */
    public static final int USERS = -1;

    private static final int LEVEL = 0;
    private static final int PARENT = 1;
    private static final int MARKS = 2;
    private static final int ENDED = 5;
    private static final long[] BLANK = {0, NO_PARENT, ABSENT, ABSENT, ABSENT};

    private final PropertyMap node;
    private final Map<String, Object> properties;
    private final boolean recorded;
    private long[] record;
    private int seedMark;

    /** {@code properties} holds at least the node's details and record. */
    public CommunityRecord(PropertyMap node, Map<String, Object> properties) {
        this.node = node;
        this.properties = properties;
        long[] found = properties.get(RECORD) instanceof long[] numbers ? numbers : new long[0];
        this.recorded = found.length >= ENDED && found[LEVEL] >= 0 && found[LEVEL] == (int) found[LEVEL];
        seedMark = recorded && found.length > ENDED ? (int) Math.max(ABSENT, -found[found.length - 1]) : ABSENT;
        this.record = recorded ? Arrays.copyOf(found, found.length - Integer.signum(seedMark)) : BLANK.clone();
    }

    /** Those of the record and the details. */
    public static Stream<String> keys() {
        return Stream.concat(
                Stream.of(RECORD), Arrays.stream(OptionalProperty.values()).map(detail -> detail.key));
    }

    /** A positive hash of a value, or {@link #ABSENT}. */
    public static int markOf(@Nullable Object value) {
        if (value == null) {
            return ABSENT;
        }
        Object plain = value instanceof ZonedDateTime time ? time.toEpochSecond() + "." + time.getNano() : value;
        long hash = 0;
        String text = plain.toString();
        for (int i = 0; i < text.length(); i++) {
            hash = NumberedResult.mix(hash, text.charAt(i));
        }
        return (int) (hash >>> 34) + 1;
    }

    /** False for a node of format 1, and for one whose community is gone. */
    public boolean isRecorded() {
        return recorded;
    }

    public int level() {
        return (int) record[LEVEL];
    }

    public int parentId() {
        return (int) record[PARENT];
    }

    /** The former members whose relationships stay for a user's properties, as ascending node ids. */
    public long[] endedMembers() {
        return Arrays.copyOfRange(record, ENDED, record.length);
    }

    /** The mark of the value that a detail had when it was read, if that is the plugin's; else ABSENT or USERS. */
    public int mark(OptionalProperty detail) {
        int mark = markOf(properties.get(detail.key));
        return mark == ABSENT
                        || mark == (detail == OptionalProperty.SEED_VALUE ? seedMark : record[MARKS + detail.slot])
                ? mark
                : USERS;
    }

    /** Whether a key is the record, or a detail that the plugin wrote. */
    public boolean owns(String key) {
        return (recorded && key.equals(RECORD))
                || Arrays.stream(OptionalProperty.values())
                        .anyMatch(detail -> detail.key.equals(key) && mark(detail) != USERS);
    }

    /** Sets a detail, or removes it for null, unless it is a user's. Once for each detail, and then {@link #save}. */
    public void set(OptionalProperty detail, @Nullable Object value) {
        int before = mark(detail);
        int after = before == USERS ? ABSENT : markOf(value);
        if (detail == OptionalProperty.SEED_VALUE) {
            seedMark = after;
        } else {
            record[MARKS + detail.slot] = after;
        }
        if (before != USERS && before != after) {
            node.set(detail.key, value);
        }
    }

    public void setPlace(int level, long[] endedMembers) {
        record = Arrays.copyOf(record, ENDED + endedMembers.length);
        record[LEVEL] = level;
        System.arraycopy(endedMembers, 0, record, ENDED, endedMembers.length);
    }

    public void setParentId(int id) {
        record[PARENT] = id;
    }

    public void save() {
        long[] stored = Arrays.copyOf(record, record.length + Integer.signum(seedMark));
        Arrays.fill(stored, record.length, stored.length, -seedMark);
        node.set(RECORD, stored);
    }

    /** Takes the plugin's details and the record off the node. */
    public void erase() {
        for (OptionalProperty detail : OptionalProperty.values()) {
            set(detail, null);
        }
        if (recorded) {
            node.set(RECORD, null);
        }
    }
}
