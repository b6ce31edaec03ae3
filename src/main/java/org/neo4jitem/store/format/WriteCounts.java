package org.neo4jitem.store.format;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Counts what a write did and what it left alone. Each attempt at a batch has its own, which counts once it commits.
 */
public final class WriteCounts {
    private final Map<Event, Long> counts = new EnumMap<>(Event.class);
    private final Int2IntOpenHashMap lostMembers = new Int2IntOpenHashMap(0);
    private final List<String> otherWarnings = new ArrayList<>(0);

    /** What is counted, with the warning that it calls for, if any. */
    public enum Event {
        BATCH(""),
        MEMBERSHIP_CREATED(""),
        MEMBERSHIP_DELETED(""),
        COMMUNITY_DELETED(""),
        COMMUNITY_KEPT("Community nodes that are no longer part of the result stay, with size 0, because a "
                + "relationship, label or property of yours is attached (%d in all). Delete them when you no "
                + "longer need them."),
        RUN_NODE_KEPT("The ItemRun node stays, without the plugin's label and properties, because something of yours "
                + "is attached to it. Delete it when you no longer need it."),
        ANNOTATED_KEPT("Relationships that are no longer memberships stay, because they carry properties of yours "
                + "(%d in all). Delete them when you no longer need them."),
        RELATIONSHIP_KEPT("Relationships that look like memberships, but that this result cannot be shown to have "
                + "written, were left as they are (%d in all). Delete them yourself if you do not need them."),
        LINK_KEPT("Relationships to communities that are no longer parents stay, because they are yours or carry "
                + "properties of yours (%d in all). Delete them when you no longer need them."),
        DETAIL_KEPT("Community nodes keep a level or updatedAt of yours in place of the plugin's (%d in all). Move "
                + "your values to another key if you need the plugin's."),
        NO_CAPTIONS("No community got a caption, because their leading members lack the captionProperty. Check its "
                + "spelling, or remove it to use name or title."),
        COPY_IGNORED("Copies of community nodes were left as they are (%d in all). Remove their itemRun property, "
                + "or a later call may take them for its own."),
        FOREIGN_KEPT("Labels or property values that this result did not write, or cannot be shown to have written, "
                + "were left as they are (%d in all). Remove them yourself if you do not need them."),
        NODE_VANISHED("Memberships were not written because their nodes were deleted during the call (%d in all). "
                + "Run it again for the communities of the graph as it is now."),
        WAITED_FOR_CALLER("A batch had to wait for a lock of your own transaction, so the work was finished in that "
                + "transaction. Commit it; after a rollback, repeat the call."),
        NO_ROOM("The database had no room for another transaction, so the work was finished in yours. Commit it; "
                + "after a rollback, repeat the call. For large graphs, raise db.transaction.concurrent.maximum.");

        private final String warning;

        Event(String warning) {
            this.warning = warning;
        }
    }

    public void add(Event event) {
        add(event, 1);
    }

    public void add(Event event, long count) {
        counts.merge(event, count, Long::sum);
    }

    /** Adds a warning that is not about a count, to the total. */
    public void warn(String warning) {
        otherWarnings.add(warning);
    }

    /** A member of the community was deleted before it got its membership. */
    public void loseMemberOf(int community) {
        add(Event.NODE_VANISHED);
        lostMembers.addTo(community, 1);
    }

    public synchronized void addAll(WriteCounts other) {
        other.counts.forEach(this::add);
        for (Int2IntMap.Entry lost : other.lostMembers.int2IntEntrySet()) {
            lostMembers.addTo(lost.getIntKey(), lost.getIntValue());
        }
    }

    public long get(Event event) {
        return counts.getOrDefault(event, 0L);
    }

    /** How many members each community lost, for those that lost any. */
    public Int2IntMap lostMembers() {
        return new Int2IntOpenHashMap(lostMembers);
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(otherWarnings);
        for (Event event : Event.values()) {
            if (get(event) > 0 && !event.warning.isEmpty()) {
                warnings.add(event.warning.replace("%d", Long.toString(get(event))));
            }
        }
        return warnings;
    }
}
