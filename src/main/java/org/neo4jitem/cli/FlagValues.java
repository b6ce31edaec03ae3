package org.neo4jitem.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4jitem.graph.names.CypherText;

/** Reads a flag's text as a number, a list such as {@code A,"B, C"}, or a map such as {@code least=2,names=[a,b]}. */
final class FlagValues {
    private static final Pattern WHOLE = Pattern.compile("-?(0|[1-9]\\d{0,17})");
    private static final Pattern REAL = Pattern.compile("-?((0|[1-9]\\d*)(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern QUOTED = Pattern.compile("([\"'`])(.*)\\1", Pattern.DOTALL);
    private static final Pattern ENTRY =
            Pattern.compile("(\"[^\"]*\"|'[^']*'|`[^`]*`|[^=:]+)\\s*[=:](.*)", Pattern.DOTALL);

    private FlagValues() {}

    /** A boolean or a number if the text is one, and else the text. */
    static Object scalar(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        if (WHOLE.matcher(text).matches()) {
            return Long.valueOf(text);
        }
        return REAL.matcher(text).matches() ? Double.valueOf(text) : text;
    }

    /** From all occurrences of a flag. */
    static List<String> names(List<String> texts) {
        return texts.stream()
                .flatMap(text -> parts(text).stream())
                .map(FlagValues::unquoted)
                .toList();
    }

    /** A lone word stays a text, for the config to accept or refuse. A map may also be written as in Cypher. */
    static Object mapOrText(String flag, List<String> texts) {
        if (texts.size() == 1 && texts.get(0).matches("\\w+")) {
            return texts.get(0);
        }
        Map<String, Object> map = new LinkedHashMap<>();
        texts.forEach(text -> map.putAll(map(flag, isWithin(text, "{", "}") ? inner(text) : text)));
        return map;
    }

    private static Map<String, Object> map(String flag, String text) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (String part : parts(text)) {
            Matcher entry = ENTRY.matcher(part);
            if (!entry.matches()) {
                throw new IllegalArgumentException(
                        flag + " takes entries such as A=1,B=2, but has " + CypherText.excerpt(part) + ".");
            }
            map.put(unquoted(entry.group(1).strip()), value(flag, entry.group(2).strip()));
        }
        return map;
    }

    private static Object value(String flag, String text) {
        if (isWithin(text, "[", "]")) {
            return parts(inner(text)).stream().map(part -> value(flag, part)).toList();
        }
        if (isWithin(text, "{", "}")) {
            return map(flag, inner(text));
        }
        return QUOTED.matcher(text).matches() ? unquoted(text) : scalar(text);
    }

    /** Splits at the commas outside quotes and brackets. An apostrophe within a word opens no quote. */
    private static List<String> parts(String text) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            boolean opens = "\"'`".indexOf(next) >= 0 && (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)));
            at = opens ? Math.max(at, text.indexOf(next, at + 1)) : at;
            depth += next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
            if (next == ',' && depth <= 0) {
                parts.add(text.substring(start, at).strip());
                start = at + 1;
            }
        }
        parts.add(text.substring(start).strip());
        parts.removeIf(String::isEmpty);
        return parts;
    }

    private static String unquoted(String text) {
        Matcher quoted = QUOTED.matcher(text);
        return quoted.matches() ? quoted.group(2) : text;
    }

    private static boolean isWithin(String text, String opening, String closing) {
        return text.startsWith(opening) && text.endsWith(closing);
    }

    private static String inner(String text) {
        return text.substring(1, text.length() - 1);
    }
}
