package org.neo4jitem.neo4j.kernel;

import org.jspecify.annotations.Nullable;

/** Takes relationships from one scanning thread, in two steps so that no weight is read in vain. */
public interface RelationshipSink {
    /** Whether this relationship belongs to the graph. */
    boolean accepts(long source, long target, String type);

    /** Adds the relationship just accepted. The weight is the property's value, or null if there is none. */
    void add(long relationship, @Nullable Object weight);
}
