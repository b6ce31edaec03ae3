package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.neo4jitem.neo4j.procedure.People.PAIRS;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.kernel.internal.Version;
import org.neo4jitem.testing.TestServer;

/** The query of item.cypher.* is read in its own version of Cypher, or else in the caller's. */
class CypherVersionTest {
    private static final boolean HAS_CYPHER_25 = !Version.getNeo4jVersion().startsWith("5.");
    private static final String ONLY_25 = "MATCH (source)-[:FRIEND]->(other) LET target = other RETURN source, target";
    private static final String ONLY_5 = "MATCH (source)-[:FRIEND]->(target) WITH *, 1 AS a$ RETURN source, target";

    private final TestServer server = TestServer.shared();

    @BeforeEach
    void createGraph() {
        People.twoCliques().create(server);
    }

    @Test
    void queryFollowsTheCaller() {
        assumeTrue(HAS_CYPHER_25);

        assertThat(edges("CYPHER 25", ONLY_25)).containsExactly(36, 36);
        assertThat(edges("CYPHER 5", ONLY_5)).containsExactly(36, 36);
        assertThatThrownBy(() -> edges("CYPHER 5", ONLY_25)).hasMessageContaining("It was read as Cypher 5, like");
        assertThatThrownBy(() -> edges("CYPHER 25", ONLY_5)).hasMessageContaining("It was read as Cypher 25, like");
        assertThat(edges("CYPHER 25", "CYPHER runtime=slotted /* CYPHER 5 */ " + ONLY_25))
                .containsExactly(36, 36);

        Map<String, Object> query = Map.of("q", ONLY_25);
        assertThat(server.run("CYPHER 25 CALL item.cypher.stream($q)", query)).hasSize(13);
        assertThat(server.single("CYPHER 25 CALL item.cypher.detect($q, {name: 'x'})", query)
                        .asMap())
                .containsEntry("membershipsCreated", 13L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CYPHER 5 ",
                "\n cypher\t5 runtime=slotted ",
                "// old\nCYPHER /* still */ 5 ",
                "CYPHER runtime = slotted CYPHER 5 "
            })
    void versionThatTheQueryNamesWins(String options) {
        String caller = HAS_CYPHER_25 ? "CYPHER 25" : "CYPHER 5";

        assertThat(edges(caller, options + ONLY_5)).containsExactly(36, 36);
        assertThatThrownBy(() -> edges(caller, options + ONLY_25))
                .hasMessageContaining("The query failed: Invalid input")
                .hasMessageNotContaining("It was read");
    }

    @Test
    void serverThatDoesNotTellIsSaidToUseItsDefault() {
        assumeFalse(HAS_CYPHER_25);

        assertThat(edges("CYPHER 5", PAIRS)).containsExactly(36, 36);
        assertThatThrownBy(() -> edges("CYPHER 5", ONLY_25))
                .hasMessageContainingAll("the database's default version", "start the query itself with CYPHER");
    }

    /** Calls twice in one statement, since the first call's query must not pass for the second's caller. */
    private List<Integer> edges(String caller, String query) {
        return server
                .run(
                        caller + " UNWIND [$q, $q] AS query CALL item.cypher.stats(query) YIELD relationshipCount"
                                + " RETURN relationshipCount",
                        Map.of("q", query))
                .stream()
                .map(row -> row.get(0).asInt())
                .toList();
    }
}
