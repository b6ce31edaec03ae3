package org.neo4jitem.store.format;

import org.jspecify.annotations.Nullable;

/** The properties of one node or relationship, with lists as arrays, however it is reached. */
public interface PropertyMap {
    @Nullable
    Object get(String key);

    /** Null removes the property. */
    void set(String key, @Nullable Object value);

    Iterable<String> keys();
}
