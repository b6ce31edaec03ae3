package org.neo4jitem.call.config;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherLists;
import org.neo4jitem.graph.names.CypherText;

/**
 * The keys that say which predictions are wanted.
 *
 * @param sourceNodes as given, or null for all; only a procedure can tell whether they are nodes
 * @param targetNodes the same
 * @param type the relationship type to predict, or null for any
 * @param isGiven whether the config has one of the keys
 */
public record PredictionKeys(
        int topK,
        @Nullable Object sourceNodes,
        @Nullable Object targetNodes,
        @Nullable String type,
        boolean isGiven) {
    private static final int DEFAULT_TOP_K = 10;

    static PredictionKeys read(GivenValues given) {
        return new PredictionKeys(
                given.wholeNumber(Key.TOP_K, DEFAULT_TOP_K, 1, Integer.MAX_VALUE),
                given.any(Key.SOURCE_NODES),
                given.any(Key.TARGET_NODES),
                given.optionalName(Key.PREDICT_TYPE),
                Stream.of(Key.TOP_K, Key.SOURCE_NODES, Key.TARGET_NODES, Key.PREDICT_TYPE)
                        .anyMatch(given::has));
    }

    /** The sources, or empty for all. Refuses one that is not of the class that nodes have. */
    public <N> Optional<List<N>> sources(Class<N> nodeClass) {
        return nodes(Key.SOURCE_NODES, sourceNodes, nodeClass);
    }

    /** The same for the targets. */
    public <N> Optional<List<N>> targets(Class<N> nodeClass) {
        return nodes(Key.TARGET_NODES, targetNodes, nodeClass);
    }

    private static <N> Optional<List<N>> nodes(Key key, @Nullable Object given, Class<N> nodeClass) {
        return Optional.ofNullable(given).map(some -> nodes("The config key '" + key.text() + "'", some, nodeClass));
    }

    /** Refuses what is neither a node nor a list of nodes, in the name of a key or an argument. */
    static <N> List<N> nodes(String whose, @Nullable Object given, Class<N> nodeClass) {
        List<?> list = CypherLists.asList(given);
        List<?> values = list == null ? Collections.singletonList(given) : list;
        for (Object value : values) {
            if (!nodeClass.isInstance(value)) {
                throw new IllegalArgumentException(whose + " must be a node or a list of nodes,"
                        + (list == null ? " but is " : " but holds ") + CypherText.excerpt(value)
                        + ". Find the nodes with MATCH first, and pass them rather than their ids or names.");
            }
        }
        return values.stream().map(nodeClass::cast).toList();
    }
}
