package org.neo4jitem.neo4j.procedure;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4jitem.call.analysis.ExplainedPairs;

/** A row of {@code item.relationships}. */
public record ConnectedPair(
        @Description("One node of the pair: where direction counts, the one that it points from.")
        Node source,

        @Description("The other node.") Node target,

        @Description("The community that explains the pair, or null.") @Nullable
        Long communityId) {
    static @Nullable ConnectedPair of(ExplainedPairs.@Nullable Row<Node> row) {
        return row == null ? null : new ConnectedPair(row.source(), row.target(), row.communityId());
    }
}
