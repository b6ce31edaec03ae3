package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.procedure.People.range;
import static org.neo4jitem.neo4j.procedure.People.warnings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.testing.TestServer;

/** Three crews of eight people, each with four films of its own, through every procedure. */
class CrewsTest {
    private static final List<Set<Integer>> CREWS = List.of(range(0, 8), range(8, 16), range(16, 24));
    private static final Map<String, Object> PEOPLE = Map.of("memberLabels", "Person", "nodeProperties", "city");
    private static final String ROWS = "MATCH (source)-[r:MADE|LIKES]->(target) RETURN source, target, type(r) AS type";

    private static final String WRITTEN = "MATCH (run:ItemRun) RETURN run.updatedAt";

    private final TestServer server = TestServer.shared();

    @BeforeEach
    void createCrews() {
        change(transaction -> {
            Node[] films = new Node[12];
            for (int film = 0; film < films.length; film++) {
                films[film] = transaction.createNode(Label.label("Film"));
                films[film].setProperty("title", "F" + film);
                films[film].setProperty("rating", 0.5 + film);
            }
            for (int id = 0; id < 24; id++) {
                Node person = transaction.createNode(Label.label("Person"));
                person.setProperty("id", id);
                person.setProperty("alive", true);
                person.setProperty(
                        "city", new String[] {List.of("Oslo", "Lima", "Pune").get(id / 8)});
                for (int film = 0; film < 4; film++) {
                    person.createRelationshipTo(films[id / 8 * 4 + film], RelationshipType.withName("MADE"));
                }
                person.createRelationshipTo(films[id / 8 * 4], RelationshipType.withName("LIKES"));
            }
        });
    }

    @Test
    void onlyMembersSurfaceAndValuesAreNeverCounted() {
        assertThat(People.cover(server, "item.stream('*', '*', $config)", Map.of("config", PEOPLE)))
                .containsExactlyInAnyOrderElementsOf(CREWS);
        assertThat(People.cover(server, "item.cypher.stream($rows, $config)", Map.of("rows", ROWS, "config", PEOPLE)))
                .containsExactlyInAnyOrderElementsOf(CREWS);
        assertThat(call("stats", PEOPLE).get(0).asMap())
                .containsAllEntriesOf(Map.of(
                        "nodeCount", 36L, "relationshipCount", 96L, "membershipCount", 24L, "unassignedNodeCount", 0L));
        assertThat(call("estimate", PEOPLE).get(0).asMap())
                .containsAllEntriesOf(Map.of("nodeCount", 36L, "relationshipCount", 96L));
        assertThat(call("relationships", PEOPLE))
                .hasSize(96)
                .noneMatch(row -> row.get("communityId").isNull());
        assertThat(call("hierarchy", PEOPLE))
                .map(row -> row.get("size").asInt())
                .containsExactly(8, 8, 8);
    }

    @Test
    void theCallersOwnChangesAreRead() {
        try (Transaction transaction = server.database().beginTx()) {
            transaction.findNode(Label.label("Person"), "id", 0).removeLabel(Label.label("Person"));

            assertThat(transaction
                            .execute("CALL item.stats('*', '*', $config)", Map.of("config", PEOPLE))
                            .next())
                    .containsEntry("membershipCount", 23L);
        }
    }

    @Test
    void communitiesSayWhatTheyAre() {
        List<Record> rows = call("communities", with("captionProperty", "title"));

        assertThat(rows).hasSize(3);
        Record first = rows.stream()
                .filter(row -> row.get("traits").toString().contains("Oslo"))
                .findFirst()
                .orElseThrow();
        assertThat(first.get("caption").asString()).matches("F[0-3], F[0-3], F[0-3]");
        assertThat(first.asMap())
                .containsAllEntriesOf(Map.of(
                        "size",
                        8L,
                        "labels",
                        Map.of("Person", 8L),
                        "types",
                        Map.of("MADE", 32L, "LIKES", 8L, "city", 8L),
                        "conductance",
                        0.0))
                .containsEntry("flow", null);
        assertThat(first.get("traits").asList(Value::asMap))
                .hasSize(5)
                .anySatisfy(trait -> assertThat(trait)
                        .containsAllEntriesOf(Map.of("name", "city: Oslo", "share", 1.0, "lift", 3.0))
                        .containsEntry("value", null)
                        .containsEntry("overall", null));
        assertThat(first.get("topMembers").asList(member -> member.get("id").asInt()))
                .hasSize(6)
                .isSubsetOf(CREWS.get(0));
        assertThat(server.run("CALL item.cypher.communities($rows, $config)", Map.of("rows", ROWS, "config", PEOPLE)))
                .isEqualTo(rows);
    }

    @Test
    void aWarmStartSeesValuesAndLabelsAndOtherwiseWritesNothing() {
        Map<String, Object> warm = with("warmStart", true);
        assertThat(call("detect", PEOPLE).get(0).get("membershipsCreated").asInt())
                .isEqualTo(24);
        Record written = server.single(WRITTEN);
        call("detect", warm);
        assertThat(server.single(WRITTEN)).isEqualTo(written);

        change(transaction ->
                transaction.findNode(Label.label("Person"), "id", 0).removeProperty("city"));
        Record afterValue = call("detect", warm).get(0);
        assertThat(server.single(WRITTEN)).isNotEqualTo(written);
        assertThat(afterValue.get("communitiesChanged").asInt()).isZero();

        change(transaction ->
                transaction.findNode(Label.label("Film"), "title", "F0").addLabel(Label.label("Person")));
        assertThat(call("detect", warm).get(0).asMap())
                .containsAllEntriesOf(Map.of("membershipsCreated", 1L, "membershipsDeleted", 0L));
    }

    @Test
    void labelsThatAResultWroteAreNoPartOfTheGraph() {
        Map<String, Object> asLabels = with("writeAs", "labels");
        call("detect", asLabels);
        Record written = server.single(WRITTEN);
        asLabels.put("warmStart", true);
        call("detect", asLabels);

        assertThat(server.single(WRITTEN)).isEqualTo(written);
        assertThat(call("communities", PEOPLE).get(0).get("labels").asMap()).containsOnlyKeys("Person");
    }

    @Test
    void relationshipsPointAsTheyDoWhereDirectionCounts() {
        change(transaction -> transaction
                .findNode(Label.label("Film"), "title", "F0")
                .createRelationshipTo(
                        transaction.findNode(Label.label("Person"), "id", 0), RelationshipType.withName("LIKES")));

        List<Record> rows = call("relationships", Map.of("directed", true));

        assertThat(rows).hasSize(97);
        assertThat(rows)
                .filteredOn(row -> row.get("source").asNode().hasLabel("Person"))
                .hasSize(96);
    }

    @Test
    void rolesAreStreamedAndStoredOnlyWithDirection() {
        Map<String, Object> directed = Map.of("directed", true);
        List<Record> rows = call("stream", directed);
        call("detect", directed);

        assertThat(rows)
                .hasSize(36)
                .allMatch(row -> row.get("role")
                        .asString()
                        .equals(row.get("node").asNode().hasLabel("Person") ? "sender" : "receiver"));
        assertThat(server.run("MATCH (node)-[m:MEMBER_OF]->() RETURN node, m.role"))
                .map(Record::values)
                .containsExactlyInAnyOrderElementsOf(rows.stream()
                        .map(row -> List.of(row.get("node"), row.get("role")))
                        .toList());
        assertThat(call("communities", directed))
                .allMatch(row -> row.get("flow").asDouble() == 1);
        assertThat(call("stream", Map.of())).allMatch(row -> row.get("role").isNull());
    }

    @Test
    void mistakesAreErrorsThatNameThem() {
        Map<Map<String, Object>, List<String>> errors = Map.of(
                Map.of("nodeProperties", "citty"), List.of("'citty'", "Did you mean 'city'"),
                Map.of("numericProperties", "city"), List.of("'city'", "elementId", "as a measurement"),
                Map.of("memberLabels", "Persn"), List.of("Did you mean 'Person'"),
                Map.of("typeWeights", Map.of("MADEE", 0)), List.of("'MADEE'", "Did you mean 'MADE'"),
                Map.of("typeWeights", Map.of("MADE", -1)), List.of("'MADE'", "0 or more"),
                Map.of("typeWeights", "same"), List.of("'equal'"),
                Map.of("directed", "LIKE"), List.of("Did you mean 'LIKES'"),
                Map.of("directed", 1), List.of("true, false"),
                Map.of("directed", true, "refine", false), List.of("'directed'", "refine: true"),
                Map.of("nodeProperties", "city", "refine", false), List.of("'nodeProperties'", "refine: true"));
        errors.forEach((config, parts) -> assertThatThrownBy(() -> call("stats", config), config.toString())
                .hasMessageContainingAll(parts.toArray(String[]::new)));

        assertThatThrownBy(() -> call("stats", "Film", "*", Map.of("nodeProperties", "city")))
                .hasMessageContaining("No node of the graph has a value of the property 'city'");
        assertThatThrownBy(() -> call("stats", "Film", "*", Map.of("memberLabels", "Person")))
                .hasMessageContaining("No node of the graph has the label 'Person'");
    }

    @Test
    void whatTellsNothingGetsAWarning() {
        Map<String, Object> config =
                Map.of("nodeProperties", List.of("id", "alive"), "typeWeights", Map.of("LIKES", 2));

        assertThat(warnings(call("stats", "*", "MADE", config).get(0)))
                .satisfiesExactly(
                        text -> assertThat(text).contains("'alive' is the same"),
                        text -> assertThat(text).contains("'id' is different"),
                        text -> assertThat(text).contains("typeWeights names 'LIKES'"));
    }

    @Test
    void theAdviceForALabelWithoutRelationshipsFindsItsCommunities() {
        String warning = warnings(call("stats", "Person", "*", Map.of()).get(0)).get(0);

        Record summary = server.single(warning.substring(warning.indexOf("CALL"), warning.indexOf(". Or")));

        assertThat(summary.asMap()).containsAllEntriesOf(Map.of("communityCount", 3L, "membershipCount", 24L));
    }

    private static Map<String, Object> with(String key, Object value) {
        Map<String, Object> config = new HashMap<>(PEOPLE);
        config.put(key, value);
        return config;
    }

    private List<Record> call(String procedure, Map<String, Object> config) {
        return call(procedure, "*", "*", config);
    }

    private List<Record> call(String procedure, String labels, String types, Map<String, Object> config) {
        return server.run(
                "CALL item." + procedure + "($labels, $types, $config)",
                Map.of("labels", labels, "types", types, "config", config));
    }

    private void change(Consumer<Transaction> change) {
        try (Transaction transaction = server.database().beginTx()) {
            change.accept(transaction);
            transaction.commit();
        }
    }
}
