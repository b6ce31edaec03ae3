package org.neo4jitem.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/** What {@code communityCount} and {@code seedProperty} give a user of the samples. */
class GuidanceRecipesTest {
    private static final String DETECT = "CALL item.detect('Member', 'KNOWS', $config)";
    private static final String SET = "MATCH (m:Member) WHERE m.club = $club SET m.side = $value";
    private static final String STORED = "MATCH (c:Community) RETURN c.seedValue AS value, c.caption AS caption";
    private static final Map<String, Object> SEEDED = Map.of("seedProperty", "side", "seededOnly", true);

    private final TestServer server = TestServer.shared();

    @Test
    void theSegmentsAreTheKindsOfCustomer() {
        Script.recipe("shop").run(server);

        List<Record> rows = Script.recipe("segments").run(server);

        assertThat(rows).map(row -> row.get("customers").asInt()).containsExactly(30, 30, 30, 30);
        assertThat(rows)
                .anySatisfy(row -> assertThat(row.get("traits").asList().toString())
                        .contains(
                                "spend high (median 2,970, against 900)",
                                "lastOrder late (median 2026-1",
                                "country: Norway",
                                "Grinder"));
    }

    @Test
    void theShopsNumbersGoWithEveryWayOfAsking() {
        Script.recipe("shop").run(server);
        server.run("MATCH (c:Customer) WHERE c.name =~ 'Customer [0-7]' SET c.kind = toInteger(right(c.name, 1)) % 4");
        String graph = "['Customer', 'Product'], 'BOUGHT', {memberLabels: 'Customer',"
                + " nodeProperties: ['spend', 'lastOrder']";

        for (String keys : List.of("communityCount: 'auto'", "seedProperty: 'kind', seededOnly: true")) {
            assertThat(server.run("CALL item.communities(" + graph + ", " + keys + "})"))
                    .map(row -> row.get("size").asInt())
                    .containsExactly(30, 30, 30, 30);
        }
        String stored = "MATCH (c)-[:MEMBER_OF]->(s) RETURN c.name, s.communityId ORDER BY c.name, s.communityId";
        String detect = "CALL item.detect(" + graph + ", communityCount: 4, warmStart: true})";
        server.run(detect);
        List<Record> before = server.run(stored);
        server.run("MATCH (c:Customer {name: 'Customer 8'}) SET c.spend = c.spend * 1.2");
        server.run(detect);
        assertThat(server.run(stored)).hasSize(120).isEqualTo(before);
        assertThat(server.single("CALL item.estimate(" + graph + "})")
                        .get("relationshipCount")
                        .asInt())
                .isEqualTo(480);
        String first = "MATCH (c:Customer {name: 'Customer 0'}) ";
        assertThat(server.run(first + "CALL item.predict(" + graph + ", sourceNodes: c, topK: 2})"
                        + " YIELD target RETURN target.name"))
                .map(row -> row.get(0).asString())
                .containsExactlyInAnyOrder("Milk jug", "Descaler");
        assertThat(server.run(first + "CALL item.around(c, " + graph + "}) YIELD node RETURN node.country"))
                .map(row -> row.get(0).asString())
                .contains("Norway")
                .isSubsetOf("Norway", "France");
    }

    @Test
    void missingClubsAreFilledIn() {
        Script.recipe("karate").run(server);
        Map<String, Object> truth = server.single("""
                MATCH (m:Member) WHERE COUNT { (m)-[:KNOWS]-() } < 10
                WITH m, m.club AS club REMOVE m.club
                RETURN collect([m.id, club]) AS hidden
                """).asMap();

        List<List<Object>> guesses = Script.recipe("fill-in").run(server).stream()
                .filter(row -> row.get("known").isNull())
                .map(row ->
                        List.of(row.get("member").asObject(), row.get("guess").asObject()))
                .toList();

        assertThat(guesses).hasSize(30);
        assertThat(guesses.stream().filter(((List<?>) truth.get("hidden"))::contains))
                .hasSizeGreaterThanOrEqualTo(28);
    }

    @Test
    void valuesAreStoredAsTheyAreAndGoWithTheirKey() {
        String text = "x`'}) DETACH DELETE c //";
        setSides(text, 3.0);
        detect(SEEDED);

        assertThat(server.run(STORED)).map(row -> row.get("value").asObject()).containsExactlyInAnyOrder(text, 3L);
        assertThat(server.run(STORED))
                .allMatch(row -> row.get("caption")
                        .asString()
                        .equals(row.get("value").asObject().toString()));

        setSides(text, List.of(3));
        assertThat(detect(Map.of("seedProperty", "side", "seededOnly", true, "warmStart", true))
                        .get("batches")
                        .asInt())
                .isZero();

        detect(Map.of());
        assertThat(server.run(STORED))
                .isNotEmpty()
                .allMatch(row -> row.get("value").isNull());
    }

    @Test
    void wrongLabelsAndLeftOutNodesAreCounted() {
        setSides("a", "b");
        server.run("""
                MATCH (m:Member) WHERE COUNT { (m)-[:KNOWS]-() } = 1
                SET m.side = CASE m.side WHEN 'a' THEN 'b' ELSE 'a' END
                CREATE (x:Member {side: ''})-[:KNOWS]->(:Member {side: []})-[:KNOWS]->(:Member)-[:KNOWS]->(x)
                CREATE (:Member {side: 'c'})
                """);

        assertThat(detect(SEEDED).get("warnings").asList().toString())
                .contains("speaks against 1 of the known members", "The communities leave out 3 of the nodes");
        assertThat(server.run("CALL item.stream('Member', 'KNOWS', $config)", Map.of("config", SEEDED)))
                .allMatch(row -> row.get("strength").asDouble() > 0
                        && row.get("confidence").asDouble() >= 0)
                .filteredOn(row -> row.get("seedValue").asString().equals("c"))
                .hasSize(1);
        Record counted = detect(Map.of("communityCount", 2));
        assertThat(counted.get("communityCount").asInt()).isEqualTo(2);
        assertThat(counted.get("unassignedNodeCount").asInt()).isEqualTo(4);
    }

    @Test
    void theChosenNumberIsShownAndAWarmStartKeepsIt() {
        Script.recipe("karate").run(server);

        Record first = detect(Map.of("communityCount", "Auto"));
        Record warm = detect(Map.of("communityCount", "auto", "warmStart", true));

        assertThat(first.get("communityCount").asInt()).isBetween(2, 4);
        assertThat(first.get("configuration").get("communityCount")).isEqualTo(first.get("communityCount"));
        assertThat(warm.get("communityCount")).isEqualTo(first.get("communityCount"));
        assertThat(warm.get("membershipsCreated").asInt()).isZero();
        assertThat(warm.get("warnings").asList()).isEmpty();
    }

    @Test
    void whatCannotBeMetIsRefusedWithItsCause() {
        setSides("a", "b");
        Map.<Map<String, Object>, String>of(
                        Map.of("communityCount", 12),
                        "from 1 to 11",
                        Map.of("communityCount", "few"),
                        "'auto' or a whole number",
                        Map.of("communityCount", 2, "maxCommunitySize", 10),
                        "from 4 to 11",
                        Map.of("communityCount", 1, "seedProperty", "side"),
                        "has 2 values",
                        Map.of("seedProperty", "side", "maxCommunitySize", 10),
                        "17 nodes the value 'a'",
                        Map.of("seedProperty", "sied"),
                        "'sied'",
                        Map.of("seededOnly", true),
                        "needs a seedProperty",
                        Map.of("communityCount", 2, "refine", false),
                        "refine: true")
                .forEach((config, cause) ->
                        assertThatThrownBy(() -> detect(config)).hasMessageContaining(cause));
        setSides("a", 2.5);
        assertThatThrownBy(() -> detect(SEEDED)).hasMessageContaining("'side' holds 2.5");
        setSides("", List.of());
        assertThatThrownBy(() -> detect(SEEDED)).hasMessageContaining("has a value of the seedProperty 'side'");
    }

    private void setSides(Object first, Object second) {
        Script.recipe("karate").run(server);
        server.run(SET, Map.of("club", "Mr. Hi", "value", first));
        server.run(SET, Map.of("club", "Officer", "value", second));
    }

    private Record detect(Map<String, Object> config) {
        return server.single(DETECT, Map.of("config", config));
    }
}
