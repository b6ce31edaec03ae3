package org.neo4jitem.store.format;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.NumberedResult;

/** Which community nodes differ from a result, and what they are to say instead. For any thread. */
public final class CommunityDifference {
    private final StoredCommunities nodes;
    private final NumberedResult result;
    private final Details details;
    private final MembershipDifference memberships;

    /**
     * Where the details come from.
     *
     * @param changed tells the communities that have other members now
     * @param before the time for a node that has none although its members stay
     * @param barred those that a constraint stands against
     */
    public record Details(
            IntPredicate changed,
            ZonedDateTime now,
            ZonedDateTime before,
            Captions captions,
            Set<OptionalProperty> barred) {}

    public CommunityDifference(
            StoredCommunities nodes, NumberedResult result, Details details, MembershipDifference memberships) {
        this.nodes = nodes;
        this.result = result;
        this.details = details;
        this.memberships = memberships;
    }

    /** The place of a community's node in the table, or -1. */
    public int index(int community) {
        return nodes.indexOf(result.id(community));
    }

    private boolean hasOtherMembers(int community) {
        int index = index(community);
        return index < 0
                || details.changed().test(community)
                || nodes.size(index) != result.levels().size(community);
    }

    /** Whether a community has a node that needs no change, but for those that {@link #isOlder} calls for. */
    public boolean isCurrent(Captions.Names names, int community) {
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
                    || mark == WrittenRecord.markOf(value(names, community, detail));
        }
        return current;
    }

    /**
     * Whether a community's node is of an earlier format, which had no details or chose captions otherwise. A write
     * brings it up to date, but that is no reason for one.
     */
    public boolean isOlder(int community) {
        return !nodes.isDescribed(index(community)) || memberships.isOlder();
    }

    private boolean staysAsItIs(int community, OptionalProperty detail, int mark) {
        return mark == WrittenRecord.USERS
                || (detail == OptionalProperty.UPDATED && mark != WrittenRecord.ABSENT && !hasOtherMembers(community));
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

    /** Gives a community's node its details and its record. */
    public void describe(Captions.Names names, WrittenRecord description, int community, WriteCounts tally) {
        for (OptionalProperty detail : OptionalProperty.values()) {
            int mark = description.mark(detail);
            if (!staysAsItIs(community, detail, mark)) {
                description.set(detail, value(names, community, detail));
            } else if (mark == WrittenRecord.USERS
                    && detail != OptionalProperty.CAPTION
                    && value(names, community, detail) != null) {
                tally.add(Event.DETAIL_KEPT);
            }
        }
        description.setPlace(result.levels().level(community), memberships.endedMembers(result.id(community)));
        description.save();
    }
}
