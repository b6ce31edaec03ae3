package org.neo4jitem.procedure;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4jitem.analysis.MembershipRows;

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
        String role) {
    /** Without direction. */
    public Membership(Node node, long communityId, double strength, double importance) {
        this(node, communityId, strength, importance, null);
    }

    static Membership of(MembershipRows.Row<Node> row) {
        return new Membership(row.node(), row.communityId(), row.strength(), row.importance(), row.role());
    }
}
