package org.neo4jitem.neo4j.store;

import java.util.List;

/** What clearing a result removed. Kept communities are the nodes to which users have attached something. */
public record ClearReport(
        String name,
        long membershipsDeleted,
        long communitiesDeleted,
        long communitiesKept,
        long batches,
        List<String> warnings) {}
