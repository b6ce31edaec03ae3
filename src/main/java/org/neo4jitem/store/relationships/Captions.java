package org.neo4jitem.store.relationships;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.NumberedResult;

/** The captions of a result's communities, from the names that the database has for their nodes. For any thread. */
public final class Captions {
    private static final List<String> USUAL_KEYS = List.of("name", "title");

    private final NumberedResult result;
    private final int lowest;
    private final List<Captioner> namings;
    private final String[] keys;
    private volatile boolean sought;
    private volatile boolean found;

    /** Reads some properties of a node; none if it is gone. */
    public interface Names {
        Map<String, Object> of(long nodeId, String[] keys);
    }

    /** Uses the call's workers, unless the form has no captions. */
    public Captions(NumberedResult result, WriteSettings settings) {
        this.result = result;
        this.keys = keys(settings.captionProperty()).toArray(String[]::new);
        lowest = result.levels().lowest();
        namings = settings.writeAs() != WriteAs.RELATIONSHIPS
                ? List.of()
                : IntStream.rangeClosed(lowest, result.levels().highest())
                        .mapToObj(result.details()::naming)
                        .toList();
    }

    /** The properties that may name a node, given the config's captionProperty. */
    public static List<String> keys(@Nullable String key) {
        return key == null ? USUAL_KEYS : List.of(key);
    }

    /** The first of some properties that is a single value and not blank. */
    public static @Nullable String name(Map<String, Object> properties, String[] keys) {
        for (String key : keys) {
            Object value = properties.get(key);
            boolean single = value != null && !value.getClass().isArray() && !(value instanceof List);
            if (single && !String.valueOf(value).isBlank()) {
                return String.valueOf(value);
            }
        }
        return null;
    }

    /** Null if there is no name to show. */
    @Nullable
    public String of(Names source, int community) {
        LevelRange levels = result.levels();
        int level = levels.level(community);
        sought = true;
        return namings.get(level - lowest).caption(community - levels.first(level), node -> {
            String name = name(source.of(result.nodeId(node), keys), keys);
            if (name != null) {
                found = true;
            }
            return name;
        });
    }

    /** The value that a community grew from, or null. */
    public @Nullable Object seedValue(int community) {
        int level = result.levels().level(community);
        return namings.get(level - lowest).seedValue(community - result.levels().first(level));
    }

    /** Whether captions were asked for, and no node had a name to show. */
    public boolean foundNoName() {
        return sought && !found;
    }
}
