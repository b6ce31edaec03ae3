package org.neo4jitem.store;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Which property names a node in captions and traits.
 *
 * @param given the first of these that a node has; if there are none, the usual ones are tried
 */
public record CaptionKeys(List<String> given) {
    public static final CaptionKeys DEFAULT = new CaptionKeys(List.of());

    /** The properties that are tried first if none are given. */
    public static final List<String> USUAL = List.of("name", "title");

    /** As in productName, product_name or NAME, but not in filename. */
    private static final Pattern ENDS_IN_NAME = Pattern.compile(".*Name|(?i:(.*[_ -])?name)");

    /** Whether a property has to be read for {@link #name}. */
    public boolean mayName(String key) {
        return given.isEmpty()
                ? USUAL.contains(key) || ENDS_IN_NAME.matcher(key).matches()
                : given.contains(key);
    }

    /**
     * The first value that is a single one and not blank, or null. After the usual keys comes a label's own, such as
     * productName on a Product, and then any other name, such as companyName on a Customer.
     */
    public @Nullable String name(
            Iterable<String> keys, Collection<String> labels, Function<String, @Nullable Object> values) {
        List<String> own = labels.stream().map(label -> letters(label) + "name").toList();
        Stream<String> others = StreamSupport.stream(keys.spliterator(), false)
                .filter(this::mayName)
                .sorted(Comparator.comparing(
                                (String key) -> !letters(key).equals("name") && !own.contains(letters(key)))
                        .thenComparing(Comparator.naturalOrder()));
        return (given.isEmpty() ? Stream.concat(USUAL.stream(), others) : given.stream())
                .map(values)
                .filter(value -> value != null && !value.getClass().isArray() && !(value instanceof List))
                .map(String::valueOf)
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse(null);
    }

    private static String letters(String text) {
        return text.replace("_", "").replace(" ", "").replace("-", "").toLowerCase(Locale.ROOT);
    }
}
