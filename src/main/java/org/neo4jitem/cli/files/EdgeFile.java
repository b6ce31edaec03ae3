package org.neo4jitem.cli.files;

import static org.neo4jitem.cli.table.Header.NONE;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Decimals;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.memory.Arena;

/** Reads the rows of an edge list. */
final class EdgeFile {
    private static final Pattern ID_SPACE =
            Pattern.compile(":\\s*(?:START_|END_)?ID\\((.+)\\)", Pattern.CASE_INSENSITIVE);
    private static final Pattern WEIGHT_IN_MAP = Pattern.compile("'weight':\\s*([^,}]*)");

    private final Table table;
    private final EdgeColumns columns;
    private final boolean endsInMap;
    private final Decimals decimals;
    private final End source;
    private final End target;
    private final Set<String> typesSeen = new TreeSet<>();

    /** The column of one end, and the space of its ids, which is also the label of a node that is not described. */
    private record End(String role, int column, String space, List<String> labels) {}

    EdgeFile(Table table, ColumnChoice choice) {
        this.table = table;
        this.columns = new EdgeColumns(table, choice);
        this.endsInMap = columns.endsInMap();
        this.decimals = new Decimals(table, columns.opening().body(), columns.weight());
        this.source = end("source", columns.source(), choice.twoSided());
        this.target = end("target", columns.target(), choice.twoSided());
    }

    /** The space that a heading such as {@code :START_ID(Person)} gives; else empty. */
    static String idSpace(String heading) {
        Matcher space = ID_SPACE.matcher(heading);
        return space.find() ? space.group(1) : "";
    }

    String description() {
        return columns.description();
    }

    boolean isWeighted() {
        return columns.weight() != NONE;
    }

    /** One or two. */
    List<String> idSpaces() {
        return Stream.of(source.space(), target.space()).distinct().toList();
    }

    /** Once all rows are read; those of the rows that were left out too. */
    Set<String> typesSeen() {
        return typesSeen;
    }

    LinkList read(FileNodes nodes, Selection types, Arena arena, List<String> warnings) {
        Opening opening = columns.opening();
        if (opening.body().isEmpty()) {
            throw new BadFile(table.file(), "It has a header but no edges. Check that it is the right file.");
        }
        LinkList links = new LinkList(arena);
        table.forEachAfter(opening.lastLine(), row -> {
            if (!opening.repeatsHeader(row)) {
                add(row, nodes, types, links);
            }
        });
        typesSeen.addAll(links.types());
        typesSeen.remove(LinkType.UNTYPED);
        opening.warnings().forEach(warning -> warnings.add(table.file() + ": " + warning));
        table.warning().ifPresent(warnings::add);
        if (!opening.hasHeader() && table.format().header() == null && beginsWithLonePair(links)) {
            Row first = opening.body().get(0);
            if (!Decimals.isNumber(first.cell(source.column()))) {
                warnings.add(table.file() + ": Line " + first.line() + " was read as an edge, but its ends occur"
                        + " nowhere else. Pass --header if it is one, or --no-header.");
            }
        }
        return links;
    }

    private void add(Row row, FileNodes nodes, Selection types, LinkList links) {
        if (!endsInMap) {
            table.requireWidth(row, columns.width());
        }
        int from = number(row, source, nodes);
        int to = number(row, target, nodes);
        String type = row.cell(columns.type());
        if (!types.isAll() && !type.isEmpty()) {
            typesSeen.add(type);
        }
        if (from != FileNodes.LEFT_OUT && to != FileNodes.LEFT_OUT && types.includes(type)) {
            links.add(from, to, type.isEmpty() ? LinkType.UNTYPED : type, weight(row));
        }
    }

    private int number(Row row, End end, FileNodes nodes) {
        String id = row.cell(end.column());
        if (id.isEmpty()) {
            throw table.fault(
                    row,
                    "The row " + CypherText.excerpt(row.cells()) + " has no " + end.role()
                            + ". Fill it in, remove the row, or put # before it.");
        }
        return nodes.number(end.space(), id, end.labels());
    }

    private double weight(Row row) {
        String text = row.cell(columns.weight());
        if (endsInMap && !text.isEmpty()) {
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

    private End end(String role, int column, boolean twoSided) {
        Header header = columns.opening().header();
        String heading = column < header.names().size() ? header.names().get(column) : "";
        String space = !idSpace(heading).isEmpty() || !twoSided ? idSpace(heading) : heading.isEmpty() ? role : heading;
        return new End(role, column, space, space.isEmpty() ? List.of() : List.of(space));
    }

    /** As a header does whose names are not known. */
    private static boolean beginsWithLonePair(LinkList links) {
        for (int link = 1; link < links.size(); link++) {
            if (isEndOfFirst(links, links.source(link)) || isEndOfFirst(links, links.target(link))) {
                return false;
            }
        }
        return links.size() > 1;
    }

    private static boolean isEndOfFirst(LinkList links, int node) {
        return node == links.source(0) || node == links.target(0);
    }
}
