package org.neo4jitem.call.config;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherLists;
import org.neo4jitem.graph.names.CypherText;

/** The config map as the user wrote it. Each reader checks one key's value, and gives the default for null. */
final class GivenValues {
    private final Map<Key, Object> values = new EnumMap<>(Key.class);

    GivenValues(Map<String, ? extends @Nullable Object> map) {
        Map<Key, String> spellings = new EnumMap<>(Key.class);
        map.forEach((text, value) -> {
            Key key = Key.parse(text);
            String earlier = spellings.put(key, text);
            if (earlier != null) {
                throw new IllegalArgumentException("The config has both " + CypherText.literal(earlier) + " and "
                        + CypherText.literal(text) + ", which are the same key. Keep one.");
            }
            if (value != null) {
                values.put(key, value);
            }
        });
    }

    /** A choice as users write it. */
    static String text(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    boolean has(Key key) {
        return values.containsKey(key);
    }

    @Nullable
    Object any(Key key) {
        return values.get(key);
    }

    boolean flag(Key key, boolean fallback) {
        if (values.getOrDefault(key, fallback) instanceof Boolean flag) {
            return flag;
        }
        throw invalid(key, "true or false");
    }

    double number(Key key, double fallback, DoublePredicate isAllowed, String allowed) {
        if (values.getOrDefault(key, fallback) instanceof Number number && isAllowed.test(number.doubleValue())) {
            return number.doubleValue();
        }
        throw invalid(key, allowed);
    }

    int wholeNumber(Key key, int fallback, int least, int most) {
        return (int) number(
                key,
                fallback,
                value -> value >= least && value <= most && value == Math.rint(value),
                "a whole number from " + least + " to " + most);
    }

    String name(Key key, String fallback) {
        if (values.getOrDefault(key, fallback) instanceof String name && !name.isBlank()) {
            return name;
        }
        throw invalid(key, "a string that is not blank");
    }

    @Nullable
    String optionalName(Key key) {
        return has(key) ? name(key, "") : null;
    }

    /** A name or a list of them, in the order given. */
    List<String> names(Key key, String allowed) {
        Object value = values.getOrDefault(key, List.of());
        List<String> names = new ArrayList<>();
        for (Object element : Objects.requireNonNullElse(CypherLists.asList(value), List.of(value))) {
            if (!(element instanceof String name) || name.isEmpty()) {
                throw invalid(key, allowed);
            }
            names.add(name);
        }
        return List.copyOf(names);
    }

    <E extends Enum<E>> E choice(Key key, E fallback) {
        E[] choices = fallback.getDeclaringClass().getEnumConstants();
        Object value = values.getOrDefault(key, fallback.name());
        for (E choice : choices) {
            if (value instanceof String text && text.equalsIgnoreCase(choice.name())) {
                return choice;
            }
        }
        throw invalid(
                key,
                Arrays.stream(choices)
                        .map(choice -> CypherText.literal(text(choice)))
                        .collect(joining(", ", "one of ", "")));
    }

    Map<String, @Nullable Object> map(Key key) {
        if (values.getOrDefault(key, Map.of()) instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((name, value) -> copy.put(String.valueOf(name), value));
            return copy;
        }
        throw invalid(key, "a map");
    }

    IllegalArgumentException invalid(Key key, String allowed) {
        return new IllegalArgumentException("The config key " + CypherText.literal(key.text()) + " must be " + allowed
                + ", but is " + CypherText.excerpt(values.get(key)) + ".");
    }
}
