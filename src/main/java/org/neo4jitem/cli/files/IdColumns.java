package org.neo4jitem.cli.files;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Heading;
import org.neo4jitem.cli.table.Row;

/**
 * Where a row has a node's id: in one column, or in several if neo4j-admin's header makes it a composite one.
 *
 * @param space within which the ids are unique; empty for none
 * @param label that the header gives the nodes; empty for none
 * @param integers whether the header declares the ids to be integers
 */
record IdColumns(List<Integer> columns, String space, String label, boolean integers) {
    private static final Set<String> INTEGERS = Set.of("long", "int", "integer", "short", "byte");
    private static final Pattern UNCLOSED = Pattern.compile("\\{[-\\w]++:[^{}]*+$");
    private static final Set<String> OPTIONS = Set.of("id-type", "label", "timezone", "crs");

    /** @param type neo4j-admin's for the parts of this id; empty if a flag has named the one column */
    static IdColumns of(Opening opening, int column, String type) {
        Header header = opening.header();
        Heading first = header.heading(column);
        List<Integer> columns = !type.isEmpty() && first.type().equals(type) ? header.ofType(type) : List.of(column);
        boolean isId = first.type().matches("(start|end)?id");
        String space = isId ? first.space() : "";
        for (int part : columns) {
            if (isId && !header.heading(part).space().equals(space)) {
                throw opening.unsupported(part, "a composite id whose parts lie in different spaces");
            }
        }
        String idType = first.options().getOrDefault("id-type", "string").toLowerCase(Locale.ROOT);
        if (!idType.equals("string") && !INTEGERS.contains(idType)) {
            throw opening.unsupported(column, "the id-type " + idType);
        }
        String label = first.options().getOrDefault("label", "");
        return new IdColumns(columns, space, label, columns.size() == 1 && INTEGERS.contains(idType));
    }

    /** Refuses what is not understood in a header of neo4j-admin's kind, and one that stands in a file of its own. */
    static void requireSupported(Opening opening) {
        Header header = opening.header();
        for (int column = 0; column < header.names().size(); column++) {
            if (UNCLOSED.matcher(header.names().get(column)).find()) {
                throw opening.unsupported(column, "a list of options without quotes around it");
            }
        }
        if (header.find(List.of(":id", ":startid")) == Header.NONE) {
            return;
        }
        for (int column = 0; column < header.names().size(); column++) {
            Heading heading = header.heading(column);
            if (heading.type().equals("action")
                    || (!heading.isKnown() && heading.name().startsWith(":"))) {
                throw opening.unsupported(column, "its type");
            }
            if (!heading.isIgnored()
                    && !heading.type().equals("vector")
                    && !OPTIONS.containsAll(heading.options().keySet())) {
                throw opening.unsupported(column, "an option other than id-type, label, timezone and crs");
            }
        }
        if (opening.body().isEmpty()) {
            throw opening.fault(
                    "It has a header but no rows. A header in a file of its own is not supported: join it to its rows,"
                            + " as by cat.");
        }
    }

    IdColumns inSpace(String other) {
        return new IdColumns(columns, other, label, integers);
    }

    /** The labels of a node that has no others. */
    List<String> labels() {
        return !label.isEmpty() ? List.of(label) : space.isEmpty() ? List.of() : List.of(space);
    }

    /** Empty if a part is missing. Colons join the parts, and a backslash marks a colon within one. */
    String read(Row row) {
        if (columns.size() == 1) {
            return row.cell(columns.get(0));
        }
        return columns.stream().map(row::cell).anyMatch(String::isEmpty)
                ? ""
                : columns.stream()
                        .map(column -> row.cell(column).replace("\\", "\\\\").replace(":", "\\:"))
                        .collect(joining(":"));
    }

    String describe(Header header) {
        return columns.stream().map(header::describe).collect(joining(" and "));
    }
}
