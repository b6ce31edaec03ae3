package org.neo4jitem.procedure;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;

/** A row of {@code item.relationships}. */
public record ConnectedPair(
        @Description("One node of the pair, whichever way its relationships point.")
        Node source,

        @Description("The other node.") Node target,

        @Description("The community that explains the pair, or null.") @Nullable
        Long communityId) {}
