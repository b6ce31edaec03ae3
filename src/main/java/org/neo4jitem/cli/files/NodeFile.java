package org.neo4jitem.cli.files;

import static java.util.stream.Collectors.joining;
import static org.neo4jitem.cli.table.Header.NONE;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4jitem.cli.table.Format;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Heading;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;

/** Reads a table of nodes: an id, perhaps labels and a name, and properties in the other columns. */
final class NodeFile {
    private final Table table;
    private final Opening opening;
    private final Header header;
    private final IdColumns id;
    private final List<Integer> labels;
    private final int name;
    private final FileNodes nodes;
    private final Map<String, Cells> properties = new LinkedHashMap<>();

    private NodeFile(Table table, FileGraph graph, FileNodes nodes) {
        ColumnChoice choice = graph.columns();
        this.table = table;
        this.nodes = nodes;
        this.opening = Opening.find(table, cells -> isHeader(cells, choice));
        this.header = opening.header();
        IdColumns.requireSupported(opening);
        int first = opening.column("--id-column", choice.id(), Synonyms.ID);
        if (first == NONE) {
            throw opening.fault(
                    "The header " + CypherText.excerpt(header.names()) + " has no column id. A table of nodes needs"
                            + " a header; if the ids have another heading, give it as --id-column.");
        }
        this.id = IdColumns.of(opening, first, choice.id() == null ? "id" : "");
        List<Integer> ids = id.columns().size() == 1 ? id.columns() : List.of();
        int label = opening.optionalColumn("--label-column", choice.label(), Synonyms.LABEL, ids);
        int names = opening.optionalColumn("--name-column", choice.name(), Synonyms.NAME, ids);
        boolean gephi = choice.label() == null && choice.name() == null && names == NONE && holdsNames(label);
        boolean several = choice.label() == null && header.heading(label).type().equals("label");
        this.labels = gephi || label == NONE ? List.of() : several ? header.ofType("label") : List.of(label);
        this.name = gephi ? label : names;
        if (name != NONE) {
            nodes.keysSeen().add(FileNodes.NAME);
        }
        for (int column = 0; column < header.names().size(); column++) {
            Heading heading = header.heading(column);
            boolean taken = column == label
                    || ids.contains(column)
                    || heading.type().equals("label")
                    || heading.name().equalsIgnoreCase(FileNodes.NAME);
            if (!taken && !heading.isIgnored() && !heading.name().isEmpty()) {
                addIfWanted(heading.name(), column, graph);
            }
        }
        nodes.keysSeen().addAll(properties.keySet());
    }

    /**
     * Adds a table's nodes, and returns a line that tells the user how it was read.
     *
     * @param ends those of the edge list
     */
    static String read(Source source, FileGraph graph, List<IdColumns> ends, FileNodes nodes, List<String> warnings) {
        Format given = graph.format();
        Format format = new Format(given.encoding(), null, given.decimalMark(), true, given.comments());
        return Table.read(source, format, cells -> isHeader(cells, graph.columns()), table -> {
            NodeFile file = new NodeFile(table, graph, nodes);
            file.addAll(ends);
            warnings.addAll(table.warnings());
            return file.description();
        });
    }

    private static boolean isHeader(List<String> cells, ColumnChoice choice) {
        Header header = new Header(cells);
        String id = choice.id();
        return (id == null || Header.isPosition(id) ? header.find(Synonyms.ID) : header.find(id)) != NONE;
    }

    /** Gephi's "Label" is a name. Neo4j's labels repeat. */
    private boolean holdsNames(int column) {
        Heading heading = header.heading(column);
        if (!heading.name().equalsIgnoreCase("label") || !heading.type().isEmpty()) {
            return false;
        }
        long distinct =
                opening.body().stream().map(row -> row.cell(column)).distinct().count();
        return 2 * distinct > opening.body().size();
    }

    private void addIfWanted(String written, int column, FileGraph graph) {
        nodes.keysSeen().add(written);
        Set<String> wanted = new LinkedHashSet<>(graph.keys().orElse(List.of(written)));
        if (graph.captionKeys().test(written)) {
            wanted.add(written);
        }
        for (String key : wanted) {
            if (key.equalsIgnoreCase(written) && properties.put(key, new Cells(opening, column)) != null) {
                throw opening.fault("Two columns are called " + CypherText.excerpt(key) + ". Rename one.");
            }
        }
    }

    /** Spaces count only as far as the edge list has them. */
    private String space(List<IdColumns> ends) {
        List<String> ofEdges = ends.stream().map(IdColumns::space).distinct().toList();
        String own = id.space();
        if (own.isEmpty() && ofEdges.size() > 1) {
            throw opening.fault("The edge list has two kinds of ids, " + CypherText.literal(ofEdges)
                    + ". Say which these are, by a heading such as :ID(" + ofEdges.get(0) + ").");
        }
        return own.isEmpty() || ofEdges.equals(List.of("")) ? ofEdges.get(0) : own;
    }

    private void addAll(List<IdColumns> ends) {
        String space = space(ends);
        int parts = ends.stream()
                .filter(end -> end.space().equals(space))
                .map(end -> end.columns().size())
                .findFirst()
                .orElse(id.columns().size());
        if (parts > 1 && parts != id.columns().size()) {
            throw opening.fault("The edge list has composite ids of " + parts + " parts, but this table of "
                    + id.columns().size() + ". Give each part a column :ID.");
        }
        if (id.integers()) {
            nodes.integerSpaces().add(space);
        }
        // An edge list that has one column for a composite id runs its parts together.
        boolean joined = parts != id.columns().size();
        opening.forEachRow(row ->
                add(row, space, joined ? id.columns().stream().map(row::cell).collect(joining()) : id.read(row)));
    }

    private void add(Row row, String space, String text) {
        table.requireWidth(row, header.names().size());
        String key = nodes.checked(table, row, space, text, "id");
        List<String> own = Stream.concat(Stream.of(id.label()), labels.stream().map(row::cell))
                .flatMap(cell -> Cells.split(cell).stream())
                .distinct()
                .toList();
        int next = nodes.nodes().count();
        int node = nodes.number(space, key, own.isEmpty() ? id.labels() : own);
        if (node == next) {
            nodes.nodes().put(FileNodes.NAME, row.cell(name).isEmpty() ? null : row.cell(name));
            properties.forEach((property, cells) -> nodes.nodes().put(property, cells.value(row)));
        } else if (node != FileNodes.LEFT_OUT) {
            throw table.fault(
                    row,
                    "The id " + CypherText.excerpt(key) + " has had a row before. Keep one of them or, if the ids are"
                            + " not in " + id.describe(header) + ", give their column as --id-column.");
        }
    }

    private String description() {
        return table.title() + "id in " + id.describe(header)
                + (labels.isEmpty()
                        ? ""
                        : labels.stream().map(header::describe).collect(joining(" and ", ", labels in ", "")))
                + (name == NONE ? "" : ", name in " + header.describe(name));
    }
}
