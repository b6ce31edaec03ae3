package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.procedure.People.TWO_CLIQUES;
import static org.neo4jitem.neo4j.procedure.People.cover;
import static org.neo4jitem.neo4j.procedure.People.memberships;
import static org.neo4jitem.neo4j.procedure.People.warnings;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.testing.TestServer;

/** Untidy, tiny and misspelt graphs. */
class InputTest {
    private static final String STREAM = "item.stream('Person', 'FRIEND')";

    private final TestServer server = TestServer.shared();

    @Test
    void directionLoopsAndOutsidersMakeNoDifference() {
        People.planted(80, 4, 0.5, 0.05).create(server);
        List<Record> clean = memberships(server, STREAM);

        server.run("MATCH (a)-[:FRIEND]->(b) WHERE a.id % 2 = 0 CREATE (b)-[:FRIEND]->(a)");
        server.run("MATCH (a)-[r:FRIEND]->(b) WHERE a.id % 3 = 0 AND NOT (b)-->(a) DELETE r CREATE (b)-[:FRIEND]->(a)");
        server.run("CREATE (dog:Dog) WITH dog MATCH (p:Person) CREATE (p)-[:FRIEND]->(p), (p)-[:FRIEND]->(dog),"
                + " (dog)-[:FRIEND]->(p)");
        server.run("MATCH (a:Person), (b:Person) WHERE b.id = a.id + 1 CREATE (a)-[:ENEMY]->(b)");

        assertThat(memberships(server, STREAM)).isNotEmpty().isEqualTo(clean);
    }

    @Test
    void sparseIdsAndMoreThreadsThanNodesMakeNoDifference() {
        server.run("UNWIND range(0, 11) AS id CREATE (:Person {id: id}) FOREACH (i IN range(1, 150) | CREATE (:Gap))");
        server.run("MATCH (gap:Gap) DELETE gap");
        server.run("MATCH (a:Person), (b:Person) WHERE a.id < b.id AND (b.id <= 6 OR a.id >= 6)"
                + " CREATE (a)-[:FRIEND]->(b)");

        assertThat(cover(server, "item.stream('Person', 'FRIEND', {concurrency: 32})"))
                .isEqualTo(TWO_CLIQUES);
    }

    @Test
    void listsAndStarsSelectTheUnion() {
        People.twoCliques().create(server);
        server.run("MATCH (p:Person) WHERE p.id >= 5 SET p:Robot WITH p WHERE p.id >= 8 REMOVE p:Person");
        server.run("MATCH (a)-[r:FRIEND]->(b) WHERE b.id % 2 = 0 DELETE r CREATE (a)-[:KNOWS]->(b)");

        assertThat(cover(server, "item.stream(['Robot', 'Person', 'Robot'], ['KNOWS', 'FRIEND'])"))
                .isEqualTo(cover(server, "item.stream('*', ['*'])"))
                .isEqualTo(TWO_CLIQUES);
    }

    @Test
    void starsNeverTakeInWhatThePluginWrote() {
        People.twoCliques().create(server);
        server.run("CALL item.detect('*', '*')");
        server.run("MATCH (p:Person {id: 0}) CREATE (p)-[:MEMBER_OF]->(:Community {town: 'Ely'})");

        Record all = server.single("CALL item.stats('*', '*')");
        Record named = server.single("CALL item.stats(['Person', 'Community'], '*')");

        assertThat(all.asMap()).containsEntry("nodeCount", 13L).containsEntry("relationshipCount", 37L);
        assertThat(named.asMap()).containsEntry("nodeCount", 15L).containsEntry("relationshipCount", 37L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a`) DETACH DELETE (n", "it's \"100%s\" {x} $y", "人々 друг 🙂"})
    void namesStayText(String name) {
        People.twoCliques().create(server);
        String quoted = CypherText.name(name);
        server.run("MATCH (a)-[r:FRIEND]->(b) SET a:" + quoted + ", b:" + quoted + " DELETE r CREATE (a)-[:" + quoted
                + " {" + quoted + ": 2}]->(b)");

        Record summary = server.single("CALL item.detect($n, $n, {relationshipWeightProperty: $n})", Map.of("n", name));

        assertThat(summary.asMap()).containsEntry("name", name + "/" + name).containsEntry("membershipsCreated", 13L);
        assertThatThrownBy(() -> server.run("CALL item.stats($n + '!', $n)", Map.of("n", name)))
                .hasMessageContaining("Did you mean " + CypherText.literal(name) + "?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'Persn', 'FRIEND', {}         | no label 'Persn'. Did you mean 'Person'?
            ['Person', 'person'], '*', {} | no label 'person'. Did you mean 'Person'?
            'Person', 'FREIND', {}        | no relationship type 'FREIND'. Did you mean 'FRIEND'?
            '*', '*', {relationshipWeightProperty: 'Id'} | no property 'Id'. Did you mean 'id'?
            null, 'FRIEND', {}            | labels must be a name, a list of names or '*', but is null
            'Person', [], {}              | types must be a name, a list of names or '*', but is []
            'Person', 'FRIEND', {ht: 0.3} | Unknown config key 'ht'. Did you mean 'th'?
            '*', '*', {communityLabel: 'ItemRun'} | communityLabel cannot be 'ItemRun'
            '*', '*', {batchSize: 1e12}   | 'batchSize' must be a whole number from 1 to 1000000
            """)
    void mistakesAreNamedAndChangeNothing(String arguments, String message) {
        new People().clique(0, 4).create(server);
        // As parameters, so that each procedure's call is planned once.
        Map<String, Object> values =
                server.single("RETURN [" + arguments + "] AS a").asMap();

        for (String procedure : List.of("detect", "stream", "stats", "relationships", "estimate", "predict")) {
            assertThatThrownBy(() -> server.run("CALL item." + procedure + "($a[0], $a[1], $a[2])", values))
                    .isInstanceOf(ClientException.class)
                    .hasMessageContaining(message);
        }
        assertThat(server.run("MATCH (n) RETURN n")).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MATCH (n) DETACH DELETE n                            | 0 | 0 | has no nodes
            MATCH ()-[r]->() DELETE r                            | 3 | 0 | No relationship joins
            """)
    void graphsWithoutCommunitiesGiveASummary(String change, long nodes, long relationships, String warning) {
        new People().clique(0, 3).create(server);
        server.run(change);

        for (String config : List.of("{}", "{refine: false}", "{expansion: 'conductance'}")) {
            Record summary = server.single("CALL item.detect('Person', 'FRIEND', " + config + ")");
            assertThat(summary.asMap())
                    .containsEntry("nodeCount", nodes)
                    .containsEntry("relationshipCount", relationships)
                    .containsEntry("communityCount", 0L)
                    .containsEntry("unassignedNodeCount", nodes)
                    .containsEntry("modularity", 0.0);
            assertThat(warnings(summary)).singleElement().asString().contains(warning);
        }
        assertThat(server.run("CALL " + STREAM)).isEmpty();
        assertThat(server.run("CALL item.relationships('Person', 'FRIEND')")).hasSize((int) relationships);
        assertThat(server.single("CALL item.estimate('Person', 'FRIEND')").asMap())
                .containsEntry("nodeCount", nodes);
    }

    @Test
    void starIsACommunityOnlyWhenRefinedAndIsSaidToDominate() {
        People star = new People();
        People.range(1, 12).forEach(leaf -> star.pair(0, leaf));
        star.create(server);

        assertThat(cover(server, STREAM)).containsExactly(People.range(0, 12));
        assertThat(warnings(server.single("CALL item.stats('Person', 'FRIEND')")))
                .anyMatch(warning -> warning.startsWith("One community holds most"));
        for (String config : List.of("{refine: false}", "{expansion: 'conductance'}")) {
            Record summary = server.single("CALL item.detect('Person', 'FRIEND', " + config + ")");
            assertThat(summary.asMap()).containsEntry("communityCount", 0L).containsEntry("unassignedNodeCount", 12L);
            assertThat(warnings(summary)).singleElement().asString().contains("has no triangles", "refine: true");
        }
    }

    @Test
    void singleTriangleIsACommunityOnlyWhenRefined() {
        new People().clique(0, 3).create(server);

        assertThat(cover(server, STREAM)).containsExactly(People.range(0, 3));
        assertThat(warnings(server.single("CALL item.detect('Person', 'FRIEND', {refine: false})")))
                .singleElement()
                .asString()
                .contains("too few triangles", "refine: true");
    }

    @Test
    void keysWithoutEffectAreReported() {
        People.twoCliques().create(server);

        Record summary = server.single("CALL item.detect('Person', 'FRIEND', {params: {a: 1}, labelPrefix: 'C'})");

        assertThat(warnings(summary))
                .extracting(warning -> warning.split(" has no effect ")[0])
                .containsExactly("labelPrefix", "params");
    }
}
