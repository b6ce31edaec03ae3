package org.neo4jitem.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.cli.bolt.LoadTarget;
import org.neo4jitem.cli.bolt.Loader;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.files.FileGraph;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Puts files into a server. They are read whole first, so that a bad row loads nothing. */
@Command(
        name = "load",
        description = "Puts an edge list into a server. Loading it again makes no duplicates.",
        footer = {
            "  neo4j-item load edges.csv --address bolt://HOST:7687 --label Person --type KNOWS",
            "  neo4j-item load relationships.csv --nodes nodes.csv --credentials aura.txt"
        })
final class LoadCommand extends Subcommand {
    private static final Selection ALL = new Selection(List.of());

    @Parameters(paramLabel = "FILE", description = "The edge list, or - for standard input.")
    private String file = "";

    @Option(names = "--label", paramLabel = "LABEL", description = "For nodes that have none. Default: Entity.")
    private @Nullable String label;

    @Option(names = "--type", paramLabel = "TYPE", description = "For rows that have none. Default: LINK.")
    private String type = "LINK";

    @Option(
            names = "--id-property",
            paramLabel = "KEY",
            description = "Holds the ids. Default: name, or id beside names.")
    private @Nullable String idProperty;

    @Option(names = "--batch-size", paramLabel = "N", description = "The rows in each transaction.")
    private long batchSize = 10_000;

    @ArgGroup(validate = false, heading = ServerFlags.HEADING)
    private ServerFlags server = new ServerFlags();

    @ArgGroup(validate = false, heading = FileFlags.HEADING)
    private FileFlags files = new FileFlags();

    @ArgGroup(validate = false, heading = FormatFlags.HEADING)
    private FormatFlags format = new FormatFlags();

    @Override
    void run(Terminal terminal, Messages messages, Arena arena) {
        Config config = new Config(Map.of(Key.BATCH_SIZE.text(), batchSize), "load");
        LoadTarget target = new LoadTarget(label, type, idProperty);
        FileGraph source = new FileGraph(
                files.sources(file, terminal),
                format.format(),
                files.columns(null),
                ALL,
                ALL,
                Optional.empty(),
                key -> false);
        try (Server connected = Server.connect(server.login(terminal), terminal.prompt());
                Workers workers = new Workers(config.concurrency(), messages)) {
            messages.phase("reading");
            FileGraph.Read read = source.read(GraphOptions.DEFAULT, arena);
            InputGraph graph = read.graph();
            graph.notes().forEach(messages::note);
            messages.warn(graph.warnings());
            messages.note(
                    new Loader(connected, config.writeSettings().batchSize(), read, target, arena, workers).load());
        }
    }
}
