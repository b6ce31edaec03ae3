package org.neo4jitem.cli.output;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.input.NodeNames;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.graph.property.LinkType;

/**
 * Writes records as CSV, with a column for each component, so that whatever a procedure's row gains appears here too.
 * A component of the record's type parameter is a {@link NodeNumber}; more about that node follows the other columns.
 */
public final class CsvRows {
    private final char separator;
    private final boolean guarded;

    private record Column(String name, Function<Record, String> text) {}

    /** @param guarded whether names get a {@link FormulaGuard} */
    public CsvRows(char separator, boolean guarded) {
        this.separator = separator;
        this.guarded = guarded;
    }

    public void write(
            Class<? extends Record> type, long count, LongFunction<? extends Record> rows, NodeNames naming, Writer out)
            throws IOException {
        List<Column> columns = columns(type, naming);
        CsvWriter csv =
                writer(out).writeRecord(columns.stream().map(Column::name).toList());
        String[] cells = new String[columns.size()];
        for (long index = 0; index < count; index++) {
            Record row = rows.apply(index);
            Arrays.setAll(cells, column -> columns.get(column).text().apply(row));
            csv.writeRecord(cells);
        }
        csv.flush();
    }

    public void write(Similarity scores, Writer out) throws IOException {
        writer(out)
                .writeRecord("nmi", "nmiMax", "f1")
                .writeRecord(NumberText.of(scores.nmi()), NumberText.of(scores.nmiMax()), NumberText.of(scores.f1()))
                .flush();
    }

    private CsvWriter writer(Writer out) {
        return CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(LineDelimiter.LF)
                .build(out);
    }

    private static @Nullable Object valueOf(Method accessor, Record row) {
        try {
            return accessor.invoke(row);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The column " + accessor.getName() + " cannot be read.", e);
        }
    }

    private List<Column> columns(Class<? extends Record> type, NodeNames naming) {
        List<Column> columns = new ArrayList<>();
        List<Column> aboutNodes = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Method accessor = component.getAccessor();
            // Or each call would check the access.
            accessor.setAccessible(true);
            columns.add(new Column(component.getName(), row -> text(valueOf(accessor, row), naming)));
            if (component.getGenericType() instanceof TypeVariable<?>) {
                naming.columns().forEach(about -> aboutNodes.add(about(component, about)));
            }
        }
        columns.addAll(aboutNodes);
        return columns;
    }

    /** Called {@code name} for the component {@code node}, and {@code sourceName} for {@code source}. */
    private Column about(RecordComponent component, NodeNames.Column about) {
        String name = about.name();
        return new Column(
                component.getName().equals("node")
                        ? name
                        : component.getName() + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1),
                row -> valueOf(component.getAccessor(), row) instanceof NodeNumber node
                        ? guard(about.value().apply(node.number()))
                        : "");
    }

    private String text(@Nullable Object value, NodeNames naming) {
        if (value instanceof Double number) {
            return NumberText.of(number);
        }
        return value instanceof Number ? value.toString() : guard(plain(value, naming));
    }

    private String plain(@Nullable Object value, NodeNames naming) {
        if (value instanceof NodeNumber node) {
            return naming.id(node.number());
        }
        if (value instanceof List<?> list) {
            // A spreadsheet that splits at semicolons would take each element for a cell.
            return list.stream().map(element -> plain(element, naming)).collect(joining("|"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry ->
                            (entry.getKey().equals(LinkType.UNTYPED) ? "" : entry.getKey() + "=") + entry.getValue())
                    .collect(joining("|"));
        }
        if (value instanceof Record details) {
            return described(details, naming);
        }
        return value == null ? "" : value.toString();
    }

    /** Its first component, and then the others that it has, as in {@code genre: Horror (share=0.8, lift=4.0)}. */
    private String described(Record details, NodeNames naming) {
        RecordComponent[] components = details.getClass().getRecordComponents();
        StringJoiner rest = new StringJoiner(", ", " (", ")");
        for (int at = 1; at < components.length; at++) {
            Object value = valueOf(components[at].getAccessor(), details);
            if (value != null) {
                rest.add(components[at].getName() + "="
                        + (value instanceof Double number ? NumberText.of(number) : value));
            }
        }
        return plain(valueOf(components[0].getAccessor(), details), naming) + rest;
    }

    private String guard(String text) {
        return guarded ? FormulaGuard.add(text) : text;
    }
}
