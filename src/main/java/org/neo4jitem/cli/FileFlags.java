package org.neo4jitem.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.files.ColumnChoice;
import org.neo4jitem.cli.table.Source;
import picocli.CommandLine.Option;

/** The flags that say what an edge list and its tables of nodes hold. */
final class FileFlags {
    static final String HEADING = "%nWhat files hold. A COLUMN is a name, or a position from 1:%n";

    @Option(names = "--nodes", paramLabel = "FILE", description = "A table of ids, labels, names and properties.")
    private List<String> nodes = new ArrayList<>();

    @Option(names = "--source-column", paramLabel = "COLUMN", description = "Of the edge list.")
    private @Nullable String source;

    @Option(names = "--target-column", paramLabel = "COLUMN", description = "Of the edge list.")
    private @Nullable String target;

    @Option(names = "--weight-column", paramLabel = "COLUMN", description = "Of the edge list, or none.")
    private @Nullable String weight;

    @Option(names = "--type-column", paramLabel = "COLUMN", description = "Of the edge list, or none.")
    private @Nullable String type;

    @Option(names = "--id-column", paramLabel = "COLUMN", description = "Of --nodes.")
    private @Nullable String id;

    @Option(names = "--label-column", paramLabel = "COLUMN", description = "Of --nodes, or none.")
    private @Nullable String label;

    @Option(names = "--name-column", paramLabel = "COLUMN", description = "Of --nodes, or none.")
    private @Nullable String name;

    @Option(names = "--two-sided", description = "A source and a target with the same id are different nodes.")
    private boolean twoSided;

    boolean isAnyGiven() {
        return !nodes.isEmpty() || !columns(null).equals(ColumnChoice.UNKNOWN);
    }

    /** @param weightProperty names the weight's column, unless that has its own flag */
    ColumnChoice columns(@Nullable String weightProperty) {
        return new ColumnChoice(
                source, target, weight != null ? weight : weightProperty, type, id, label, name, twoSided);
    }

    /** Refuses to read standard input twice. */
    static List<Source> sources(List<String> paths, Terminal terminal) {
        List<Source> sources =
                paths.stream().map(path -> new Source(path, terminal.in())).toList();
        if (sources.stream().filter(Source::isStandardInput).count() > 1) {
            throw new IllegalArgumentException("Standard input can stand for only one file. Name the others.");
        }
        return sources;
    }

    /** The edge list, and then the tables of nodes. */
    List<Source> sources(String edges, Terminal terminal) {
        List<String> paths = new ArrayList<>(List.of(edges));
        paths.addAll(nodes);
        return sources(paths, terminal);
    }
}
