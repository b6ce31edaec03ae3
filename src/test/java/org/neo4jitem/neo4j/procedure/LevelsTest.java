package org.neo4jitem.neo4j.procedure;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4jitem.neo4j.procedure.People.cover;
import static org.neo4jitem.neo4j.procedure.People.warnings;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.testing.TestServer;

/** All procedures tell of the same levels. The cap divides the cliques, so there are two levels at least. */
class LevelsTest {
    private static final String GRAPH = "'Person', 'FRIEND', ";

    private final TestServer server = TestServer.shared();

    @BeforeEach
    void createCliques() {
        new People().clique(0, 16).clique(15, 29).clique(29, 34).create(server);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rowsSummaryAndStoredNodesAgree(boolean refine) {
        String config = "{maxCommunitySize: 10, hierarchy: true, refine: " + refine + "})";
        List<Record> rows = server.run("CALL item.hierarchy(" + GRAPH + config);
        Record summary = server.single("CALL item.detect(" + GRAPH + config);

        assertThat(summary.get("levelSizes").asList(Value::asLong))
                .hasSizeGreaterThan(1)
                .containsExactlyElementsOf(rows.stream()
                        .collect(groupingBy(row -> row.get("level").asInt(), TreeMap::new, counting()))
                        .values());
        assertThat(summary.get("communitiesCreated").asInt()).isEqualTo(rows.size());
        assertThat(summary.get("communityDistribution").get("max").asInt()).isLessThanOrEqualTo(10);
        assertThat(server.run("""
                MATCH (c:Community) OPTIONAL MATCH (c)-[:PART_OF]->(parent)
                RETURN c.level AS level, c.communityId AS communityId, parent.communityId AS parentId,
                       COUNT { MATCH (p)-[:MEMBER_OF]->()-[:PART_OF*0..]->(c) RETURN DISTINCT p } AS size
                ORDER BY communityId""")).isEqualTo(rows);
        assertThat(server.run("CALL item.cypher.hierarchy($query, " + config, Map.of("query", People.PAIRS)))
                .isEqualTo(rows);
        assertThat(server.single("CALL item.stats('*', '*')").get("relationshipCount"))
                .isEqualTo(summary.get("relationshipCount"));
    }

    @Test
    void levelChoosesWhatEveryProcedureShows() {
        String arguments = "(" + GRAPH + "{maxCommunitySize: 10, level: 1, writeAs: 'property'})";
        List<Record> rows = server.run("CALL item.hierarchy" + arguments
                + " YIELD level, communityId, size WHERE level < 2 RETURN communityId, size");
        Record summary = server.single("CALL item.detect" + arguments);

        assertThat(summary.get("communityCount").asInt()).isEqualTo(rows.size());
        assertThat(server.run("CALL item.stream" + arguments
                        + " YIELD communityId RETURN communityId, count(*) AS size ORDER BY communityId"))
                .isEqualTo(rows);
        assertThat(server.run("""
                MATCH (p:Person) UNWIND p.communityIds AS communityId
                RETURN communityId, count(*) AS size ORDER BY communityId""")).isEqualTo(rows);
        assertThat(server.run("CALL item.relationships" + arguments + " YIELD communityId RETURN DISTINCT communityId"))
                .map(row -> row.get(0))
                .hasSameElementsAs(rows.stream().map(row -> row.get(0)).toList());
    }

    @Test
    void levelPastTheTopGivesTheTopWithAWarning() {
        Record summary = server.single("CALL item.stats(" + GRAPH + "{maxCommunitySize: 10, level: 99})");
        int top = summary.get("levelSizes").size() - 1;

        assertThat(warnings(summary)).singleElement().asString().contains("no level 99", "level: " + top);
        assertThat(summary.get("configuration").get("level").asInt()).isEqualTo(top);
        assertThat(cover(server, "item.stream(" + GRAPH + "{maxCommunitySize: 10, level: 99})"))
                .isEqualTo(cover(server, "item.stream(" + GRAPH + "{maxCommunitySize: 10, level: " + top + "})"));
    }

    @Test
    void callsThatShowOnlyLevelZeroFindNoOther() {
        for (String procedure : List.of("stream", "relationships", "predict", "stats")) {
            server.run("CALL item." + procedure + "(" + GRAPH + "{name: 'lazy', maxCommunitySize: 10})");
        }

        assertThat(server.log())
                .filteredOn(line -> line.contains("'lazy'") && line.contains("levels"))
                .isNotEmpty()
                .allMatch(line -> line.contains("item.stats"));
    }

    @Test
    void graphWithoutCommunitiesHasOneEmptyLevel() {
        server.run("MATCH ()-[r:FRIEND]->() DELETE r");

        assertThat(server.run("CALL item.hierarchy(" + GRAPH + "{level: 1})")).isEmpty();
        assertThat(server.single("CALL item.detect(" + GRAPH + "{hierarchy: true})")
                        .get("levelSizes")
                        .asList())
                .containsExactly(0L);
    }
}
