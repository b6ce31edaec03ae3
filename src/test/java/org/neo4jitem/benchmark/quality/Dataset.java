package org.neo4jitem.benchmark.quality;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.neo4jitem.benchmark.input.GraphFiles;

/**
 * A graph file and its truths, by the name of their case: {@code NAME} for {@code NAME.truth}, {@code NAME.year} for
 * {@code NAME.year.truth}. The set is the name of its folder.
 */
record Dataset(String set, String name, Path edges, Map<String, Path> truths) {
    /** The graphs of a folder that have a truth, by name. */
    static List<Dataset> in(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder.");
        }
        String set = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        List<Dataset> graphs = new ArrayList<>();
        for (Path file : files(folder, "edges")) {
            graphs.add(new Dataset(set, GraphFiles.graphName(file), file, new TreeMap<>()));
        }
        for (Path file : files(folder, "truth")) {
            String name = GraphFiles.graphName(file);
            graphs.stream()
                    .filter(graph -> (name + ".").startsWith(graph.name() + "."))
                    .max(Comparator.comparingInt(graph -> graph.name().length()))
                    .orElseThrow(() -> new IOException(file + " has no graph (NAME.edges.gz) beside it."))
                    .truths()
                    .put(name, file);
        }
        graphs.removeIf(graph -> graph.truths().isEmpty());
        if (graphs.isEmpty()) {
            throw new IOException(folder + " holds no graph with a truth: NAME.edges.gz beside NAME.truth.gz.");
        }
        return graphs;
    }

    private static List<Path> files(Path folder, String kind) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.getFileName().toString().matches("[^.].*\\." + kind + "(\\.gz)?"))
                    .sorted()
                    .toList();
        }
    }
}
