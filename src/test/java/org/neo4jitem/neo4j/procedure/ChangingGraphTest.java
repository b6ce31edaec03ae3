package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.neo4jitem.neo4j.procedure.People.cover;
import static org.neo4jitem.neo4j.procedure.People.range;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/** The key {@code warmStart}, as a user calls it. */
class ChangingGraphTest {
    private static final String WARM = "('Person', 'FRIEND', {warmStart: true})";
    private static final String STORED = "MATCH (p)-[:MEMBER_OF]->(c) RETURN p.id AS id, c.communityId AS communityId";

    private final TestServer server = TestServer.shared();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hierarchy: true",
                "hierarchy: true, maxCommunitySize: 20",
                "writeAs: 'labels'",
                "writeAs: 'property'"
            })
    void unchangedGraphCommitsNothingAfterAFreshRunAndAfterAWarmOne(String keys) {
        People.planted(120, 4, 0.4, 0.04).create(server);
        String warm = "CALL item.detect('Person', 'FRIEND', {warmStart: true, " + keys + "})";
        server.run("CALL item.detect('Person', 'FRIEND', {" + keys + "})");

        for (int round = 0; round < 2; round++) {
            Record lastWrite = server.single("MATCH (run:ItemRun) RETURN run.updatedAt");
            assertThat(server.single(warm).get("batches").asInt()).isZero();
            assertThat(server.single("MATCH (run:ItemRun) RETURN run.updatedAt"))
                    .isEqualTo(lastWrite);

            server.run(
                    "MATCH (a:Person)-[r:FRIEND]->(b) WHERE (a.id + b.id) % 11 = $round DELETE r",
                    Map.of("round", round));
            server.run(warm);
        }
    }

    @Test
    void communitiesAreBornGrowAndDieAndReadOnlyCallsShowTheirIdsBeforehand() {
        new People().clique(0, 8).clique(8, 15).clique(15, 21).create(server);
        assertThat(counts(server.single("CALL item.detect" + WARM))).containsExactly(3, 0, 0);
        server.run("MATCH (p:Person) WHERE p.id < 8 DETACH DELETE p");
        server.run("CREATE (new:Person {id: 21}) WITH new"
                + " MATCH (p:Person) WHERE 15 <= p.id < 21 CREATE (new)-[:FRIEND]->(p)");
        new People().clique(30, 40).create(server);

        List<Record> preview = server.run(
                "CALL item.stream" + WARM + " YIELD node, communityId RETURN node.id AS id, communityId ORDER BY id");
        assertThat(counts(server.single("CALL item.stats" + WARM))).containsOnly(0);
        assertThat(counts(server.single("CALL item.detect" + WARM))).containsExactly(1, 1, 1);

        assertThat(server.run(STORED + " ORDER BY id")).isEqualTo(preview);
        assertThat(cover(preview)).containsExactly(range(8, 15), range(15, 22), range(30, 40));
        assertThat(server.run(
                        "CALL item.hierarchy" + WARM + " YIELD level, communityId WHERE level = 0 RETURN communityId"))
                .map(row -> row.get(0).asInt())
                .containsExactlyInAnyOrder(1, 2, 3);
    }

    @Test
    void deletedMembershipsAndCommunityNodesComeBack() {
        new People().clique(0, 8).clique(8, 15).create(server);
        server.run("CALL item.detect('Person', 'FRIEND')");
        server.run(
                "MATCH (:Person {id: 0})-[m:MEMBER_OF]->(), (c:Community {communityId: 1}) DELETE m DETACH DELETE c");

        assertThat(counts(server.single("CALL item.detect" + WARM))).containsExactly(1, 1, 0);
        assertThat(cover(server.run(STORED))).containsExactly(range(0, 8), range(8, 15));
    }

    @Test
    void uncommittedChangesAreFollowedInTheCallersTransaction() {
        new People().clique(0, 8).clique(8, 15).create(server);
        server.run("CALL item.detect('Person', 'FRIEND')");

        Record summary = server.single("""
                MATCH (p:Person {id: 0}) DETACH DELETE p WITH count(*) AS deleted
                CALL item.cypher.detect($query, {name: 'Person/FRIEND', warmStart: true})
                YIELD batches, communitiesCreated, communitiesChanged, communitiesDeleted RETURN *
                """, Map.of("query", People.PAIRS));

        assertThat(counts(summary)).containsExactly(0, 1, 0);
        assertThat(summary.get("batches").asInt()).isZero();
        assertThat(cover(server.run(STORED))).containsExactly(range(1, 8), range(8, 15));
    }

    private static List<Integer> counts(Record summary) {
        return Stream.of("communitiesCreated", "communitiesChanged", "communitiesDeleted")
                .map(column -> summary.get(column).asInt())
                .toList();
    }
}
