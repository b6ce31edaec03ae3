package org.neo4jitem.neo4j.store;

import java.util.List;

/** What a write changed. {@code batches} is 0 if nothing changed, or if it all went into the caller's transaction. */
public record WriteReport(long membershipsCreated, long membershipsDeleted, long batches, List<String> warnings) {}
