package org.neo4jitem.neo4j.procedure;

import java.util.List;
import org.neo4j.procedure.Description;
import org.neo4jitem.neo4j.store.ClearReport;

/** The row of {@code item.clear}. */
public record ClearSummary(
        @Description("The name of the result.") String name,
        @Description("The memberships removed.") long membershipsDeleted,
        @Description("The community nodes removed.") long communitiesDeleted,

        @Description("The community nodes left because users attached something to them.")
        long communitiesKept,

        @Description("The write transactions used.") long batches,

        @Description("Sentences that each say what to do about something odd.")
        List<String> warnings) {

    static ClearSummary of(ClearReport report) {
        return new ClearSummary(
                report.name(),
                report.membershipsDeleted(),
                report.communitiesDeleted(),
                report.communitiesKept(),
                report.batches(),
                report.warnings());
    }
}
