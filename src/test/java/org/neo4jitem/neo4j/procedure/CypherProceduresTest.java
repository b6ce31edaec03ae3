package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.procedure.People.PAIRS;
import static org.neo4jitem.neo4j.procedure.People.TWO_CLIQUES;
import static org.neo4jitem.neo4j.procedure.People.cover;
import static org.neo4jitem.neo4j.procedure.People.memberships;
import static org.neo4jitem.neo4j.procedure.People.range;
import static org.neo4jitem.neo4j.procedure.People.warnings;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4jitem.testing.TestServer;

class CypherProceduresTest {
    private static final String STORED = "MATCH (p)-[:MEMBER_OF]->(c:Community) RETURN p.id, c.communityId";

    private final TestServer server = TestServer.shared();

    @Test
    void queryGivesTheSameResultAsLabelsInAnyRowOrder() {
        People.planted(150, 5, 0.4, 0.04).create(server);

        assertThat(memberships(
                        server,
                        "item.cypher.stream('MATCH (source)--(target) RETURN * ORDER BY (source.id * 37) % 101')"))
                .isNotEmpty()
                .isEqualTo(memberships(server, "item.stream('Person', 'FRIEND')"));
    }

    @Test
    void detectNeedsANameAndStatsDoesNot() {
        People.twoCliques().create(server);
        Map<String, Object> query = Map.of("q", "CYPHER runtime=slotted // the pairs\n" + PAIRS + ";");

        assertThat(server.single("CALL item.cypher.stats($q)", query).asMap())
                .containsEntry("name", null)
                .containsEntry("communityCount", 2L);
        assertThatThrownBy(() -> server.run("CALL item.cypher.detect($q)", query))
                .hasMessageContaining("'name' is required");
        server.run("CALL item.cypher.detect($q, {name: 'friends'})", query);
        assertThat(cover(server.run(STORED))).isEqualTo(TWO_CLIQUES);
    }

    @Test
    void paramsReachTheQueryAndAreNotStored() {
        People.twoCliques().create(server);

        server.run("""
                MATCH (p:Person {id: 0})
                CALL item.cypher.detect(
                  'MATCH (source)-[:FRIEND]->(target) WHERE target.id <= $last AND source <> $left RETURN *',
                  {name: 'some', params: {last: 6, left: p, token: 'private', nothing: null}})
                YIELD name RETURN name""");

        assertThat(cover(server.run(STORED))).containsExactly(range(1, 7));
        assertThat(server.single("MATCH (run:ItemRun) RETURN properties(run)").toString())
                .contains("th: 0.3")
                .doesNotContain("private");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            MATCH (source)-->(target) SET source.hit = 1 RETURN source, target      | must be read-only
            CREATE (source)-[:R]->(target) RETURN source, target                    | must be read-only
            CALL item.detect('*', '*') YIELD name RETURN 1 AS source, 2 AS target   | must be read-only
            MATCH (a) CALL (a) { SET a.hit = 1 } IN TRANSACTIONS RETURN a | must be read-only
            CREATE INDEX FOR (p:Person) ON (p.id)                                   | must be read-only
            MATCH (source)-->(b) RETURN source, b      | no column 'target'; it returns ['source', 'b']
            MATCH (a)-->(target) RETURN 'x' AS source, target | in row 1 of the query it holds 'x'
            MATCH (source)-[target]->() RETURN *       | it holds a relationship
            MATCH (source RETURN source                | The query failed: Invalid input
            MATCH (source {id: $id})-->(target) RETURN * | Pass parameters in the config
            MATCH (source)-->(target) RETURN *, 1 / (3 - target.id) AS weight | / by zero
            EXPLAIN MATCH (source)-->(target) RETURN * | starts with EXPLAIN
            " "                                        | The argument query is ' '
            """)
    void badQueryIsRefusedAndChangesNothing(String query, String message) {
        new People().clique(0, 4).create(server);

        for (String procedure : List.of("detect", "stream")) {
            assertThatThrownBy(
                            () -> server.run("CALL item.cypher." + procedure + "($q, {name: 'x'})", Map.of("q", query)))
                    .isInstanceOf(ClientException.class)
                    .hasMessageContaining(message);
        }
        assertThat(server.run("MATCH (n) RETURN keys(n)"))
                .hasSize(4)
                .allMatch(row -> row.get(0).size() == 1);
    }

    @Test
    void nullEndsAndUnusedColumnsAreReported() {
        People.twoCliques().create(server);
        server.run("CREATE (:Person), (:Person)");

        Record summary = server.single(
                "CALL item.cypher.stats($q)",
                Map.of("q", "MATCH (source) OPTIONAL MATCH (source)--(target) RETURN source, target, 2 AS wieght"));

        assertThat(summary.asMap()).containsEntry("nodeCount", 12L).containsEntry("relationshipCount", 36L);
        assertThat(warnings(summary))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("Skipped 2 rows with a null source or target"),
                        second -> assertThat(second).contains("['wieght']", "not used"));
    }

    @Test
    void weightPropertyIsNeverSilentlyDropped() {
        People.twoCliques().create(server);
        String call = "CALL item.cypher.stats($q, {relationshipWeightProperty: 'w'})";

        assertThatThrownBy(() -> server.run(call, Map.of("q", PAIRS))).hasMessageContaining("r.w AS weight");
        assertThat(warnings(server.single(call, Map.of("q", PAIRS + ", 2 AS weight"))))
                .singleElement()
                .asString()
                .startsWith("relationshipWeightProperty has no effect");
    }

    @Test
    void queryThatReadsAStoredResultIsWarned() {
        People.twoCliques().create(server);
        server.run("CALL item.detect('Person', 'FRIEND')");

        assertThat(warnings(server.single("CALL item.cypher.stats('MATCH (source)-->(target) RETURN *')")))
                .anyMatch(warning -> warning.contains("nodes that this plugin wrote"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'Film star', \"IT'S IN\"", "['Movie', 'Film star'], \"IT'S IN\"", "'*', '*'"})
    void peopleAndFilmsAreShownAQueryThatWorks(String graph) {
        server.run("""
                CREATE (first:Movie), (second:Movie)
                WITH * UNWIND range(0, 11) AS id
                CREATE (p:`Film star` {id: id})
                FOREACH (film IN CASE WHEN id < 6 THEN [first] WHEN id > 6 THEN [second] ELSE [first, second] END |
                  CREATE (p)-[:`IT'S IN`]->(film))""");

        List<String> warnings = warnings(server.single("CALL item.detect(" + graph + ", {refine: false})"));

        assertThat(warnings).singleElement().asString().containsAnyOf("no triangles", "No relationship joins");
        String warning = warnings.get(0);
        server.run(warning.substring(warning.indexOf("CALL item.cypher.detect")));
        assertThat(cover(server.run(STORED))).isEqualTo(TWO_CLIQUES);
    }
}
