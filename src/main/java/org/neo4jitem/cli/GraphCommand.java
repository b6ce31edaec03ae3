package org.neo4jitem.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.cli.bolt.Login;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.ServerGraph;
import org.neo4jitem.cli.files.FileGraph;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.output.Destination;
import org.neo4jitem.cli.store.BoltStore;
import org.neo4jitem.cli.table.Format;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** What detect, communities and predict share: from flags to a config, and from a file or a server to a graph. */
abstract class GraphCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "An edge list, or - for standard input. Leave it out to read from a server.")
    private @Nullable String file;

    @Mixin
    private OutputFlags output = new OutputFlags();

    @ArgGroup(validate = false, heading = GraphFlags.HEADING)
    private GraphFlags graph = new GraphFlags();

    @ArgGroup(validate = false, heading = ServerFlags.HEADING)
    private ServerFlags server = new ServerFlags();

    @ArgGroup(validate = false, heading = FileFlags.HEADING)
    private FileFlags files = new FileFlags();

    @ArgGroup(validate = false, heading = FormatFlags.HEADING)
    private FormatFlags format = new FormatFlags();

    private final KeyFlags keys = new KeyFlags();
    private CommandSpec spec = CommandSpec.create();

    /** Whether the result goes back into the server. */
    boolean writes() {
        return false;
    }

    /** The endings of the outputs that it can write besides rows. */
    Set<String> formats() {
        return Set.of();
    }

    /** Whether the output names nodes as captions do. */
    boolean showsCaptions(Job.Setting setting) {
        return formats().stream().anyMatch(setting.destination()::hasExtension);
    }

    abstract void answer(Job job);

    @Override
    final void addFlagsTo(CommandSpec command) {
        spec = command;
        keys.addTo(command);
    }

    @Override
    final void run(Terminal terminal, Messages messages, Arena arena) {
        long start = System.nanoTime();
        requireOneInput(terminal);
        Config config = config(messages);
        List<Source> sources = file == null ? List.of() : files.sources(file, terminal);
        Destination destination = output.destination(sources, formats(), terminal);
        try (Workers workers = new Workers(config.concurrency(), messages)) {
            Invocation invocation = Invocation.of(subject(sources), spec, keys);
            Job.Setting setting =
                    new Job.Setting(config, invocation, output, destination, messages, arena, workers, start);
            if (file != null) {
                answer(new Job(setting, readFiles(sources, setting), Optional.empty()));
                return;
            }
            try (Server connected = Server.connect(server.login(terminal), terminal.prompt())) {
                answerFrom(connected, setting);
            }
        }
    }

    private void answerFrom(Server connected, Job.Setting setting) {
        Config config = setting.config();
        Predicate<String> wanted = Job.properties(setting)::contains;
        Optional<BoltStore> store = Optional.empty();
        if (writes()) {
            store = Optional.of(new BoltStore(connected, config.writeSettings(), setting.arena(), setting.workers()));
        }
        if (writes() || showsCaptions(setting)) {
            wanted = wanted.or(config.captionKeys()::mayName);
        }
        setting.messages().phase("reading");
        ServerGraph reader = new ServerGraph(config, graph.idProperty(), wanted, setting.arena(), setting.workers());
        ServerGraph.Read read = reader.read(connected, graph.labels(), graph.types(), graph.query());
        if (!writes() || output.isGiven()) {
            setting.messages()
                    .warn(read.nodes().ambiguity(setting.arena()).stream().toList());
        }
        answer(new Job(setting, read.graph(), Optional.of(new Job.Remote(read.nodes(), store))));
    }

    private InputGraph readFiles(List<Source> sources, Job.Setting setting) {
        Config config = setting.config();
        List<String> wanted = Job.properties(setting);
        setting.messages().phase("reading");
        return new FileGraph(
                        sources,
                        format.format(),
                        files.columns(config.weightProperty()),
                        graph.labels(),
                        graph.types(),
                        Optional.of(wanted),
                        key -> showsCaptions(setting) && config.captionKeys().mayName(key))
                .read(config.graphOptions(), setting.arena())
                .graph();
    }

    /** What is read, in a few words. */
    private String subject(List<Source> sources) {
        if (!sources.isEmpty()) {
            return String.valueOf(Path.of(sources.get(0).name()).getFileName());
        }
        if (graph.query() != null) {
            return "a query";
        }
        return graph.labels().isAll()
                ? "a Neo4j database"
                : String.join(", ", graph.labels().names()) + " nodes";
    }

    private void requireOneInput(Terminal terminal) {
        if (file == null && !server.isAnyGiven() && !Login.hasAddress(terminal.environment())) {
            throw new IllegalArgumentException(
                    "Give a FILE, or - for standard input, or a server by --address or --credentials.");
        }
        if (file != null && (server.isAnyGiven() || graph.query() != null || graph.idProperty() != null || writes())) {
            throw new IllegalArgumentException("Give a FILE or the flags for a server, not both. To store a file's"
                    + " communities, load it first, and then detect from the server with --write.");
        }
        if (file == null && (files.isAnyGiven() || !format.format().equals(Format.UNKNOWN))) {
            throw new IllegalArgumentException(
                    "The flags for files, such as --nodes, do not apply to a server. Give a FILE, or remove them.");
        }
    }

    private Config config(Messages messages) {
        Map<String, Object> map = keys.toMap();
        if (Boolean.TRUE.equals(map.get(Key.WARM_START.text()))) {
            throw new IllegalArgumentException("The command line has no warm start; that needs the plugin. Remove"
                    + " --warm-start: a rerun with --write keeps the ids of communities all the same.");
        }
        boolean queried = graph.query() != null;
        if (queried && writes() && !keys.has(Key.NAME)) {
            throw new IllegalArgumentException(
                    "With --query, --write needs a --name by which a rerun finds the result.");
        }
        Config config = queried
                ? Config.ofQuery(map, "query")
                : new Config(map, Selection.resultName(graph.labels(), graph.types()));
        if (writes() && config.writeSettings().writeAs() == WriteAs.LABELS) {
            throw new IllegalArgumentException("The command line does not store labels; that needs the plugin."
                    + " Use --write-as relationships or property.");
        }
        if (!queried && !config.parameters().isEmpty()) {
            messages.warn(List.of("--params has no effect without --query."));
        }
        if (!writes()
                && Stream.of(Key.WRITE_AS, Key.WRITE_PROPERTY, Key.HIERARCHY, Key.NAME)
                        .anyMatch(keys::has)) {
            messages.warn(List.of("Nothing is stored without --write."));
        }
        return config;
    }
}
