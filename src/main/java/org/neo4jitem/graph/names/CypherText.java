package org.neo4jitem.graph.names;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Shows names and values as a user would type them in Cypher. The text is for messages and is never run. */
public final class CypherText {
    private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
    private static final int EXCERPT_LENGTH = 80;

    private CypherText() {}

    /** A label, type or key, in backticks if it needs them. */
    public static String name(String name) {
        if (PLAIN_NAME.matcher(name).matches()) {
            return name;
        }
        // Cypher decodes Unicode escapes before it looks for quotes, and within backticks only such an escape can
        // stand for a backslash. All are replaced, or one that is left would pair up with the next one's escape.
        String spelled = name.contains("\\u") ? name.replace("\\", "\\u005C") : name;
        return "`" + spelled.replace("`", "``") + "`";
    }

    public static String literal(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> name(String.valueOf(entry.getKey())) + ": " + literal(entry.getValue()))
                    .collect(joining(", ", "{", "}"));
        }
        List<?> list = CypherLists.asList(value);
        if (list != null) {
            return list.stream().map(CypherText::literal).collect(joining(", ", "[", "]"));
        }
        return String.valueOf(value);
    }

    /** Takes the {@link #literal} of a map with plain keys apart, into each value's literal.  Damage is no error. */
    public static Map<String, String> entries(String text) {
        Map<String, String> entries = new LinkedHashMap<>();
        char quote = 0;
        int depth = 0;
        int start = 1;
        boolean escaped = false;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (quote != 0) {
                quote = next == quote && !escaped ? 0 : quote;
                escaped = quote == '\'' && next == '\\' && !escaped;
            } else if (next == '\'' || next == '`') {
                quote = next;
            } else if (depth == 1 && (next == ',' || next == '}')) {
                String[] entry = text.substring(start, at).split(": ", 2);
                entries.put(entry[0].strip(), entry[entry.length - 1]);
                start = at + 1;
            } else {
                depth += "{[".indexOf(next) >= 0 ? 1 : "}]".indexOf(next) >= 0 ? -1 : 0;
            }
        }
        return entries;
    }

    /** A literal, cut short if it would drown the message that quotes it. */
    public static String excerpt(@Nullable Object value) {
        String text = literal(value);
        return text.codePointCount(0, text.length()) <= EXCERPT_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, EXCERPT_LENGTH)) + "...";
    }
}
