package org.neo4jitem.benchmark.quality;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.neo4jitem.benchmark.support.Table.decimal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.benchmark.input.GraphFiles;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.benchmark.input.TypedGraph.Node;
import org.neo4jitem.benchmark.support.Table;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

/** Scores property graphs with their types merged, by default, and with further keys. It needs no Neo4j. */
final class TypedTable {
    private static final int LEAST_SIZE = 3;
    /** A label with fewer nodes, such as a handful of genres, may well be in one community. */
    private static final int LARGE_LABEL = 100;

    private final Table table = new Table(
            "## Property graphs",
            "Graph",
            "Config",
            "Communities at each level",
            "NMI-max at level 0",
            "At the best level",
            "Most of a large label in one");

    private final GuidanceTable guidance = new GuidanceTable();
    private final long seed;
    private final GraphOptions further;

    TypedTable(long seed, GraphOptions further) {
        this.seed = seed;
        this.further = further;
    }

    /** The files of nodes that a path is or holds. */
    static List<Path> graphsAt(Path path) throws IOException {
        try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
            return files.filter(file -> file.toString().endsWith(TypedGraph.NODES))
                    .sorted()
                    .toList();
        }
    }

    void add(Path file) throws IOException {
        TypedGraph graph = TypedGraph.read(file).shuffled(seed);
        Path known = file.resolveSibling(graph.name() + ".truth.gz");
        int[][] truth = Files.exists(known) ? GraphFiles.communities(known) : new int[0][];
        add(graph, truth, "typeWeights: 'equal'", Options.of("typeWeights", "equal"));
        add(graph, truth, "none", GraphOptions.DEFAULT);
        guidance.add(graph, truth);
        if (!further.equals(GraphOptions.DEFAULT)) {
            add(graph, truth, "the options given", further);
        }
    }

    void print(PrintWriter out) {
        table.print(out);
        guidance.print(out);
    }

    private void add(TypedGraph graph, int[][] truth, String config, GraphOptions options) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(Config.processors(), Monitor.NONE)) {
            Detection detection =
                    Detector.detect(graph.build(options, arena, workers), Settings.DEFAULT, arena, workers);
            List<int[][]> levels = IntStream.range(0, detection.levelCount())
                    .mapToObj(level -> detection.atLevel(level).cover().toArrays())
                    .toList();
            double[] scores = levels.stream()
                    .mapToDouble(cover -> truth.length == 0 ? Double.NaN : score(cover, truth, graph))
                    .toArray();
            table.row(
                    graph.name(),
                    config,
                    levels.stream().map(cover -> String.valueOf(cover.length)).collect(joining(", ")),
                    decimal(scores[0], 3),
                    decimal(Arrays.stream(scores).max().orElseThrow(), 3),
                    decimal(largestShare(levels.get(0), graph), 2));
        }
    }

    /** Each community is cut down to the labels that known groups have, and dropped if few nodes are left. */
    static double score(int[][] cover, int[][] truth, TypedGraph graph) {
        Set<Integer> known =
                Arrays.stream(truth).flatMapToInt(Arrays::stream).boxed().collect(toSet());
        Set<String> labels = graph.nodes().stream()
                .filter(node -> known.contains(node.id()))
                .map(Node::label)
                .collect(toSet());
        int[][] cut = Arrays.stream(cover)
                .map(community -> nodes(community, graph)
                        .filter(node -> labels.contains(node.label()))
                        .mapToInt(Node::id)
                        .toArray())
                .filter(ids -> ids.length >= LEAST_SIZE)
                .toArray(int[][]::new);
        return Similarity.of(cut, truth).nmiMax();
    }

    private static double largestShare(int[][] cover, TypedGraph graph) {
        Map<String, Long> totals = graph.nodes().stream().collect(groupingBy(Node::label, counting()));
        totals.values().removeIf(total -> total < LARGE_LABEL);
        return Arrays.stream(cover)
                .flatMap(community ->
                        nodes(community, graph).collect(groupingBy(Node::label, counting())).entrySet().stream())
                .mapToDouble(count -> (double) count.getValue() / totals.getOrDefault(count.getKey(), Long.MAX_VALUE))
                .max()
                .orElse(0);
    }

    private static Stream<Node> nodes(int[] community, TypedGraph graph) {
        return Arrays.stream(community).mapToObj(graph.nodes()::get);
    }
}
