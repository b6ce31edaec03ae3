package org.neo4jitem.benchmark.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** A property graph on the heap. A node's number is its place in the list. */
public record TypedGraph(String name, List<Node> nodes, List<Link> links) {
    public static final String NODES = ".nodes.csv.gz";
    private static final String RELATIONSHIPS = ".relationships.csv.gz";

    /** A node, with the id by which its file and its known groups name it. */
    public record Node(int id, String label, String name) {}

    /** A relationship between the nodes at two places. */
    public record Link(int source, String type, int target) {}

    /**
     * Reads NAME.nodes.csv.gz, with the columns id, label and name, and NAME.relationships.csv.gz, with source, type
     * and target. The path is NAME or either file.
     */
    public static TypedGraph read(Path path) throws IOException {
        String name = path.getFileName().toString().replace(NODES, "").replace(RELATIONSHIPS, "");
        List<Node> nodes = new ArrayList<>();
        Map<String, Integer> places = new HashMap<>();
        for (String[] row : rows(path.resolveSibling(name + NODES))) {
            places.put(row[0], nodes.size());
            String text = row[2].startsWith("\"") ? row[2].substring(1, row[2].length() - 1) : row[2];
            nodes.add(new Node(Integer.parseInt(row[0]), row[1].intern(), text.replace("\"\"", "\"")));
        }
        List<Link> links = new ArrayList<>();
        for (String[] row : rows(path.resolveSibling(name + RELATIONSHIPS))) {
            Integer source = places.get(row[0]);
            Integer target = places.get(row[2]);
            if (source == null || target == null) {
                throw new IOException(name + RELATIONSHIPS + " names an unknown node in: " + String.join(",", row));
            }
            links.add(new Link(source, row[1].intern(), target));
        }
        return new TypedGraph(name, nodes, links);
    }

    /** The same graph with its nodes in a random order, since the order of a file can follow the known groups. */
    public TypedGraph shuffled(long seed) {
        int[] places = IntArrays.shuffle(IntStream.range(0, nodes.size()).toArray(), new Random(seed));
        List<Node> moved = new ArrayList<>(nodes);
        for (int node = 0; node < places.length; node++) {
            moved.set(places[node], nodes.get(node));
        }
        return new TypedGraph(
                name,
                moved,
                links.stream()
                        .map(link -> new Link(places[link.source()], link.type(), places[link.target()]))
                        .toList());
    }

    /** The same nodes with only some relationships. */
    public TypedGraph keeping(Predicate<Link> wanted) {
        return new TypedGraph(name, nodes, links.stream().filter(wanted).toList());
    }

    /** A type that the options name among the node properties is read as a list of its targets' names. */
    public PropertyGraph build(GraphOptions options, Arena arena, Workers workers) {
        return build(options, Map.of(), arena, workers);
    }

    /** The same where some ids have a value of the seed property. */
    public PropertyGraph build(GraphOptions options, Map<Integer, Long> known, Arena arena, Workers workers) {
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        Map<String, Integer> handles = new HashMap<>();
        for (int node = 0; node < nodes.size(); node++) {
            builder.setLabels(
                    node, handles.computeIfAbsent(nodes.get(node).label(), label -> builder.labelsOf(List.of(label))));
        }
        for (int node = 0; node < nodes.size() && options.seedProperty() != null; node++) {
            builder.addValue(
                    node, options.seedProperty(), known.get(nodes.get(node).id()));
        }
        LinkList list = builder.newLinks();
        for (Link link : links) {
            if (options.nodeProperties().contains(link.type())) {
                builder.addValue(
                        link.source(), link.type(), nodes.get(link.target()).name());
            } else {
                list.add(link.source(), link.target(), link.type(), 1);
            }
        }
        return builder.build(nodes.size(), false);
    }

    /** Only the last column may hold a comma. */
    private static List<String[]> rows(Path file) throws IOException {
        try (BufferedReader reader =
                new BufferedReader(new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
            List<String[]> rows =
                    reader.lines().skip(1).map(line -> line.split(",", 3)).toList();
            if (rows.stream().anyMatch(row -> row.length < 3)) {
                throw new IOException(file + " has a row with fewer than three columns.");
            }
            return rows;
        }
    }
}
