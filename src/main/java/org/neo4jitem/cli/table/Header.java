package org.neo4jitem.cli.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.neo4jitem.graph.names.CypherText;

/** The names of a table's columns. They are found whatever their case, spaces, underscores and unit. */
public final class Header {
    /** In place of a column that the table does not have. */
    public static final int NONE = -1;

    private static final Pattern POSITION = Pattern.compile("[1-9]\\d{0,5}");
    private static final Pattern FILLER =
            Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+]|\\{[^{}]*+}|:[^:]*+$|[^\\p{L}\\p{N}]");

    private final List<String> names;

    /** The first column of each plain name, and of each of neo4j-admin's types after a colon. */
    private final Map<String, Integer> columns = new HashMap<>();

    public Header(List<String> names) {
        this.names = names;
        for (int column = 0; column < names.size(); column++) {
            Heading heading = heading(column);
            if (!heading.isIgnored()) {
                columns.putIfAbsent(plain(heading.name()), column);
                columns.putIfAbsent(":" + heading.type(), column);
            }
        }
    }

    public List<String> names() {
        return names;
    }

    /** Empty for a column that has none. */
    public Heading heading(int column) {
        return Heading.of(column >= 0 && column < names.size() ? names.get(column) : "");
    }

    /** The columns of one of neo4j-admin's types. */
    public List<Integer> ofType(String type) {
        return IntStream.range(0, names.size())
                .filter(column -> heading(column).type().equals(type))
                .boxed()
                .toList();
    }

    /** The column of the first of some plain names that the header has. */
    public int find(List<String> synonyms) {
        return synonyms.stream()
                .filter(columns::containsKey)
                .mapToInt(columns::get)
                .findFirst()
                .orElse(NONE);
    }

    /** The column that a flag gives, by name or by position from 1. */
    public int find(String given) {
        if (names.contains(given)) {
            return names.indexOf(given);
        }
        if (isPosition(given)) {
            return Integer.parseInt(given) - 1;
        }
        return plain(given).isEmpty() ? NONE : find(List.of(plain(given)));
    }

    public static boolean isPosition(String text) {
        return POSITION.matcher(text).matches();
    }

    /** For messages. */
    public String describe(int column) {
        return column < names.size() && !names.get(column).isEmpty()
                ? CypherText.excerpt(names.get(column))
                : "column " + (column + 1);
    }

    /** In lower case, of letters and digits only, and without a unit or a suffix. */
    private static String plain(String name) {
        return FILLER.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
