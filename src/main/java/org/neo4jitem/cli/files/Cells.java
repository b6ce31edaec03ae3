package org.neo4jitem.cli.files;

import java.math.BigInteger;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.input.TypedText;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Decimals;
import org.neo4jitem.cli.table.Heading;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;

/**
 * Turns the cells of one column into property values. The header may give the type as neo4j-admin's do, as in
 * {@code age:int} or {@code tags:string[]}. Otherwise a cell is a number or a boolean only if that loses nothing of
 * its text, so that {@code 007} stays a text.
 */
final class Cells {
    private static final Set<String> WHOLE = Set.of("int", "long", "short", "byte", "integer");
    private static final Set<String> REAL = Set.of("float", "double");
    private static final String BOOLEAN = "boolean";
    /** pandas writes 3 as 3.0 in a column that has gaps. */
    private static final Pattern INTEGER = Pattern.compile("(0|-?[1-9]\\d{0,17})(\\.0)?");

    private static final Pattern FRACTION = Pattern.compile("-?(0|[1-9]\\d{0,14})\\.\\d{1,17}");
    private static final Pattern BRACKETED = Pattern.compile("\\[(.*)]", Pattern.DOTALL);
    private static final Pattern ELEMENT = Pattern.compile("\"([^\"]*)\"|'([^']*)'|([^,\\s][^,]*)");

    private final Table table;
    private final int column;
    private final Heading heading;
    private final String type;
    private final Decimals decimals;

    Cells(Opening opening, int column) {
        this.table = opening.table();
        this.column = column;
        this.heading = opening.header().heading(column);
        this.type = heading.isKnown() ? heading.type() : "";
        this.decimals = new Decimals(table, REAL.contains(type) ? opening.body() : List.of(), column);
        if (type.equals("vector")) {
            throw opening.unsupported(column, "the type vector");
        }
    }

    /** Null for an empty cell. */
    @Nullable
    Object value(Row row) {
        String cell = row.cell(column);
        if (cell.isEmpty()) {
            return null;
        }
        Matcher bracketed = BRACKETED.matcher(cell);
        List<String> parts;
        if (heading.list()) {
            parts = split(cell);
        } else if (type.isEmpty() && bracketed.matches()) {
            parts = ELEMENT.matcher(bracketed.group(1))
                    .results()
                    .map(found -> Objects.requireNonNullElse(
                            found.group(1) == null ? found.group(2) : found.group(1),
                            found.group().strip()))
                    .toList();
        } else {
            return single(row, cell);
        }
        List<Object> values = parts.stream().map(part -> single(row, part)).toList();
        // Neo4j holds no list of mixed types.
        return values.stream().map(Object::getClass).distinct().count() > 1 ? parts : values;
    }

    /** The parts of a cell that holds several labels or values. */
    static List<String> split(String cell) {
        return Arrays.stream(cell.split(";"))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private Object single(Row row, String text) {
        boolean plain = type.isEmpty();
        if (plain ? INTEGER.matcher(text).matches() : WHOLE.contains(type) && isLong(text)) {
            return Long.valueOf(text.replace(".0", ""));
        }
        if ((plain || type.equals(BOOLEAN)) && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
            return Boolean.valueOf(text);
        }
        if (plain && FRACTION.matcher(text).matches()) {
            return Double.valueOf(text);
        }
        if (REAL.contains(type) && Decimals.isNumber(text)) {
            return decimals.parse(row, text);
        }
        if (WHOLE.contains(type) || REAL.contains(type) || type.equals(BOOLEAN)) {
            throw mismatch(row, text, "Correct it, or leave the cell empty.");
        }
        if (TypedText.TYPES.contains(type)) {
            TypedText typed = new TypedText(
                    type, heading.options().getOrDefault(type.equals("point") ? "crs" : "timezone", ""), text);
            try {
                typed.value();
            } catch (DateTimeException | IllegalArgumentException e) {
                throw mismatch(row, text, "Write a time as in ISO 8601 and a point as a map, or make the type string.");
            }
            return typed;
        }
        return text;
    }

    private static boolean isLong(String text) {
        return text.matches("[-+]?\\d{1,19}(\\.0)?") && new BigInteger(text.replace(".0", "")).bitLength() < Long.SIZE;
    }

    private BadFile mismatch(Row row, String text, String remedy) {
        return table.fault(
                row,
                "The header says that " + CypherText.literal(heading.name()) + " is of the type " + type
                        + ", but it is " + CypherText.excerpt(text) + ". " + remedy);
    }
}
