package org.neo4jitem.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

/**
 * The recipes' answers on four cliques, whose communities are beyond doubt. Valjean is in the first three, and C1 in
 * the last two. A second stored result of the same graph must never show up in an answer.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RecipesTest {
    private final TestServer server = TestServer.shared();

    @BeforeAll
    void detectInCliques() {
        server.run("""
                UNWIND [['Valjean', 'A1', 'A2', 'A3', 'A4', 'A5', 'A6', 'A7'],
                        ['Valjean', 'B1', 'B2', 'B3', 'B4', 'B5', 'B6'],
                        ['Valjean', 'C1', 'C2', 'C3', 'C4', 'C5'],
                        ['C1', 'D1', 'D2', 'D3', 'D4']] AS clique
                UNWIND clique AS first
                UNWIND [name IN clique WHERE name > first] AS second
                MERGE (a:Person:Member {name: first})
                MERGE (b:Person:Member {name: second})
                CREATE (a)-[:FRIEND]->(b), (a)-[:KNOWS]->(b)
                """);
        server.run("CALL item.detect('Member', 'KNOWS')");
        Script.recipe("detect").run(server);
    }

    @Test
    void detectCountsTheCommunitiesAndTheSharedPeople() {
        assertThat(answer("detect", "name", "communityCount", "overlappingNodeCount", "unassignedNodeCount"))
                .containsExactly(tuple("Person/FRIEND", 4L, 2L, 0L));
    }

    @Test
    void communitiesAreListedLargestFirst() {
        assertThat(answer("communities", "communityId", "size"))
                .containsExactly(tuple(0L, 8L), tuple(1L, 7L), tuple(2L, 6L), tuple(3L, 5L));
        assertThat(answer("communities", "members")).endsWith(tuple(List.of("D1", "D2", "D3", "D4", "C1")));
    }

    @Test
    void theViewHasAPathForEachMembership() {
        assertThat(Script.recipe("view").run(server)).hasSize(8 + 7 + 6 + 5);
    }

    @Test
    void theSharedMemberComesLastInItsCommunity() {
        assertThat(Script.recipe("members").run(server))
                .map(row -> row.get("name").asString())
                .containsExactly("A1", "A2", "A3", "A4", "A5", "A6", "A7", "Valjean");
    }

    @Test
    void aPersonsCommunitiesComeStrongestFirst() {
        List<Record> rows = Script.recipe("memberships").run(server);

        assertThat(rows).map(row -> row.get("communityId").asInt()).containsExactly(0, 1, 2);
        assertThat(rows.get(0).get("strength").asDouble()).isCloseTo(7.0 / 18, within(0.05));
        assertThat(rows.get(2).get("others").asList()).containsExactly("C2", "C3", "C4", "C5", "C1");
    }

    @Test
    void bridgesAreRankedByTheirLinksBeyondTheirMainCommunity() {
        assertThat(answer("bridges", "name", "communities", "communityIds"))
                .containsExactly(tuple("Valjean", 3L, List.of(0L, 1L, 2L)), tuple("C1", 2L, List.of(2L, 3L)));
    }

    @Test
    void aBrokerInOneCommunityOutranksAMemberOfTwo() {
        server.run("MATCH (b {name: 'B1'}) UNWIND range(1, 5) AS i CREATE (b)-[:FRIEND]->(:Stranger)");
        List<Tuple> brokers = answer("bridges", "name", "outsideLinks");
        server.run("MATCH (stranger:Stranger) DETACH DELETE stranger");

        assertThat(brokers).containsExactly(tuple("Valjean", 11L), tuple("B1", 5L), tuple("C1", 4L));
    }

    @Test
    void theMembersOfACliqueAreSure() {
        List<Record> rows = Script.recipe("sure").run(server);
        assertThat(rows)
                .map(row -> row.get("sure").size() + row.get("leftOut").asInt())
                .containsExactly(8, 7, 6, 5);
        assertThat(rows.get(0).get("sure").asList()).contains("A1", "A7");
    }

    @Test
    void eachCircleComesWithItsFriendships() {
        assertThat(Script.recipe("circles").run(server))
                .map(row ->
                        tuple(row.get("members").size(), row.get("friendships").size()))
                .containsExactly(tuple(8, 28), tuple(7, 21), tuple(6, 15));
    }

    @Test
    void sharedMembersAreNotCharacteristic() {
        assertThat(answer("characteristic", "mostCharacteristic"))
                .containsExactly(
                        tuple(List.of("A1", "A2", "A3")),
                        tuple(List.of("B1", "B2", "B3")),
                        tuple(List.of("C2", "C3", "C4")),
                        tuple(List.of("D1", "D2", "D3")));
    }

    @Test
    void overlapsNameTheSharedMembers() {
        assertThat(answer("overlaps", "first", "second", "jaccard", "names"))
                .containsExactly(
                        tuple(0L, 1L, 1.0 / 14, List.of("Valjean")),
                        tuple(0L, 2L, 1.0 / 13, List.of("Valjean")),
                        tuple(1L, 2L, 1.0 / 12, List.of("Valjean")),
                        tuple(2L, 3L, 1.0 / 10, List.of("C1")));
    }

    @Test
    void theComparisonScoresAnAttribute() {
        server.run("MATCH (member:Member) WHERE member.name <> 'Valjean' SET member.club = left(member.name, 1)");

        Record scores = Script.recipe("compare").run(server).get(0);

        // Each community is its club and one more member, so its F1 is 2 * club / (2 * club + 1).
        double f1 = (14.0 / 15 + 12.0 / 13 + 10.0 / 11 + 8.0 / 9) / 4;
        assertThat(scores.get("knownGroups").asInt()).isEqualTo(4);
        assertThat(scores.get("f1").asDouble()).isCloseTo(f1, within(1e-9));
    }

    @Test
    void theExportHasARowForEachMembership() {
        assertThat(answer("export-csv", "name", "communityId"))
                .hasSize(8 + 7 + 6 + 5)
                .startsWith(tuple("A1", 0L))
                .contains(tuple("Valjean", 0L), tuple("Valjean", 1L), tuple("Valjean", 2L))
                .endsWith(tuple("C1", 3L));
        assertThat(answer("export-csv", "label")).containsAnyOf(tuple("Person;Member"), tuple("Member;Person"));
    }

    private List<Tuple> answer(String recipe, String... columns) {
        return Script.recipe(recipe).run(server).stream()
                .map(row -> tuple(Stream.of(columns)
                        .map(column -> row.get(column).asObject())
                        .toArray()))
                .toList();
    }
}
