package org.neo4jitem.cli.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.neo4jitem.call.config.NameCheck;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.table.Format;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.memory.Arena;

/**
 * An edge list, and the tables that describe its nodes. Nodes are numbered as they first appear, those of the tables
 * first.
 *
 * @param sources the edge list, and then those tables
 * @param keys the properties that are wanted besides the name, whose columns may differ in case; empty for all,
 *     as {@code load} wants them, which also goes on to find nodes by their ids
 * @param captionKeys chooses further columns, which may name the nodes
 */
public record FileGraph(
        List<Source> sources,
        Format format,
        ColumnChoice columns,
        Selection labels,
        Selection types,
        Optional<List<String>> keys,
        Predicate<String> captionKeys) {

    /** A graph, and what the files say of its nodes' ids. */
    public record Read(InputGraph graph, FileNodes nodes) {}

    /** Refuses labels, types and properties, in the selections or the options, that the files do not have. */
    public Read read(GraphOptions options, Arena arena) {
        return Table.read(
                sources.get(0),
                format,
                cells -> EdgeColumns.isHeader(cells, columns),
                table -> read(table, options, arena));
    }

    private Read read(Table table, GraphOptions options, Arena arena) {
        EdgeFile edgeFile = new EdgeColumns(table, columns, sources.size() > 1).file();
        List<IdColumns> ends = List.of(edgeFile.source(), edgeFile.target());
        FileNodes nodes = new FileNodes(labels, arena);
        ends.stream().filter(IdColumns::integers).map(IdColumns::space).forEach(nodes.integerSpaces()::add);
        List<String> notes = new ArrayList<>(List.of(edgeFile.description()));
        List<String> warnings = new ArrayList<>();
        List<Source> nodeTables = sources.subList(1, sources.size());
        for (Source source : nodeTables) {
            notes.add(NodeFile.read(source, this, ends, nodes, warnings));
        }
        int described = nodes.endTables();
        LinkList links = new LinkList(arena);
        Set<String> typesSeen = new TreeSet<>();
        edgeFile.read(nodes, types, links, typesSeen);
        checkNames(nodes, typesSeen, options);
        if (!nodeTables.isEmpty() && nodes.nodes().count() > described) {
            table.warn("Nodes that --nodes does not list have no name or properties ("
                    + (nodes.nodes().count() - described) + ", such as '" + nodes.id(described)
                    + "'). Check that the files spell their ids alike.");
        }
        warnings.addAll(table.warnings());
        nodes.twoSpellings().ifPresent(warnings::add);
        if (keys.isPresent()) {
            nodes.closeIndex();
        }
        return new Read(
                new InputGraph(nodes.nodes(), links, edgeFile.weight() != Header.NONE, nodes, notes, warnings), nodes);
    }

    private void checkNames(FileNodes nodes, Set<String> typesSeen, GraphOptions options) {
        Set<String> labelsSeen = nodes.labelsSeen();
        requireSome(
                labelsSeen,
                !labels.isAll() || !options.memberLabels().isEmpty(),
                "labels. They come from a column of --nodes.");
        requireSome(
                nodes.keysSeen(),
                !options.namedProperties().isEmpty(),
                "properties. They come from the columns of --nodes.");
        requireSome(
                typesSeen,
                !types.isAll() || !options.directedTypes().isEmpty(),
                "types. They come from a column of the edge list, or the --type-column.");
        NameCheck names = new NameCheck("input", labelsSeen, typesSeen, nodes.keysSeen());
        names.labels(labels);
        names.types(types);
        names.nodeNames(options);
        names.typeNames(options);
    }

    /** An empty database may yet be filled, but a file that has no names at all lacks a column. */
    private static void requireSome(Set<String> known, boolean named, String what) {
        if (named && known.isEmpty()) {
            throw new IllegalArgumentException("The input has no " + what);
        }
    }
}
