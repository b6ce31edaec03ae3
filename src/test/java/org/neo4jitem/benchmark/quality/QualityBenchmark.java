package org.neo4jitem.benchmark.quality;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.neo4jitem.benchmark.input.Edges;
import org.neo4jitem.benchmark.input.GraphFiles;
import org.neo4jitem.benchmark.planted.GraphKind;
import org.neo4jitem.benchmark.planted.PlantedGraph;
import org.neo4jitem.testing.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores the communities, warm starts and predictions of the procedures, beside those of other methods. */
@Command(
        name = "quality",
        description = "How well the procedures find communities, follow changes and predict links.",
        footer = Section.HELP)
public final class QualityBenchmark implements Callable<Integer> {
    private final Scoreboard scoreboard = new Scoreboard();
    private final ShapeTable shapes = new ShapeTable();
    private final LevelTable levels = new LevelTable();
    private final StabilityTable stability = new StabilityTable();

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PATH",
            description = "Files NAME.edges.gz, or folders of them, with any NAME.truth.gz or NAME.ATTRIBUTE.truth.gz"
                    + " beside them. Without any, graphs are generated.")
    private List<Path> paths;

    @Option(
            names = "--sections",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "scores,stability",
            description = "Any of the sections below.")
    private Set<Section> sections;

    @Option(names = "--levels", description = "Score every truth against the best level, as NAME.levelN.truth is.")
    private boolean allLevels;

    @Option(
            names = "--methods",
            split = ",",
            defaultValue = "published,smc,gds_sllpa,gds_leiden",
            description = "What runs beside the plugin's default; 'default' for nothing else.")
    private List<Method> others;

    @Option(names = "--unweighted", description = "Ignore the weights in the files.")
    private boolean unweighted;

    @Option(names = "--directed", description = "Score property graphs with directed: true as well.")
    private boolean directed;

    @Option(
            names = "--as-properties",
            split = ",",
            paramLabel = "TYPE",
            description = "Score property graphs as well with these types read as lists in nodeProperties.")
    private List<String> properties;

    @Option(names = "--nodes", defaultValue = "2400", description = "The typical size of a generated graph.")
    private int nodes;

    @Option(names = "--seed", defaultValue = "1", description = "For the generated graphs, and the edges held back.")
    private long seed;

    @Option(names = "--baselines", description = "The scores of peers: set, truth, peer, nmi_lfk, nmi_max, f1.")
    private Path baselines;

    @Option(names = "--output", defaultValue = "target/benchmark", description = "Where the files go.")
    private Path output;

    @Override
    public Integer call() throws IOException {
        List<Score> peers = baselines == null ? List.of() : Score.read(baselines);
        PrintWriter out = spec.commandLine().getOut();
        List<Dataset> graphs = datasets(paths == null ? generate() : scorePropertyGraphs(out));
        if (graphs.isEmpty()) {
            return 0;
        }
        if (sections.contains(Section.NODES)) {
            NodeTrial trial = new NodeTrial(seed);
            for (Dataset graph : graphs) {
                trial.add(graph, GraphFiles.edges(graph.edges()));
            }
            trial.print(out);
        }
        try (Workbench workbench = new Workbench(output)) {
            if (sections.contains(Section.SCORES) || sections.contains(Section.STABILITY)) {
                score(graphs, peers, workbench, out);
            }
            if (sections.contains(Section.RERUNS)) {
                run(new RerunTrial(), graphs, workbench, out);
            }
            if (sections.contains(Section.GROWING)) {
                run(new GrowingTrial(seed), graphs, workbench, out);
            }
            if (sections.contains(Section.PREDICTION)) {
                run(new PredictionTrial(seed), graphs, workbench, out);
            }
        }
        return 0;
    }

    /** Returns the paths that hold none. */
    private List<Path> scorePropertyGraphs(PrintWriter out) throws IOException {
        TypedTable table = new TypedTable(seed, Options.of("nodeProperties", properties, "directed", directed));
        List<Path> rest = new ArrayList<>();
        for (Path path : paths) {
            List<Path> files = TypedTable.graphsAt(path);
            for (Path file : files) {
                table.add(file);
            }
            if (files.isEmpty()) {
                rest.add(path);
            }
        }
        table.print(out);
        return rest;
    }

    private void run(Trial trial, List<Dataset> graphs, Workbench workbench, PrintWriter out) throws IOException {
        for (Dataset graph : graphs) {
            Edges edges = GraphFiles.edgesInOrder(graph.edges(), !unweighted);
            if (edges.edgeCount() < Trial.FEWEST_EDGES) {
                out.printf("%nLeft out %s: it has fewer than %d edges.%n", graph.edges(), Trial.FEWEST_EDGES);
            } else {
                trial.run(graph, edges, workbench);
            }
        }
        trial.print(out);
    }

    private void score(List<Dataset> graphs, List<Score> peers, Workbench workbench, PrintWriter out)
            throws IOException {
        Set<Method> methods = EnumSet.of(Method.DEFAULT, others.toArray(Method[]::new));
        AttributeTable attributes = new AttributeTable(methods);
        for (Dataset graph : graphs) {
            measure(graph, methods, attributes, workbench);
        }
        if (baselines != null && !scoreboard.addBaselines(peers, methods)) {
            spec.commandLine()
                    .getErr()
                    .println("No row of " + baselines
                            + " has a folder's name as its set and one of that folder's cases as its truth.");
        }

        graphs.stream().map(Dataset::set).distinct().forEach(set -> {
            scoreboard.print(set, out);
            shapes.print(set, out);
        });
        levels.print(out);
        attributes.print(out);
        stability.print(out);
        writeFiles(out);
        out.flush();
    }

    /** As files, so that methods outside Neo4j can be given the same graphs. Returns their folders. */
    private List<Path> generate() throws IOException {
        if (nodes < GraphKind.FEWEST_NODES) {
            throw new ParameterException(spec.commandLine(), "--nodes must be " + GraphKind.FEWEST_NODES + " or more.");
        }
        List<Path> folders = new ArrayList<>();
        for (GraphKind kind : GraphKind.values()) {
            Path folder = output.resolve("generated").resolve(kind.title());
            for (PlantedGraph graph : kind.graphs(nodes, seed)) {
                graph.writeTo(folder);
            }
            folders.add(folder);
        }
        return folders;
    }

    private static List<Dataset> datasets(List<Path> paths) throws IOException {
        List<Dataset> graphs = new ArrayList<>();
        for (Path path : paths) {
            for (Dataset graph : Dataset.at(path)) {
                if (graphs.stream()
                        .anyMatch(other ->
                                other.set().equals(graph.set()) && other.name().equals(graph.name()))) {
                    throw new IOException("Two graphs are named " + graph.set() + "/" + graph.name()
                            + ". Rename one or its folder, or leave it out.");
                }
                graphs.add(graph);
            }
        }
        return graphs;
    }

    private void measure(Dataset graph, Set<Method> methods, AttributeTable attributes, Workbench workbench)
            throws IOException {
        List<Truth> truths = Truth.of(graph);
        Edges edges = unweighted ? GraphFiles.edges(graph.edges()) : GraphFiles.weightedEdges(graph.edges());
        workbench.load(edges);
        Map<Method, int[][]> found = new EnumMap<>(Method.class);
        methods.forEach(method -> found.put(method, method.runOn(workbench)));

        scoreboard.add(graph.set(), truths, found);
        shapes.add(graph.set(), edges, truths, found);
        attributes.add(truths, found);
        List<Truth> atAnyLevel = truths.stream()
                .filter(truth -> allLevels || truth.kind() == Truth.Kind.LEVEL)
                .toList();
        levels.add(graph.set(), atAnyLevel, found.get(Method.DEFAULT), workbench)
                .forEach(scoreboard::add);
        if (truths.isEmpty() && sections.contains(Section.STABILITY)) {
            stability.add(graph.set(), edges, found, workbench);
        }
    }

    private void writeFiles(PrintWriter out) throws IOException {
        Path table = output.resolve("quality.tsv");
        Score.write(scoreboard.scores(), table);
        out.printf("%nEvery case: %s%nEvery shape: %s%n", table, shapes.write(output.resolve("shapes.tsv")));
        MembershipCurves curves = new MembershipCurves(scoreboard.scores());
        if (!curves.methods().isEmpty()) {
            out.printf("Plot: %s%n", Files.writeString(output.resolve("memberships.svg"), MembershipPlot.svg(curves)));
        }
    }
}
