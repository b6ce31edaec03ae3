package org.neo4jitem.docs;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.testing.TestServer;

/** Follows knowledge-graph.md on a graph with several levels, with a summariser that repeats all it is given. */
class KnowledgeGraphTest {
    private static final int ENTITIES = 240;

    private final TestServer server = TestServer.shared();
    private final List<Script> steps = Page.at("docs/knowledge-graph.md").examples().stream()
            .map(Page.Example::script)
            .toList();

    @Test
    void everyFactReachesTheTopAndAfterAChangeExactlyTheStaleAreRedone() {
        link(teamsInDepartments());
        assertThat(detect().size()).isGreaterThan(2);
        summarise();
        assertThat(summariesWhere("NOT (topic)-[:PART_OF]->()").values().stream()
                        .flatMap(String::lines))
                .hasSameElementsAs(facts());
        assertThat(server.run("MATCH (topic:Community) WHERE size(topic.parts) = 1 RETURN topic"))
                .isNotEmpty();
        detect();
        assertThat(steps.get(2).run(server)).isEmpty();

        // A new fact between old members, a new entity, and one that moves to the next team under the same parent.
        server.run("MATCH (:Entity {name: 'e25'})-[link:LINK]-() DELETE link");
        server.run("MATCH (a:Entity {name: 'e100'}), (b:Entity {name: 'e101'}) CREATE (a)-[:LINK {verb: 'met'}]->(b)");
        link(List.of(List.of(500, 200), List.of(500, 201), List.of(25, 30), List.of(25, 31), List.of(25, 32)));
        detect();
        int redone = summarise();
        Map<Integer, String> updated = summariesWhere("true");

        server.run("MATCH (topic:Community) REMOVE topic.summary, topic.facts");
        assertThat(summarise()).isGreaterThan(2 * redone);
        assertThat(updated).isEqualTo(summariesWhere("true"));
    }

    private Value detect() {
        return steps.get(1).run(server).get(0).get("levelSizes");
    }

    /** Steps 3 and 4. Returns how often the summariser was asked. */
    private int summarise() {
        List<Integer> stale = steps.get(2).run(server).stream()
                .map(row -> row.get("id").asInt())
                .toList();
        Script store = steps.get(4).with("[{id: 0, summary: 'How an order is paid for.'}]", "$answers");
        int asked = 0;
        for (List<Record> ready = steps.get(3).run(server);
                !ready.isEmpty();
                ready = steps.get(3).run(server)) {
            assertThat(ready).allMatch(row -> stale.contains(row.get("id").asInt()));
            assertThat(summariesWhere("size(topic.parts) = 1").keySet())
                    .doesNotContainAnyElementsOf(
                            ready.stream().map(row -> row.get("id").asInt()).toList());
            asked += ready.size();
            server.run(
                    store.text(),
                    Map.of(
                            "answers",
                            ready.stream().map(KnowledgeGraphTest::answer).toList()));
        }
        return asked;
    }

    private static Map<String, Object> answer(Record topic) {
        String summary = topic.get("input").asList(Value::asString).stream()
                .flatMap(String::lines)
                .sorted()
                .distinct()
                .collect(joining("\n"));
        return Map.of("id", topic.get("id").asInt(), "summary", summary);
    }

    private Map<Integer, String> summariesWhere(String condition) {
        return server
                .run("MATCH (topic:Community) WHERE topic.size > 0 AND " + condition
                        + " RETURN topic.communityId, topic.summary")
                .stream()
                .collect(toMap(row -> row.get(0).asInt(), row -> row.get(1).asString("")));
    }

    private List<String> facts() {
        return server.run("MATCH (a)-[link:LINK]->(b) RETURN a.name + ' ' + link.verb + ' ' + b.name").stream()
                .map(row -> row.get(0).asString())
                .toList();
    }

    private void link(List<List<Integer>> pairs) {
        server.run("""
                UNWIND $pairs AS pair
                MERGE (a:Entity {name: 'e' + pair[0]}) MERGE (b:Entity {name: 'e' + pair[1]})
                MERGE (a)-[:LINK {verb: 'knows'}]->(b)""", Map.of("pairs", pairs));
        server.run("""
                MATCH (entity:Entity) WITH entity, toInteger(substring(entity.name, 1)) AS n
                SET entity.embedding = [axis IN range(1, 8) | sin(axis * (n / 10) ^ 2) + 0.2 * sin(axis * n ^ 2)]""");
    }

    /** Teams of ten, which the cap divides, with some links at random; and a pair and a triangle by themselves. */
    private static List<List<Integer>> teamsInDepartments() {
        SplittableRandom random = new SplittableRandom(1);
        List<List<Integer>> pairs = new ArrayList<>(
                Arrays.asList(List.of(300, 301), List.of(302, 303), List.of(303, 304), List.of(302, 304)));
        for (int a = 0; a < ENTITIES; a++) {
            for (int b = 0; b < a; b++) {
                if (random.nextDouble() < (a / 10 == b / 10 ? 0.7 : a / 40 == b / 40 ? 0.05 : 0.001)) {
                    pairs.add(List.of(a, b));
                }
            }
        }
        return pairs;
    }
}
