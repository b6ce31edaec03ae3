package org.neo4jitem.cli;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.output.CsvRows;
import org.neo4jitem.cli.output.Destination;
import org.neo4jitem.cli.table.Source;
import picocli.CommandLine.Option;

/** The flags that say where results go. */
final class OutputFlags {
    static final String GRAPHML = ".graphml";
    static final String HTML = ".html";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "In place of standard output. Its name may end in .tsv, .graphml or .html, and in .gz.")
    private @Nullable String path;

    @Option(names = "--raw", description = "Put no apostrophe before a name that a spreadsheet would run as a formula.")
    private boolean raw;

    boolean isGiven() {
        return path != null;
    }

    /** Refuses a file that cannot be written, that is one of those to read, or whose format is not among these. */
    Destination destination(List<Source> inputs, Set<String> formats, Terminal terminal) {
        Destination destination = new Destination(path, terminal.out(), terminal.err());
        if (inputs.stream()
                .anyMatch(input -> destination.replaces(input.isStandardInput() ? "/dev/stdin" : input.path()))) {
            throw new IllegalArgumentException("The output " + path + " would replace an input. Give another name.");
        }
        if (!formats.contains(GRAPHML) && destination.hasExtension(GRAPHML)) {
            throw new IllegalArgumentException("Only detect writes GraphML. Give the output another name.");
        }
        if (!formats.contains(HTML) && destination.hasExtension(HTML)) {
            throw new IllegalArgumentException(
                    "Only detect and communities write a report. Give the output another name.");
        }
        return destination;
    }

    CsvRows csvFor(Destination destination) {
        return new CsvRows(destination.hasExtension(".tsv") ? '\t' : ',', !raw);
    }
}
