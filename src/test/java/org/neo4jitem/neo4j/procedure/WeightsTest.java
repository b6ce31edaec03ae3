package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.procedure.People.memberships;
import static org.neo4jitem.neo4j.procedure.People.warnings;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.Record;
import org.neo4jitem.testing.TestServer;

class WeightsTest {
    private static final String PLAIN = "item.stream('Person', 'FRIEND')";
    private static final String WEIGHTED = "item.stream('Person', 'FRIEND', {relationshipWeightProperty: 'w'})";
    private static final String QUERIED =
            "item.cypher.stream('MATCH (source)-[r:FRIEND]->(target) RETURN source, target, r.w AS weight')";

    private final TestServer server = TestServer.shared();

    @Test
    void equalWeightsGiveTheUnweightedResult() {
        People.planted(80, 4, 0.5, 0.05).create(server);
        server.run("MATCH ()-[r]->() SET r.w = 0.7");

        assertThat(memberships(server, WEIGHTED))
                .isNotEmpty()
                .isEqualTo(memberships(server, PLAIN))
                .isEqualTo(memberships(server, QUERIED));
    }

    @Test
    void scalingChangesNothingMissingIsOneAndRepeatsAddUp() {
        People.planted(80, 4, 0.5, 0.05).create(server);
        server.run("MATCH (a)-[r]->(b) SET r.w = 1 + (a.id + b.id) % 3");
        List<Record> expected = memberships(server, WEIGHTED);
        assertThat(expected).isNotEqualTo(memberships(server, PLAIN));

        server.run("MATCH (a)-[r {w: 3}]->(b) SET r.w = 2.0 CREATE (b)-[:FRIEND]->(a)");
        assertThat(memberships(server, WEIGHTED)).isEqualTo(expected).isEqualTo(memberships(server, QUERIED));

        server.run("MATCH ()-[r]->() SET r.w = coalesce(r.w, 1) * 0.037");
        assertThat(memberships(server, WEIGHTED)).isEqualTo(expected);
    }

    @Test
    void repeatsWeighTheirNumberUnlessAQueryOrThePaperReadsThem() {
        People.planted(80, 4, 0.5, 0.05).create(server);
        List<Record> once = memberships(server, PLAIN);
        server.run("MATCH (a)-[r]->(b) SET r.w = 1 + (a.id + b.id) % 3");
        List<Record> weighted = memberships(server, WEIGHTED);
        server.run("CALL item.detect('Person', 'FRIEND')");
        // As a release without the key stored it.
        server.run(
                "MATCH (run:ItemRun) SET run.configuration = replace(run.configuration, ', countRepeats: true', '')");
        String warm = "CALL item.stats('Person', 'FRIEND', {warmStart: true, countRepeats: $count})";
        server.run("MATCH (a)-[r:FRIEND]->(b) UNWIND range(2, r.w) AS repeat CREATE (a)-[:FRIEND]->(b)");
        String query =
                "item.cypher.stream('MATCH (source)-[:FRIEND]->(target) RETURN source, target', {countRepeats: %s})";

        assertThat(memberships(server, PLAIN))
                .isEqualTo(weighted)
                .isEqualTo(memberships(server, query.formatted(true)));
        assertThat(memberships(server, "item.stream('Person', 'FRIEND', {countRepeats: false})"))
                .isEqualTo(once)
                .isEqualTo(memberships(server, query.formatted("null")));
        assertThat(server.single("CALL item.stats('Person', 'FRIEND', {refine: false})")
                        .get("configuration")
                        .asMap())
                .containsEntry("countRepeats", false);
        assertThat(People.warnings(server.single(warm, Map.of("count", true))))
                .anyMatch(text -> text.contains("countRepeats was false and is now true"));
        assertThat(People.warnings(server.single(warm, Map.of("count", false)))).isEmpty();
        assertThat(People.warnings(server.single(
                        "CALL item.stats('Person', 'FRIEND', {countRepeats: false, relationshipWeightProperty: 'w'})")))
                .anyMatch(text -> text.startsWith("countRepeats has no effect"));
    }

    @Test
    void weightOfZeroIsNoEdge() {
        new People().clique(0, 10).create(server);
        server.run("MATCH (a)-[r]->(b) WHERE a.id < 4 AND b.id >= 4 SET r.w = 0");

        assertThat(People.cover(server, WEIGHTED))
                .containsExactly(People.range(4, 10), People.range(0, 4))
                .isEqualTo(People.cover(server, QUERIED));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"-1|-1", "0.0 / 0.0|NaN", "1.0 / 0.0|Infinity", "'3'|'3'", "true|true", "[1, 2]|[1, 2]"})
    void badWeightIsAnErrorThatNamesTheRelationship(String weight, String shown) {
        People.twoCliques().create(server);
        Record bad = server.single("MATCH (a {id: 2})-[r]->(b {id: 3}) SET r.w = " + weight
                + " RETURN elementId(r), elementId(a), elementId(b)");

        assertThatThrownBy(() -> server.run("CALL " + WEIGHTED))
                .hasMessageContainingAll(
                        "'w' of the FRIEND relationship", bad.get(0).asString(), "is " + shown + ",");
        assertThatThrownBy(() -> server.run("CALL " + QUERIED))
                .hasMessageContainingAll(bad.get(1).asString(), bad.get(2).asString(), "is " + shown + ",");
    }

    @Test
    void weightsOutsideTheGraphAreNotReadAndTheirAbsenceInsideIsReported() {
        People.twoCliques().create(server);
        server.run("MATCH (p {id: 0}) CREATE (p)-[:FRIEND {w: -1}]->(:Dog), (p)-[:FRIEND {w: -1}]->(p)");

        assertThat(warnings(server.single("CALL item.stats('Person', 'FRIEND', {relationshipWeightProperty: 'w'})")))
                .singleElement()
                .asString()
                .contains("None of the relationships has the property 'w'");
    }

    @Test
    void weightsAloneRevealPlantedGroups() {
        People.planted(300, 6, 0.2, 0.2).create(server);
        server.run("MATCH (a)-[r]->(b) SET r.w = CASE WHEN a.id % 6 = b.id % 6 THEN 10 ELSE 1 END");

        Record score = server.single("CALL " + WEIGHTED + " YIELD node, communityId"
                + " WITH communityId, collect(node.id) AS members"
                + " RETURN item.compare(collect(members), [g IN range(0, 5) | range(g, 299, 6)]).nmi");

        assertThat(score.get(0).asDouble()).isGreaterThanOrEqualTo(0.9);
    }
}
