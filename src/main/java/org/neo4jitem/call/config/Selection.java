package org.neo4jitem.call.config;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherLists;
import org.neo4jitem.graph.names.CypherText;

/** The {@code labels} or the {@code types} argument: distinct names in order, or none for {@code '*'}. */
public record Selection(List<String> names) {
    private static final String ALL = "*";

    /** Reads a name, a list of names or {@code '*'}. */
    public static Selection parse(String argument, @Nullable Object value) {
        List<?> list = CypherLists.asList(value);
        List<String> names = new ArrayList<>();
        for (Object element : list == null ? Collections.singletonList(value) : list) {
            if (!(element instanceof String name) || name.isEmpty()) {
                throw invalid(argument, value);
            }
            names.add(name);
        }
        if (names.isEmpty()) {
            throw invalid(argument, value);
        }
        return new Selection(
                names.contains(ALL)
                        ? List.of()
                        : names.stream().distinct().sorted().toList());
    }

    /** The name of a result that was given none, such as {@code Person/FRIEND} or {@code Actor|Director/KNOWS}. */
    public static String resultName(Selection labels, Selection types) {
        return labels.text() + "/" + types.text();
    }

    public boolean isAll() {
        return names.isEmpty();
    }

    public boolean includes(String name) {
        return isAll() || names.contains(name);
    }

    private String text() {
        return isAll() ? ALL : names.stream().map(Selection::unambiguous).collect(joining("|"));
    }

    /**
     * Two different graphs must not share a name, or one's result would replace the other's. Stored results are found
     * by this spelling, so it is fixed, and does not follow Cypher's.
     */
    private static String unambiguous(String name) {
        return name.contains("/") || name.contains("|") || name.startsWith("`")
                ? "`" + name.replace("`", "``") + "`"
                : name;
    }

    private static IllegalArgumentException invalid(String argument, @Nullable Object value) {
        return new IllegalArgumentException("The argument " + argument
                + " must be a name, a list of names or '*', but is " + CypherText.excerpt(value) + ".");
    }
}
