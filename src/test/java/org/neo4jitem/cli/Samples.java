package org.neo4jitem.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.benchmark.planted.MixedGraphs;

/** Edge lists for the command line's tests. */
final class Samples {
    private Samples() {}

    /** With a header. A clique is its members, separated by spaces. */
    static String cliques(String... cliques) {
        StringBuilder text = new StringBuilder("source,target\n");
        for (String clique : cliques) {
            String[] members = clique.split(" ");
            for (int a = 0; a < members.length; a++) {
                for (int b = a + 1; b < members.length; b++) {
                    text.append(members[a]).append(',').append(members[b]).append('\n');
                }
            }
        }
        return text.toString();
    }

    /** Three that are beyond doubt. X is in the first two. */
    static String club() {
        return cliques("A1 A2 A3 A4 A5 A6 X", "B1 B2 B3 B4 B5 X", "C1 C2 C3 C4");
    }

    static String village(int nodes) {
        return Stream.of(MixedGraphs.village(nodes, 20, 1).edges())
                .map(edge -> "n" + edge[0] + ",n" + edge[1] + "," + (1 + (edge[0] + edge[1]) % 3) + ","
                        + (edge[0] % 4 == 0 ? "PAYS" : "KNOWS"))
                .collect(joining("\n", "source,target,weight,type\n", "\n"));
    }

    /** The nodes of {@link #village}: most are people, and they have a street and some tags. */
    static String villagers(int nodes) {
        return IntStream.range(0, nodes)
                .mapToObj(node -> "n" + node + "," + (node % 7 == 0 ? "Shop" : "Person") + "," + node / 10 + ",t"
                        + node % 5 + ";u" + node / 30 + "," + (node % 20 == 1 ? "g" + node / 40 : ""))
                .collect(joining("\n", "id,label,street,tags:string[],known\n", "\n"));
    }

    static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
