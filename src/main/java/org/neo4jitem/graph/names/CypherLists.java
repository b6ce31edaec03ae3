package org.neo4jitem.graph.names;

import java.lang.reflect.Array;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Cypher list reaches Java as a {@link List}, or as an array if it was read from a property. */
public final class CypherLists {
    private CypherLists() {}

    /** The elements of a list in either form, or null for any other value. */
    public static @Nullable List<?> asList(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        if (value == null || !value.getClass().isArray()) {
            return null;
        }
        return IntStream.range(0, Array.getLength(value))
                .mapToObj(index -> Array.get(value, index))
                .toList();
    }
}
