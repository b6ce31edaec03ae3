package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.neo4jitem.neo4j.procedure.People.TWO_CLIQUES;
import static org.neo4jitem.neo4j.procedure.People.cover;
import static org.neo4jitem.neo4j.procedure.People.memberships;
import static org.neo4jitem.neo4j.procedure.People.range;
import static org.neo4jitem.neo4j.procedure.People.warnings;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Record;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.testing.TestServer;

/** What the procedures yield. */
class ResultsTest {
    private final TestServer server = TestServer.shared();

    @ParameterizedTest
    @ValueSource(strings = {"", ", null", ", {refine: false}", ", {expansion: 'conductance'}"})
    void separateCliquesAreNumberedLargestFirst(String config) {
        new People().clique(0, 5).clique(5, 13).clique(13, 19).create(server);

        assertThat(cover(server, "item.stream('Person', 'FRIEND'" + config + ")"))
                .containsExactly(range(5, 13), range(13, 19), range(0, 5));
    }

    @Test
    void detectWritesWhatStreamReturns() {
        People.twoCliques().create(server);

        Record summary = server.single("CALL item.detect('Person', 'FRIEND', {th: 0.3})");

        assertThat(summary.get("membershipsCreated").asInt()).isEqualTo(13);
        assertThat(summary.get("batches").asInt()).isPositive();
        assertThat(cover(server.run("MATCH (p)-[:MEMBER_OF]->(c:Community) RETURN p.id, c.communityId")))
                .isEqualTo(cover(server, "item.stream('Person', 'FRIEND')"))
                .isEqualTo(TWO_CLIQUES);
        Record cleared = server.single("CALL item.clear('Person/FRIEND')");
        assertThat(cleared.get("membershipsDeleted").asInt()).isEqualTo(13);
        assertThat(cleared.get("communitiesDeleted").asInt()).isEqualTo(2);
        assertThat(server.run("MATCH (n) WHERE NOT n:Person RETURN n")).isEmpty();
    }

    @Test
    void captionLeavesOutTheSharedMemberAndAKeyThatNobodyHasIsReported() {
        People.twoCliques().create(server);

        server.run("CALL item.detect('Person', 'FRIEND', {captionProperty: 'id'})");
        assertThat(server.run("MATCH (c:Community) RETURN c.caption"))
                .map(row -> row.get(0).asString())
                .satisfiesExactlyInAnyOrder(
                        caption -> assertThat(caption).matches("[0-5], [0-5], [0-5]"),
                        caption -> assertThat(caption).matches("(([7-9]|1[01])(, |$)){3}"));

        assertThat(People.warnings(server.single("CALL item.detect('Person', 'FRIEND', {captionProperty: 'ID'})")))
                .singleElement()
                .asString()
                .contains("captionProperty");
    }

    @Test
    void captionsAndTraitsUseALabelsOwnNameOrTheFirstOfAList() {
        People.twoCliques().create(server);
        server.run("MATCH (p:Person) SET p.personName = 'P' + p.id, p.familyName = 'F', p.code = 'C' + p.id");
        server.run("""
                CREATE (firm:Supplier {companyName: 'Acme'}) WITH firm
                MATCH (p:Person WHERE p.id < 6) CREATE (p)-[:FRIEND]->(firm)""");
        String call = "CALL item.communities('*', '*', {memberLabels: 'Person', captionProperty: $keys})";

        Record usual = server.run(call, Collections.singletonMap("keys", null)).get(0);
        Record listed = server.run(call, Map.of("keys", List.of("companyName", "code", "personName")))
                .get(0);
        server.run("CALL item.detect('*', '*', {memberLabels: 'Person'})");

        assertThat(usual.get("traits").get(0).get("name").asString()).isEqualTo("Acme");
        assertThat(usual.get("caption").asString()).matches("Acme, P[0-5], P[0-5]");
        assertThat(listed.get("caption").asString()).matches("Acme, C[0-5], C[0-5]");
        assertThat(server.single("MATCH (c:Community {communityId: 0}) RETURN c.caption")
                        .get(0))
                .isEqualTo(usual.get("caption"));
    }

    @Test
    void everyCommunityHasTheWarningsOfTheSummary() {
        People.planted(80, 1, 0.1, 0).create(server);
        List<String> warnings = People.warnings(server.single("CALL item.stats('*', '*')"));

        assertThat(warnings).isNotEmpty();
        assertThat(server.run("CALL item.communities('*', '*')"))
                .isNotEmpty()
                .allMatch(row -> People.warnings(row).equals(warnings));
    }

    @Test
    void summaryCountsTheCover() {
        People.twoCliques().create(server);
        server.run("CREATE (:Person {id: 12})");

        Record summary = server.single("CALL item.stats('Person', 'FRIEND')");

        assertThat(summary.asMap())
                .containsAllEntriesOf(Map.of(
                        "name", "Person/FRIEND",
                        "nodeCount", 13L,
                        "relationshipCount", 36L,
                        "seedCount", 2L,
                        "communityCount", 2L,
                        "membershipCount", 13L,
                        "overlappingNodeCount", 1L,
                        "unassignedNodeCount", 1L,
                        "didConverge", true,
                        "warnings", List.of()))
                .containsAllEntriesOf(
                        Map.of("writeMillis", 0L, "membershipsCreated", 0L, "membershipsDeleted", 0L, "batches", 0L));
        assertThat(summary.get("communityDistribution").asMap())
                .containsAllEntriesOf(Map.of("min", 6L, "p50", 6L, "p75", 7L, "p999", 7L, "max", 7L, "mean", 6.5));
        // Shen's EQ, in which the shared person of degree 11 counts half in each clique.
        double expected = (36 - 41.5 * 41.5 / 72 + 25 - 30.5 * 30.5 / 72) / 72;
        assertThat(summary.get("modularity").asDouble()).isCloseTo(expected, within(1e-9));
        assertThat(server.run("MATCH (n) WHERE NOT n:Person RETURN n")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{refine: false}", "{expansion: 'conductance'}"})
    void strengthsAreSharesAndImportancesSumToOne(String config) {
        People.planted(90, 3, 0.5, 0.03).create(server);

        List<Record> communities = server.run("CALL item.stream('Person', 'FRIEND', " + config + ")"
                + " YIELD communityId, strength, importance RETURN communityId, sum(importance) AS total,"
                + " min(importance) > 0 AND min(strength) > 0 AND max(strength) <= 1 AS inRange");

        assertThat(communities).isNotEmpty().allSatisfy(row -> {
            assertThat(row.get("total").asDouble()).isCloseTo(1, within(1e-9));
            assertThat(row.get("inRange").asBoolean()).isTrue();
        });
    }

    @Test
    void sharedMemberIsLeastCharacteristic() {
        People.twoCliques().create(server);

        List<Record> last = server.run("CALL item.stream('Person', 'FRIEND') YIELD node, communityId, importance"
                + " WITH * ORDER BY importance RETURN communityId, collect(node.id)[0] AS id");

        assertThat(last).extracting(row -> row.get("id").asInt()).containsExactly(6, 6);
    }

    @Test
    void relationshipsNameTheCommunityOfEachPairOnce() {
        People.twoCliques().pair(1, 0).pair(20, 21).create(server);

        List<Record> pairs = server.run("CALL item.relationships('Person', 'FRIEND') YIELD source, target, communityId"
                + " RETURN source.id + target.id AS sum, communityId");

        assertThat(pairs).hasSize(37).allSatisfy(row -> {
            int sum = row.get("sum").asInt();
            Long expected = sum == 41 ? null : Long.valueOf(sum < 12 ? 0 : 1);
            assertThat(row.get("communityId").asObject()).isEqualTo(expected);
        });
    }

    @Test
    void resultIsTheSameAtAnyConcurrencyAndFromItsOwnConfiguration() {
        People.planted(150, 5, 0.4, 0.04).create(server);
        List<Record> expected = memberships(server, "item.stream('Person', 'FRIEND', {concurrency: 1})");

        assertThat(expected).isNotEmpty();
        for (int threads : new int[] {2, 8, 1_000_000}) {
            assertThat(memberships(server, "item.stream('Person', 'FRIEND', {concurrency: " + threads + "})"))
                    .isEqualTo(expected);
        }
        Record summary = server.single("CALL item.stats('Person', 'FRIEND')");
        assertThat(summary.get("configuration").get("overlapPenalty").asDouble())
                .isPositive();
        assertThat(cover(server, "item.stream('Person', 'FRIEND', $c)", Map.of("c", summary.get("configuration"))))
                .isEqualTo(cover(expected));
    }

    @Test
    void smallCommunitiesAreLeftOutWithAWarningIfNoneRemains() {
        People.twoCliques().create(server);

        assertThat(cover(server, "item.stream('Person', 'FRIEND', {minCommunitySize: 7})"))
                .containsExactly(range(0, 7));
        assertThat(warnings(server.single("CALL item.stats('Person', 'FRIEND', {minCommunitySize: 8})")))
                .singleElement()
                .asString()
                .contains("lower minCommunitySize");
    }

    @Test
    void everyProcedureAndArgumentHasADescription() {
        List<Record> described = server.run("SHOW PROCEDURES YIELD name, description, argumentDescription"
                + " WHERE name STARTS WITH 'item.' RETURN [description] + [a IN argumentDescription | a.description]");

        assertThat(described)
                .hasSizeGreaterThanOrEqualTo(15)
                .allSatisfy(row ->
                        assertThat(row.get(0).asList(text -> text.asString())).allMatch(text -> text.endsWith(".")));
        assertThat(Arguments.CONFIG).endsWith(": " + String.join(", ", Key.texts()) + ".");
    }
}
