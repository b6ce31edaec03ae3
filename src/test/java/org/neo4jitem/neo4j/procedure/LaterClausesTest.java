package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.testing.TestServer;

/** Cypher may read a property early and keep it, unless it knows that a call can change it. */
class LaterClausesTest {
    private static final String ONE = "MATCH (p:Person {id: 6}) CALL ";

    private final TestServer server = TestServer.shared();

    @ParameterizedTest
    @ValueSource(strings = {"item.detect('Person', 'FRIEND', $config)", "item.cypher.detect($pairs, $config)"})
    void nodesBoundBeforeACallShowWhatItWroteOrRemoved(String detect) {
        People.twoCliques().create(server);
        server.run("CREATE (n {communityIds: 0}) DELETE n");
        Map<String, Object> given = Map.of("pairs", People.PAIRS, "config", Map.of("name", "x", "writeAs", "property"));

        assertThat(server.single(ONE + detect + " YIELD name RETURN p.communityIds", given)
                        .get(0)
                        .asList(value -> value.asInt(), List.of()))
                .containsExactlyInAnyOrder(0, 1);
        assertThat(server.single(ONE + "item.clear('x') YIELD name RETURN p.communityIds")
                        .get(0)
                        .asObject())
                .isNull();
    }
}
