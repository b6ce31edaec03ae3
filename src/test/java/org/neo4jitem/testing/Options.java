package org.neo4jitem.testing;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.graph.property.GraphOptions;

/** The way of reading a graph that some config keys ask for. */
public final class Options {
    private Options() {}

    public static GraphOptions of(String key, @Nullable Object value) {
        return of(key, value, Key.NAME.text(), null);
    }

    public static GraphOptions of(String key, @Nullable Object value, String otherKey, @Nullable Object otherValue) {
        Map<String, @Nullable Object> keys = new HashMap<>();
        keys.put(key, value);
        keys.put(otherKey, otherValue);
        return new Config(keys, null).graphOptions();
    }
}
