package org.neo4jitem.store.write;

import java.util.Set;
import org.neo4jitem.store.format.OptionalProperty;

/** What the users' constraints forbid on community nodes, as far as it is known before the write. */
public interface SchemaLimits {
    /** For a writer that does not read constraints, and is stopped by the server if it breaks one. */
    SchemaLimits UNKNOWN = new SchemaLimits() {};

    /** Whether a community node with this id would break a constraint. */
    default boolean isTaken(int communityId) {
        return false;
    }

    /** Refuses ids that are taken. */
    default void checkIds(int[] communityIds) {}

    /** The properties to leave out. */
    default Set<OptionalProperty> barred() {
        return Set.of();
    }
}
