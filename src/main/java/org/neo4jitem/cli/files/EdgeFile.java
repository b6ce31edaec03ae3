package org.neo4jitem.cli.files;

import static org.neo4jitem.cli.table.Header.NONE;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Decimals;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.memory.Arena;

/** Reads the rows of an edge list. */
final class EdgeFile {
    private static final Pattern WEIGHT_IN_MAP = Pattern.compile("'weight':\\s*([^,}]*)");

    private final Table table;
    private final EdgeColumns columns;
    private final Opening opening;
    private final Decimals decimals;
    private final FirstRow firstRow;
    private final Set<String> typesSeen = new TreeSet<>();
    private long rowCount;

    EdgeFile(Table table, ColumnChoice choice) {
        this.table = table;
        this.columns = new EdgeColumns(table, choice);
        this.opening = columns.opening();
        this.decimals = new Decimals(table, opening.body(), columns.weight());
        this.firstRow = new FirstRow(table, opening.body(), columns.source(), columns.target());
    }

    String description() {
        return columns.description();
    }

    boolean isWeighted() {
        return columns.weight() != NONE;
    }

    List<IdColumns> ends() {
        return List.of(columns.source(), columns.target());
    }

    /** Once all rows are read; those of the rows that were left out too. */
    Set<String> typesSeen() {
        return typesSeen;
    }

    LinkList read(FileNodes nodes, Selection types, Arena arena, List<String> warnings) {
        LinkList links = new LinkList(arena);
        table.forEachAfter(opening.lastLine(), row -> {
            if (!opening.repeatsHeader(row)) {
                add(row, nodes, types, links);
            }
        });
        long stated = columns.banner()
                .map(banner -> banner.rowCount().orElse(rowCount))
                .orElse(rowCount);
        if (stated != rowCount) {
            throw new BadFile(
                    table.file(),
                    "It states " + stated + " entries, but has " + rowCount
                            + ". Fetch it again, or correct its size line.");
        }
        if (!opening.hasHeader()
                && table.format().header() == null
                && columns.banner().isEmpty()) {
            firstRow.requireEdge();
        }
        typesSeen.addAll(links.types());
        typesSeen.remove(LinkType.UNTYPED);
        opening.warnings().forEach(warning -> warnings.add(table.file() + ": " + warning));
        warnings.addAll(table.warnings());
        return links;
    }

    private void add(Row row, FileNodes nodes, Selection types, LinkList links) {
        if (!columns.endsInMap()) {
            table.requireWidth(row, columns.width());
        }
        rowCount++;
        String source = id(row, columns.source(), "source", nodes);
        String target = id(row, columns.target(), "target", nodes);
        firstRow.compareWith(source, target);
        int from =
                nodes.number(columns.source().space(), source, columns.source().labels());
        int to = nodes.number(columns.target().space(), target, columns.target().labels());
        String type = row.cell(columns.type());
        if (!types.isAll() && !type.isEmpty()) {
            typesSeen.add(type);
        }
        if (from != FileNodes.LEFT_OUT && to != FileNodes.LEFT_OUT && types.includes(type)) {
            links.add(from, to, type.isEmpty() ? LinkType.UNTYPED : type, weight(row));
        }
    }

    private String id(Row row, IdColumns end, String role, FileNodes nodes) {
        String id = end.read(row);
        if (id.isEmpty()) {
            throw table.fault(
                    row,
                    "The row " + CypherText.excerpt(row.cells()) + " has no " + role
                            + ". Fill it in, remove the row, or put # before it.");
        }
        return nodes.integerSpaces().contains(end.space()) ? IdColumns.integer(table, row, id) : id;
    }

    private double weight(Row row) {
        String text = row.cell(columns.weight());
        if (columns.endsInMap() && !text.isEmpty()) {
            Matcher entry = WEIGHT_IN_MAP.matcher(String.join(" ", row.cells()));
            text = entry.find() ? entry.group(1) : "";
        }
        double weight = WeightRule.of(text.isEmpty() ? null : Double.valueOf(decimals.parse(row, text)));
        if (Double.isNaN(weight)) {
            String remedy = "Correct it, or pass --weight-column none.";
            throw table.fault(
                    row,
                    String.valueOf(
                            WeightRule.invalid("The weight", text, remedy).getMessage()));
        }
        return weight;
    }
}
