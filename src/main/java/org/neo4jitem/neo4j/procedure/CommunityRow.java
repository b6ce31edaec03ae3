package org.neo4jitem.neo4j.procedure;

import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;

/** A row of {@code item.hierarchy}. */
public record CommunityRow(
        @Description("Its level; 0 is the finest.") long level,

        @Description("The community, by an id that no other has at any level.")
        long communityId,

        @Description("The community of the next level that holds it, or null at the top.") @Nullable
        Long parentId,

        @Description("Its members.") long size) {}
