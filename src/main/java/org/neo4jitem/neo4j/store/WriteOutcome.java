package org.neo4jitem.neo4j.store;

import java.util.List;

/** What a write did to the memberships, and to the communities of all stored levels. */
public record WriteOutcome(
        WriteReport report, long communitiesCreated, long communitiesChanged, long communitiesDeleted) {
    public static final WriteOutcome NOTHING = new WriteOutcome(new WriteReport(0, 0, 0, List.of()), 0, 0, 0);
}
