package org.neo4jitem.call.config;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.GraphOptions;

/** The keys that say how types, properties, labels and direction are read. */
final class GraphKeys {
    private static final String EQUAL = "equal";
    private static final String ALL = "*";
    private static final String KEYS = "a property key or a list of keys";

    private GraphKeys() {}

    /** As given. */
    static GraphOptions read(GivenValues given, boolean usuallyCountsRepeats) {
        Object weights = given.any(Key.TYPE_WEIGHTS);
        boolean equal = weights instanceof String text && text.equalsIgnoreCase(EQUAL);
        List<String> members = names(given, Key.MEMBER_LABELS, "a label or a list of labels");
        if (members.isEmpty() && given.has(Key.MEMBER_LABELS)) {
            throw given.invalid(Key.MEMBER_LABELS, "a label or a list of at least one");
        }
        Object direction = given.any(Key.DIRECTED);
        List<String> directed = direction instanceof Boolean
                ? List.of()
                : names(given, Key.DIRECTED, "true, false, a relationship type or a list of types");
        boolean allDirected = Boolean.TRUE.equals(direction) || directed.contains(ALL);
        return new GraphOptions(
                equal || weights == null ? Map.of() : weights(given),
                equal,
                names(given, Key.NODE_PROPERTIES, KEYS),
                sorted(members.contains(ALL) ? List.of() : members),
                allDirected,
                sorted(allDirected ? List.of() : directed),
                given.optionalName(Key.SEED_PROPERTY),
                given.flag(Key.COUNT_REPEATS, usuallyCountsRepeats),
                names(given, Key.NUMERIC_PROPERTIES, KEYS),
                names(given, Key.DESCRIBE_PROPERTIES, KEYS));
    }

    /** The paper's algorithm knows one undirected type, so it merges the types that are not left out. */
    static GraphOptions withoutRefinement(GraphOptions given, String whatStopsIt) {
        String refused = given.hasDirection()
                ? Key.DIRECTED.text()
                : !given.evidenceProperties().isEmpty()
                        ? (given.nodeProperties().isEmpty() ? Key.NUMERIC_PROPERTIES : Key.NODE_PROPERTIES).text()
                        : given.typeWeights().values().stream().anyMatch(weight -> weight > 0)
                                ? Key.TYPE_WEIGHTS.text()
                                : null;
        if (refused != null) {
            throw new IllegalArgumentException("The config key '" + refused + "' needs the refinement, which "
                    + whatStopsIt + " turns off: the paper's algorithm merges all types into one undirected graph."
                    + " Remove " + refused + ", or set refine: true.");
        }
        return new GraphOptions(
                given.typeWeights(),
                true,
                List.of(),
                given.memberLabels(),
                false,
                Set.of(),
                null,
                given.countRepeats(),
                List.of(),
                given.describeProperties());
    }

    static @Nullable Object typeWeights(GraphOptions options) {
        return options.equalTypes() ? EQUAL : options.typeWeights().isEmpty() ? null : options.typeWeights();
    }

    static @Nullable Object memberLabels(GraphOptions options) {
        return options.memberLabels().isEmpty() ? null : List.copyOf(options.memberLabels());
    }

    static @Nullable Object unlessEmpty(List<String> names) {
        return names.isEmpty() ? null : names;
    }

    static Object directed(GraphOptions options) {
        return options.directedTypes().isEmpty() ? options.allDirected() : List.copyOf(options.directedTypes());
    }

    /** A null weight is fitted, as a missing one is. */
    private static Map<String, Double> weights(GivenValues given) {
        if (!(given.any(Key.TYPE_WEIGHTS) instanceof Map<?, ?> map)) {
            throw given.invalid(Key.TYPE_WEIGHTS, "'equal' or a map such as {KNOWS: 2, VIEWED: 0}");
        }
        Map<String, Double> weights = new TreeMap<>();
        map.forEach((name, value) -> {
            if (value instanceof Number number && number.doubleValue() >= 0 && Double.isFinite(number.doubleValue())) {
                weights.put(String.valueOf(name), Math.abs(number.doubleValue()));
            } else if (value != null) {
                throw new IllegalArgumentException("In the config key 'typeWeights', the weight of "
                        + CypherText.literal(name) + " must be a finite number, 0 or more, but is "
                        + CypherText.excerpt(value) + ".");
            }
        });
        return Collections.unmodifiableMap(weights);
    }

    /** Distinct and ascending. */
    private static List<String> names(GivenValues given, Key key, String allowed) {
        return List.copyOf(sorted(given.names(key, allowed)));
    }

    private static Set<String> sorted(List<String> names) {
        return Collections.unmodifiableSet(new TreeSet<>(names));
    }
}
