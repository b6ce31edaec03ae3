package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/** A warm start beside the keys that the result was stored with, and beside the ids that it will be stored under. */
class WarmConfigTest {
    private final TestServer server = TestServer.shared();

    /** One sweep leaves the search far from its end, so that any further search would show. */
    @Test
    void keysWithoutABearingChangeNothing() {
        People.planted(150, 10, 0.35, 0.03).create(server);
        detect("th: 0.5, maxIterations: 1");

        for (String keys :
                List.of("th: 0.31", "expansion: 'conductance', refine: true", "maxIterations: 50", "th: 0.3")) {
            Record summary = detect("warmStart: true, " + keys);

            assertThat(summary.asMap())
                    .as(keys)
                    .containsEntry("membershipsCreated", 0L)
                    .containsEntry("membershipsDeleted", 0L);
            assertThat(People.warnings(summary)).as(keys).isEmpty();
        }
        double chosen = detect("maxIterations: 1")
                .get("configuration")
                .get("overlapPenalty")
                .asDouble();
        assertThat(detect("warmStart: true, overlapPenalty: " + chosen).asMap())
                .containsEntry("membershipsCreated", 0L)
                .containsEntry("warnings", List.of());
        assertThat(detect("warmStart: true, overlapPenalty: 50")
                        .get("membershipsDeleted")
                        .asInt())
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            maxCommunitySize: 5 | th: 0.3 | maxCommunitySize was 5 and is now not set
            minCommunitySize: 4 | minCommunitySize: 7 | minCommunitySize was 4 and is now 7
            overlapPenalty: 2 | th: 0.3 | overlapPenalty was 2.0 and is now not set
            relationshipWeightProperty: 'w' | th: 0.3 | relationshipWeightProperty was 'w' and is now not set
            hierarchy: true | th: 0.3 | hierarchy was true and is now false
            hierarchy: true | hierarchy: true, writeAs: 'labels' | writeAs was 'relationships' and is now 'labels'
            maxCommunitySize: 5, hierarchy: true | maxCommunitySize: 5, hierarchy: true, level: 1 | \
            level was 0 and is now 1
            """)
    void keysThatDifferAreNamed(String stored, String today, String change) {
        People.twoCliques().create(server);
        server.run("MATCH (p)-[r]->() SET r.w = p.id + 1");
        detect(stored);

        assertThat(People.warnings(detect("warmStart: true, " + stored))).noneMatch(text -> text.contains("differs"));
        assertThat(People.warnings(detect("warmStart: true, " + today)))
                .anyMatch(text -> text.contains(": " + change + "."));
    }

    @Test
    void unknownNameIsMetWithTheStoredOnes() {
        People.twoCliques().create(server);
        assertThat(People.warnings(detect("warmStart: true, name: 'circles'"))).isEmpty();

        assertThat(People.warnings(detect("warmStart: true, name: 'cirlces'")))
                .singleElement()
                .asString()
                .contains("'cirlces'", "afresh", "'circles'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "writeAs: 'labels'",
                "writeAs: 'property'",
                "hierarchy: true",
                "level: 1",
                "level: 1, hierarchy: true",
                "level: 1, writeAs: 'labels'"
            })
    void streamShowsTheIdsThatAWriteThenGives(String keys) {
        People ring = new People();
        for (int first = 0; first < 42; first += 7) {
            ring.clique(first, first + 7).pair(first, (first + 8) % 42);
        }
        ring.create(server);
        String limit = keys.contains("level") || keys.contains("hierarchy") ? "maxCommunitySize: 4, " : "";
        String flat = limit + keys.replace("level: 1", "level: 0");
        assertSameIds("name: 'n', " + limit + keys);
        server.run("CALL item.clear('n')");

        detect("name: 'n', " + flat);
        server.run("MATCH (p:Person) WHERE p.id < 7 DETACH DELETE p");
        assertSameIds("name: 'n', warmStart: true, " + flat);
        new People().clique(50, 57).create(server);
        assertSameIds("name: 'n', warmStart: true, " + limit + keys);
    }

    @Test
    void aLevelThatIsNotStoredHasTheSameIdsInEveryProcedure() {
        new People().clique(0, 7).clique(7, 14).pair(0, 7).create(server);
        detect("name: 'n', maxCommunitySize: 4");
        new People().clique(50, 57).create(server);
        String call =
                "CALL item.%s('Person', 'FRIEND', {name: 'n', maxCommunitySize: 4, warmStart: true, level: %d}) %s";
        String sizes = "YIELD communityId, size, level WHERE level = 1 RETURN communityId, size ORDER BY communityId";

        assertThat(server.run(call.formatted(
                        "stream", 1, "YIELD communityId RETURN communityId, count(*) AS size ORDER BY communityId")))
                .hasSize(3)
                .isEqualTo(server.run(call.formatted("hierarchy", 0, sizes)))
                .isEqualTo(server.run(call.formatted("hierarchy", 1, sizes)))
                .isEqualTo(server.run(call.formatted("communities", 1, sizes)));
    }

    @Test
    void streamPassesOverIdsThatAConstraintBarsAndKnowsAnUnfinishedWrite() {
        People.twoCliques().create(server);
        detect("name: 'n'");
        server.run("CREATE CONSTRAINT FOR (c:Community) REQUIRE c.communityId IS UNIQUE");
        server.run("CREATE (:Community {communityId: 2})");
        new People().clique(50, 59).create(server);
        assertSameIds("name: 'n', warmStart: true");

        server.run("MATCH (run:ItemRun) SET run.status = 'writing'");
        assertSameIds("name: 'n', warmStart: true");
    }

    private void assertSameIds(String keys) {
        List<Record> shown = server.run("CALL item.stream('Person', 'FRIEND', {" + keys + "}) YIELD node, communityId"
                + " RETURN node.id AS person, communityId AS id ORDER BY person, id");
        detect(keys);

        assertThat(server.run("""
                MATCH (p:Person)
                UNWIND [(p)-[:MEMBER_OF]->(c) | c.communityId] + coalesce(p.communityIds, [])
                       + [l IN labels(p) WHERE l <> 'Person' | toInteger(split(l, '_')[1])] AS id
                RETURN p.id AS person, id ORDER BY person, id""")).as(keys).isNotEmpty().isEqualTo(shown);
    }

    private Record detect(String keys) {
        return server.single("CALL item.detect('Person', 'FRIEND', {" + keys + "})");
    }
}
