package org.neo4jitem.neo4j.procedure;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4jitem.call.analysis.MembershipRows;

/** A row of {@code item.stream}. */
public record Membership(
        @Description("The member.") Node node,

        @Description("The community, counted from 0, largest first.")
        long communityId,

        @Description("The share of the node's edges that the community explains, in (0, 1].")
        double strength,

        @Description("How characteristic the node is of the community; sums to 1 within it.")
        double importance,

        @Description("'sender', 'receiver' or 'both'; null without direction.") @Nullable
        String role,

        @Description("From 0 to 1: the chance that the node does belong; null without refinement.") @Nullable
        Double confidence,

        @Description("How many of the node's neighbours are in the community.")
        long links,

        @Description("The value of the seedProperty that the community grew from, or null.") @Nullable
        Object seedValue) {

    static Membership of(MembershipRows.Row<Node> row) {
        return new Membership(
                row.node(),
                row.communityId(),
                row.strength(),
                row.importance(),
                row.role(),
                row.confidence(),
                row.links(),
                row.seedValue());
    }
}
