package org.neo4jitem.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.input.Links;
import org.neo4jitem.cli.table.Format;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.config.Selection;
import org.neo4jitem.graph.GraphOptions;
import org.neo4jitem.memory.Arena;

/**
 * An edge list, and the tables that describe its nodes. Nodes are numbered as they first appear, those of the tables
 * first.
 *
 * @param sources the edge list, and then those tables
 * @param keys the properties that are wanted besides the name, whose columns may differ in case; empty for all
 */
@Internal
public record FileGraph(
        List<Source> sources,
        Format format,
        ColumnChoice columns,
        Selection labels,
        Selection types,
        Optional<List<String>> keys) {

    /** Refuses labels, types and properties, in the selections or the options, that the files do not have. */
    public InputGraph read(GraphOptions options, Arena arena) {
        return Table.read(
                sources.get(0),
                format,
                cells -> EdgeColumns.isHeader(cells, columns),
                table -> read(table, options, arena));
    }

    private InputGraph read(Table table, GraphOptions options, Arena arena) {
        EdgeFile edgeFile = new EdgeFile(table, columns);
        FileNodes nodes = new FileNodes(labels, arena);
        List<String> notes = new ArrayList<>(List.of(edgeFile.description()));
        List<String> warnings = new ArrayList<>();
        List<Source> nodeTables = sources.subList(1, sources.size());
        for (Source source : nodeTables) {
            notes.add(NodeFile.read(source, this, edgeFile.idSpaces(), nodes, warnings));
        }
        int described = nodes.nodes().count();
        Links links = edgeFile.read(nodes, types, arena, warnings);
        new FileNames(nodes.labelsSeen(), edgeFile.typesSeen(), nodes.keysSeen()).check(labels, types, options);
        if (!nodeTables.isEmpty() && nodes.nodes().count() > described) {
            warnings.add(table.file() + ": Nodes that --nodes does not list have no name or properties ("
                    + (nodes.nodes().count() - described) + ", such as '" + nodes.id(described)
                    + "'). Check that the files spell their ids alike.");
        }
        nodes.twoSpellings().ifPresent(warnings::add);
        return new InputGraph(nodes.nodes(), links, nodes, notes, warnings);
    }
}
