package org.neo4jitem.call.config;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What {@code item.around} asks of its arguments. */
public final class LocalKeys {
    static final int DEFAULT_MAX_NODES = 700;

    /** The walk keeps the nodes that it has met on the heap. */
    static final int MOST_NODES = 20_000;

    private static final List<Key> OF_THE_WHOLE_GRAPH =
            List.of(Key.LEVEL, Key.HIERARCHY, Key.WARM_START, Key.COMMUNITY_COUNT, Key.SEED_PROPERTY);

    private LocalKeys() {}

    /** Refuses a key that is set and needs the whole graph. */
    public static void check(Config config) {
        Map<String, @Nullable Object> given = config.toMap(OptionalDouble.empty());
        Map<String, @Nullable Object> defaults = new Config(null, null).toMap(OptionalDouble.empty());
        for (Key key : OF_THE_WHOLE_GRAPH) {
            if (!Objects.equals(given.get(key.text()), defaults.get(key.text()))) {
                throw refusal("The config key '" + key.text() + "'");
            }
        }
        if (!config.settings().refine()) {
            throw refusal("The paper's algorithm alone, which refine: false or expansion: 'conductance' asks for,");
        }
    }

    /** The argument {@code nodes}, each once. */
    public static <N> List<N> sources(@Nullable Object nodes, Class<N> nodeClass) {
        return PredictionKeys.nodes("The argument nodes", nodes, nodeClass).stream()
                .distinct()
                .toList();
    }

    private static IllegalArgumentException refusal(String what) {
        return new IllegalArgumentException(what + " needs the whole graph, and item.around reads only the surroundings"
                + " of a node. Remove it, or call item.stream.");
    }
}
