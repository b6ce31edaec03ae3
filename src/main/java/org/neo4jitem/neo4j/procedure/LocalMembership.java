package org.neo4jitem.neo4j.procedure;

import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4jitem.detection.local.LocalRows;

/** A row of {@code item.around}. */
public record LocalMembership(
        @Description("The node that was asked about.") Node source,

        @Description("A member of one of its communities, which may be the source itself.")
        Node node,

        @Description("The community, counted from 0 within this call; a source's strongest comes first.")
        long communityId,

        @Description("The share of the node's edges that the community explains, in (0, 1].")
        double strength) {
    static LocalMembership of(LocalRows.Row<Node> row) {
        return new LocalMembership(row.source(), row.node(), row.communityId(), row.strength());
    }
}
