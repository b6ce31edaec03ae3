package org.neo4jitem.cli.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherText;

/** The names of a table's columns. They are found whatever their case, spaces, underscores and unit. */
public record Header(List<String> names) {
    /** In place of a column that the table does not have. */
    public static final int NONE = -1;

    private static final Pattern POSITION = Pattern.compile("[1-9]\\d{0,5}");
    private static final Pattern IN_BRACKETS = Pattern.compile("\\(.*\\)|\\{.*}|\\[.*]");
    private static final Pattern FILLER = Pattern.compile("[^\\p{L}\\p{N}]");

    /** The column of the first of some plain names that the header has. */
    public int find(List<String> synonyms) {
        for (String synonym : synonyms) {
            for (int column = 0; column < names.size(); column++) {
                if (synonym.equals(plain(column)) || synonym.equals(":" + suffix(column))) {
                    return column;
                }
            }
        }
        return NONE;
    }

    /** The column that a flag gives by name or by position from 1 or, without the flag, by one of the synonyms. */
    public int find(@Nullable String given, List<String> synonyms) {
        if (given == null) {
            return find(synonyms);
        }
        if (names.contains(given)) {
            return names.indexOf(given);
        }
        if (isPosition(given)) {
            return Integer.parseInt(given) - 1;
        }
        return plain(given).isEmpty() ? NONE : find(List.of(plain(given)));
    }

    /** Like {@link #find(String, List)}, but refuses a flag that names none of a table's columns. */
    public int require(Table table, String flag, @Nullable String given, List<String> synonyms) {
        int column = find(given, synonyms);
        int width = table.head().stream().mapToInt(Row::width).max().orElse(0);
        if (given != null && (column == NONE || column >= width)) {
            throw new BadFile(
                    table.file(),
                    flag + " is " + CypherText.excerpt(given) + ", but there is no such column. Give "
                            + (names.isEmpty() ? "" : "one of " + CypherText.excerpt(names) + ", or ")
                            + "a position from 1 to " + width + ".");
        }
        return column;
    }

    public static boolean isPosition(String text) {
        return POSITION.matcher(text).matches();
    }

    /** In lower case, of letters and digits only, and without neo4j-admin's suffix. */
    public String plain(int column) {
        return plain(names.get(column));
    }

    /** What follows the colon in neo4j-admin's headers, such as {@code startid} or {@code int}; else empty. */
    public String suffix(int column) {
        String name = IN_BRACKETS.matcher(names.get(column)).replaceAll("");
        return name.contains(":") ? plain(name.substring(name.lastIndexOf(':') + 1)) : "";
    }

    /** For messages. */
    public String describe(int column) {
        return column < names.size() && !names.get(column).isEmpty()
                ? CypherText.excerpt(names.get(column))
                : "column " + (column + 1);
    }

    private static String plain(String name) {
        String bare = IN_BRACKETS.matcher(name).replaceAll("");
        String stem = bare.contains(":") ? bare.substring(0, bare.lastIndexOf(':')) : bare;
        return FILLER.matcher(stem).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
