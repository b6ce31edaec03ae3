package org.neo4jitem.neo4j.kernel;

import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.LongArray;

/** Reads part of a database with the caller's rights. No type of Neo4j's appears here, so it loads on any server. */
public interface GraphScan {
    /**
     * What to read: nodes with one of the labels, or all nodes if there is no label, and relationships of the types.
     * Every name must exist in the database.
     */
    record Scope(
            List<String> labels,
            List<String> types,
            @Nullable String weightProperty) {}

    /** Reports the id of each node in scope, in any order and perhaps more than once, on the calling thread. */
    void nodes(LongConsumer sink);

    /**
     * Offers each relationship in scope that starts at one of these nodes exactly once, and perhaps others of its type.
     * There is a sink for each worker.
     */
    void relationships(LongArray nodes, List<? extends RelationshipSink> sinks);
}
