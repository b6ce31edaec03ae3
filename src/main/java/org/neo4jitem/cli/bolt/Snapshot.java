package org.neo4jitem.cli.bolt;

import static org.neo4j.driver.Values.value;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;
import org.neo4jitem.store.format.PropertyMap;

/** A node's properties as they were read. It notes what is set, for a {@code SET n += $changes}. */
public class Snapshot implements PropertyMap {
    private final Map<String, Object> values = new HashMap<>();
    private final Map<String, Value> changes = new HashMap<>();

    /** Lists become arrays, as within the server. */
    public Snapshot(Value map) {
        for (String key : map.keys()) {
            if (!map.get(key).isNull()) {
                values.put(key, plain(map.get(key).asObject()));
            }
        }
    }

    public static Snapshot empty() {
        return new Snapshot(value(Map.of()));
    }

    public Map<String, Object> toMap() {
        return new HashMap<>(values);
    }

    /** All that was set since the last call, as a map. */
    public Value takeChanges() {
        Value taken = value(changes);
        changes.clear();
        return taken;
    }

    @Override
    public @Nullable Object get(String key) {
        return values.get(key);
    }

    @Override
    public void set(String key, @Nullable Object value) {
        values.compute(key, (same, before) -> value);
        changes.put(key, value(value));
    }

    @Override
    public Iterable<String> keys() {
        return values.keySet();
    }

    /** Drops a value, but not its change. */
    protected final void forget(String key) {
        values.remove(key);
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> list && list.stream().allMatch(Long.class::isInstance)) {
            return list.stream().mapToLong(Long.class::cast).toArray();
        }
        return value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)
                ? list.stream().map(String.class::cast).toArray(String[]::new)
                : value;
    }
}
