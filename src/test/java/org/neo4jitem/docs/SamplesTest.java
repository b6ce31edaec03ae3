package org.neo4jitem.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.testing.TestServer;

/** What the docs say that the invented graphs show. */
class SamplesTest {
    private final TestServer server = TestServer.shared();

    @Test
    void theTownsViewsCountLeast() {
        Script.recipe("town").run(server);

        List<Value> types =
                server.single("CALL item.stats('*', '*')").get("types").asList(type -> type);

        assertThat(types)
                .map(type -> type.get("name").asString())
                .containsExactly("ATTENDED", "RELATED_TO", "VIEWED", "WORKS_WITH");
        assertThat(types).map(type -> type.get("weight").asDouble() < 0.2).containsExactly(false, false, true, false);
    }

    @Test
    void theTownFallsIntoFamiliesWorkplacesAndClubs() {
        Script.recipe("town").run(server);
        Map<String, Object> config = Map.of("config", Map.of("memberLabels", "Resident", "nodeProperties", "employer"));

        List<Record> communities = server.run("CALL item.communities('*', '*', $config)", config);

        assertThat(communities)
                .map(row -> row.get("size").asInt())
                .containsExactly(8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4);
        assertThat(communities.subList(0, 12))
                .map(row -> row.get("caption").asString().split("[, ]", 2)[0])
                .containsExactlyInAnyOrder(
                        "Bakery",
                        "Clinic",
                        "Shipyard",
                        "School",
                        "Dairy",
                        "Garage",
                        "Choir",
                        "Football",
                        "Chess",
                        "Rowing",
                        "Theatre",
                        "Garden");
    }

    @Test
    void aMutualTieStoredBothWaysGetsAWarning() {
        Script.recipe("town").run(server);
        server.run("MATCH (a)-[:RELATED_TO]->(b) CREATE (b)-[:RELATED_TO]->(a)");

        Record summary = server.single("CALL item.stats('Resident', 'RELATED_TO', {directed: true})");

        assertThat(summary.get("communityCount").asInt()).isEqualTo(12);
        assertThat(summary.get("warnings").asList(Value::asString))
                .singleElement()
                .asString()
                .contains("direction of 'RELATED_TO' tells nothing");
        assertThat(summary.get("types").asList(Value::asMap))
                .containsExactly(Map.of("name", "RELATED_TO", "count", 12 * 4 * 3L, "weight", 1.0, "explained", 1.0));
    }

    @Test
    void theRelaysAreTheMiddleStageOfEachRing() {
        Script.recipe("payments").run(server);

        assertThat(Script.recipe("relays").run(server))
                .map(row -> row.get("account").asString())
                .hasSize(3 * 8)
                .allMatch(name -> name.matches("[ABC]2-\\d"));
    }
}
