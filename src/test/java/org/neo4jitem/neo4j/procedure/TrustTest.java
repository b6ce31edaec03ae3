package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/** The columns {@code confidence} and {@code links}. */
class TrustTest {
    private static final String STORED = """
            MATCH (node)-[m:MEMBER_OF]->(c) RETURN node.id AS id, m.links AS links,
            COUNT { (node)-[:FRIEND]-()-[:MEMBER_OF]->(c) } AS counted""";

    private final TestServer server = TestServer.shared();

    @Test
    void aNodeBetweenTwoGroupsIsACoinTossAndAMemberIsSure() {
        new People().clique(0, 10).clique(10, 20).pair(20, 0).pair(20, 10).create(server);

        List<Record> rows = stream(Map.of());

        assertThat(rows).filteredOn(row -> id(row) == 20).isNotEmpty().allMatch(row -> confidence(row) < 0.6);
        assertThat(rows).filteredOn(row -> id(row) < 20).hasSize(20).allMatch(row -> confidence(row) > 0.9);
    }

    @Test
    void withoutRefinementThereAreLinksButNoConfidence() {
        People.twoCliques().create(server);

        List<Record> rows = stream(Map.of("refine", false));

        assertThat(rows).allMatch(row -> row.get("confidence").isNull());
        assertThat(rows)
                .filteredOn(row -> id(row) == 6)
                .map(row -> row.get("links").asInt())
                .containsExactly(6, 5);
    }

    @Test
    void aHubInMoreCommunitiesThanTheSearchAllowsHasBothColumns() {
        People people = new People();
        for (int first = 1; first < 400; first += 4) {
            people.clique(first, first + 4)
                    .pair(0, first)
                    .pair(0, first + 1)
                    .pair(0, first + 2)
                    .pair(0, first + 3);
        }
        people.create(server);

        assertThat(stream(Map.of()))
                .hasSize(500)
                .allMatch(row -> row.get("links").asInt() == 4 && confidence(row) > 0 && confidence(row) <= 1);
    }

    @Test
    void neitherDependsOnTheThreadsOrOnHowTheCoverWasReached() {
        People.planted(90, 3, 0.3, 0.05).create(server);
        server.run("CALL item.detect('Person', 'FRIEND')");

        assertThat(stream(Map.of("warmStart", true, "concurrency", 3))).isEqualTo(stream(Map.of("concurrency", 1)));
    }

    @Test
    void storedLinksFollowTheGraph() {
        People.twoCliques().create(server);
        server.run("CALL item.detect('Person', 'FRIEND')");
        server.run("MATCH ({id: 0})-[r:FRIEND]-({id: 1}) DELETE r");

        server.run("CALL item.detect('Person', 'FRIEND')");

        assertThat(server.run(STORED))
                .hasSize(13)
                .allMatch(row -> row.get("links").equals(row.get("counted")))
                .anyMatch(row -> id(row) == 0 && row.get("links").asInt() == 5);
    }

    @Test
    void aResultOfFormatTwoGetsItsLinksWithTheNextWrite() {
        People.twoCliques().create(server);
        server.run("CALL item.detect('Person', 'FRIEND')");
        server.run("""
                MATCH ()-[m:MEMBER_OF]->(), (run:ItemRun)
                SET m.links = null, run.membershipProperties = null, run.formatVersion = 2""");

        server.run("CALL item.detect('Person', 'FRIEND')");
        assertThat(server.run(STORED)).allMatch(row -> row.get("links").isNull());

        server.run("CALL item.detect('Person', 'FRIEND', {maxIterations: 21})");
        assertThat(server.run(STORED))
                .hasSize(13)
                .allMatch(row -> row.get("links").equals(row.get("counted")));
    }

    private List<Record> stream(Map<String, Object> config) {
        return server.run("""
                CALL item.stream('Person', 'FRIEND', $config) YIELD node, confidence, links
                RETURN node.id AS id, confidence, links""", Map.of("config", config));
    }

    private static int id(Record row) {
        return row.get("id").asInt();
    }

    private static double confidence(Record row) {
        return row.get("confidence").asDouble();
    }
}
