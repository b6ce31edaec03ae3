package org.neo4jitem.cli.files;

import static org.neo4jitem.cli.table.Header.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Format;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;

/** Reads a table of nodes: an id, perhaps labels and a name, and properties in the other columns. */
final class NodeFile {
    private static final Set<String> NO_PROPERTY = Set.of("ignore", "label");

    private final Table table;
    private final Opening opening;
    private final Header header;
    private final int id;
    private final int label;
    private final int name;
    private final List<String> keys = new ArrayList<>();
    private final Map<String, Cells> properties = new LinkedHashMap<>();

    private NodeFile(Table table, FileGraph graph) {
        ColumnChoice choice = graph.columns();
        this.table = table;
        this.opening = Opening.find(table, cells -> isHeader(cells, choice));
        this.header = opening.header();
        this.id = header.require(table, "--id-column", choice.id(), Synonyms.ID);
        if (id == NONE) {
            throw new BadFile(
                    table.file(),
                    opening.lastLine(),
                    "The header " + CypherText.excerpt(header.names()) + " has no column id. A table of nodes needs"
                            + " a header; if the ids have another heading, give it as --id-column.");
        }
        int labels = optional("--label-column", choice.label(), Synonyms.LABEL);
        int names = optional("--name-column", choice.name(), Synonyms.NAME);
        boolean gephi = choice.label() == null && choice.name() == null && names == NONE && holdsNames(labels);
        this.label = gephi ? NONE : labels;
        this.name = gephi ? labels : names;
        if (name != NONE) {
            keys.add(FileNodes.NAME);
        }
        for (int column = 0; column < header.names().size(); column++) {
            Cells cells = new Cells(table, opening, column);
            boolean taken = column == labels || column == id || cells.key().equalsIgnoreCase(FileNodes.NAME);
            if (!taken
                    && !NO_PROPERTY.contains(header.suffix(column))
                    && !cells.key().isEmpty()) {
                addIfWanted(cells, graph);
            }
        }
    }

    /**
     * Adds a table's nodes, and returns a line that tells the user how it was read.
     *
     * @param spaces those of the edge list's ids
     */
    static String read(Source source, FileGraph graph, List<String> spaces, FileNodes nodes, List<String> warnings) {
        Format given = graph.format();
        Format format = new Format(given.encoding(), null, given.decimalMark(), true, given.comments());
        return Table.read(source, format, cells -> isHeader(cells, graph.columns()), table -> {
            NodeFile file = new NodeFile(table, graph);
            nodes.keysSeen().addAll(file.keys);
            nodes.keysSeen().addAll(file.properties.keySet());
            file.addAll(file.space(spaces), nodes);
            table.warning().ifPresent(warnings::add);
            return file.description();
        });
    }

    private static boolean isHeader(List<String> cells, ColumnChoice choice) {
        String id = choice.id() == null || Header.isPosition(choice.id()) ? null : choice.id();
        return new Header(cells).find(id, Synonyms.ID) != NONE;
    }

    private int optional(String flag, @Nullable String given, List<String> synonyms) {
        int column = ColumnChoice.NO_COLUMN.equals(given) ? NONE : header.require(table, flag, given, synonyms);
        return given == null && column == id ? NONE : column;
    }

    /** Gephi's "Label" is a name. Neo4j's labels repeat. */
    private boolean holdsNames(int column) {
        if (column == NONE
                || !header.plain(column).equals("label")
                || !header.suffix(column).isEmpty()) {
            return false;
        }
        long distinct =
                opening.body().stream().map(row -> row.cell(column)).distinct().count();
        return 2 * distinct > opening.body().size();
    }

    private void addIfWanted(Cells cells, FileGraph graph) {
        keys.add(cells.key());
        for (String key : graph.keys().orElse(List.of(cells.key()))) {
            if (key.equalsIgnoreCase(cells.key()) && properties.put(key, cells) != null) {
                throw new BadFile(
                        table.file(),
                        opening.lastLine(),
                        "Two columns are called " + CypherText.excerpt(key) + ". Rename one.");
            }
        }
    }

    /** Spaces count only as far as the edge list has them. */
    private String space(List<String> ofEdges) {
        String own =
                id < header.names().size() ? EdgeFile.idSpace(header.names().get(id)) : "";
        if (own.isEmpty() && ofEdges.size() > 1) {
            throw new BadFile(
                    table.file(),
                    opening.lastLine(),
                    "The edge list has two kinds of ids, " + CypherText.literal(ofEdges) + ". Say which these are, by"
                            + " a heading such as :ID(" + ofEdges.get(0) + ").");
        }
        return own.isEmpty() || ofEdges.equals(List.of("")) ? ofEdges.get(0) : own;
    }

    private void addAll(String space, FileNodes nodes) {
        String ownSpace =
                id < header.names().size() ? EdgeFile.idSpace(header.names().get(id)) : "";
        List<String> unlabelled = ownSpace.isEmpty() ? List.of() : List.of(ownSpace);
        table.forEachAfter(opening.lastLine(), row -> {
            if (!opening.repeatsHeader(row)) {
                List<String> labels = Cells.split(row.cell(label));
                add(row, space, labels.isEmpty() ? unlabelled : labels, nodes);
            }
        });
    }

    private void add(Row row, String space, List<String> labels, FileNodes nodes) {
        table.requireWidth(row, header.names().size());
        if (row.cell(id).isEmpty()) {
            throw table.fault(row, "The row has no id. Fill it in, remove the row, or put # before it.");
        }
        if (nodes.has(space, row.cell(id))) {
            throw table.fault(
                    row,
                    "The id " + CypherText.excerpt(row.cell(id))
                            + " has had a row before. Keep one of them or, if the ids are not in " + header.describe(id)
                            + ", give their column as --id-column.");
        }
        if (nodes.number(space, row.cell(id), labels) != FileNodes.LEFT_OUT) {
            nodes.nodes().put(FileNodes.NAME, row.cell(name).isEmpty() ? null : row.cell(name));
            properties.forEach((key, cells) -> nodes.nodes().put(key, cells.value(row)));
        }
    }

    private String description() {
        return table.file() + ": id in " + header.describe(id)
                + (label == NONE ? "" : ", labels in " + header.describe(label))
                + (name == NONE ? "" : ", name in " + header.describe(name));
    }
}
