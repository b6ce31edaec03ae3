package org.neo4jitem.reference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A graph of the cypher folder, read without a database, with its nodes in the order that the script creates them. */
record SampleGraph(List<String> names, PlainGraph graph) {

    static SampleGraph karate() throws IOException {
        return read("karate.cypher", "\\[(\\d+), (\\d+)]", Comparator.comparingInt(Integer::parseInt));
    }

    static SampleGraph lesMiserables() throws IOException {
        return lesMiserables(List.of());
    }

    /** With some characters moved to the end of the order. */
    static SampleGraph lesMiserables(List<String> last) throws IOException {
        Comparator<String> order =
                Comparator.<String>comparingInt(last::indexOf).thenComparing(Comparator.naturalOrder());
        return read("les-miserables.cypher", "\\['(\\w+)', '(\\w+)', \\d+]", order);
    }

    private static SampleGraph read(String file, String pair, Comparator<String> nodeOrder) throws IOException {
        String script = Files.readString(Path.of("cypher", file));
        List<MatchResult> pairs =
                Pattern.compile(pair).matcher(script).results().toList();
        List<String> names = pairs.stream()
                .flatMap(match -> Stream.of(match.group(1), match.group(2)))
                .distinct()
                .sorted(nodeOrder)
                .toList();
        List<Edge> edges = pairs.stream()
                .map(match -> Edge.between(names.indexOf(match.group(1)), names.indexOf(match.group(2))))
                .toList();
        return new SampleGraph(names, new PlainGraph(names.size(), edges));
    }

    int node(String name) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException("No node is named " + name);
        }
        return names.indexOf(name);
    }

    /** The edge written as in the paper, such as 6-7. */
    Edge edge(String endpoints) {
        int dash = endpoints.indexOf('-');
        return Edge.between(node(endpoints.substring(0, dash)), node(endpoints.substring(dash + 1)));
    }
}
