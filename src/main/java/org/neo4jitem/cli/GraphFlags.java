package org.neo4jitem.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.config.Selection;
import picocli.CommandLine.Option;

/** The flags that choose a part of a graph. */
final class GraphFlags {
    static final String HEADING = "%nThe graph:%n";

    @Option(names = "--labels", paramLabel = "A,B", description = "Only nodes with one of these labels. Default: all.")
    private List<String> labels = new ArrayList<>();

    @Option(names = "--types", paramLabel = "A,B", description = "Only relationships of these types. Default: all.")
    private List<String> types = new ArrayList<>();

    @Option(
            names = "--query",
            paramLabel = "CYPHER",
            description = "In their place, for a server: returns source and target, and perhaps weight and type.")
    private @Nullable String query;

    @Option(
            names = "--id-property",
            paramLabel = "KEY",
            description = "What results call a server's nodes by. Default: name or title.")
    private @Nullable String idProperty;

    Selection labels() {
        return selection("--labels", labels);
    }

    Selection types() {
        return selection("--types", types);
    }

    @Nullable
    String query() {
        if (query != null && !(labels.isEmpty() && types.isEmpty())) {
            throw new IllegalArgumentException("--query defines the whole graph. Remove --labels and --types.");
        }
        return query;
    }

    @Nullable
    String idProperty() {
        return idProperty;
    }

    private static Selection selection(String flag, List<String> given) {
        return Selection.parse(flag, given.isEmpty() ? "*" : FlagValues.names(given));
    }
}
