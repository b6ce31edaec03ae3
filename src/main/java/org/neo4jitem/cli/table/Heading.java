package org.neo4jitem.cli.table;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One cell of a header, which may be written as for neo4j-admin: {@code name:type(space)[]{option:value}}.
 *
 * @param type in lower case and without underscores, such as {@code startid}; empty if there is none, and perhaps
 *     {@linkplain #isKnown unknown}
 */
public record Heading(String name, String type, String space, boolean list, Map<String, String> options) {
    private static final Set<String> TYPES = Set.of(("id startid endid label type ignore action string char boolean"
                    + " int integer long short byte float double"
                    + " date time localtime datetime localdatetime duration point vector")
            .split(" "));
    private static final Pattern TYPED = Pattern.compile(
            "(.*?):\\s*+(\\w++)\\s*+(?:\\(([^()]*+)\\))?\\s*+(\\[])?\\s*+(?:\\{([^{}]*+)})?\\s*+(\\[])?");
    private static final Pattern ENTRY = Pattern.compile("([-\\w]++)['\"]?\\s*+:\\s*+['\"]?([^,'\"}]*+)");

    static Heading of(String text) {
        Matcher typed = TYPED.matcher(text);
        boolean list = text.endsWith("[]");
        String whole = list ? text.substring(0, text.length() - 2) : text;
        if (!typed.matches()) {
            return new Heading(whole, "", "", list, Map.of());
        }
        String type = typed.group(2).replace("_", "").toLowerCase(Locale.ROOT);
        return new Heading(
                TYPES.contains(type) ? typed.group(1).strip() : whole,
                type,
                typed.group(3) == null ? "" : typed.group(3),
                list || typed.group(4) != null,
                typed.group(5) == null ? Map.of() : entries(typed.group(5)));
    }

    /** Those of a map such as {@code {label:Person, id-type:long}}, with their keys in lower case. */
    public static Map<String, String> entries(String map) {
        Map<String, String> entries = new HashMap<>();
        ENTRY.matcher(map)
                .results()
                .forEach(entry -> entries.put(
                        entry.group(1).toLowerCase(Locale.ROOT), entry.group(2).strip()));
        return entries;
    }

    /** Whether neo4j-admin has the type. If not, it is a part of the name, as in {@code dc:title}. */
    public boolean isKnown() {
        return TYPES.contains(type);
    }

    public boolean isIgnored() {
        return type.equals("ignore");
    }
}
