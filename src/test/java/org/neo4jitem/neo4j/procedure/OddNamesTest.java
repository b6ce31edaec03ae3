package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.internal.Version;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.testing.TestServer;

/** Whatever a name holds, the Cypher that a message offers for it means that name and nothing else. */
class OddNamesTest {
    private static final List<String> PIECES = List.of(
            "\\", "\\", "u", "u0060", "u005C", "u0027", "U0060", "`", "'", "\"", "n", " ", "\n", "é", "$", "//");

    private final TestServer server = TestServer.shared();

    @Test
    void cypherReadsNamesAndStringsBackAsTheyWere() {
        Random random = new Random(1);
        List<String> names = Stream.generate(() -> String.join(
                        "",
                        random.ints(1 + random.nextInt(6), 0, PIECES.size())
                                .mapToObj(PIECES::get)
                                .toList()))
                .distinct()
                .limit(400)
                .toList();
        List<Map<String, String>> maps =
                names.stream().map(name -> Map.of(name, name)).toList();
        List<String> versions = Version.getNeo4jVersion().startsWith("5.") ? List.of("5") : List.of("5", "25");

        for (String version : versions) {
            assertThat(server.single("CYPHER " + version + " RETURN " + CypherText.literal(maps) + " AS maps")
                            .get(0)
                            .asList())
                    .containsExactlyElementsOf(maps);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"A\\u0060) RETURN 1 //", "A\\\\u0060", "A\\u005Cu0060", "C:\\users\\"})
    void suggestedCallFindsTheSameNodes(String name) {
        try (Transaction transaction = server.database().beginTx()) {
            Node film = transaction.createNode();
            for (int i = 0; i < 5; i++) {
                transaction.createNode(Label.label(name)).createRelationshipTo(film, RelationshipType.withName(name));
            }
            transaction.commit();
        }
        String warning = People.warnings(server.single("CALL item.stats('*', '*', {refine: false})"))
                .get(0);

        assertThat(server.single(warning.substring(warning.indexOf("CALL item.cypher.detect")))
                        .asMap())
                .containsEntry("name", name + " via " + name)
                .containsEntry("nodeCount", 5L)
                .containsEntry("relationshipCount", 10L);
    }

    @Test
    void defaultNameKeepsItsReleasedSpelling() {
        try (Transaction transaction = server.database().beginTx()) {
            transaction.createNode(Label.label("a/\\u0060`"));
            transaction.commit();
        }

        assertThat(server.single("CALL item.stats($label, '*')", Map.of("label", "a/\\u0060`"))
                        .asMap())
                .containsEntry("name", "`a/\\u0060```/*");
    }
}
