package org.neo4jitem.neo4j.procedure;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.testing.TestServer;

/** Builds small graphs of {@code (:Person {id})-[:FRIEND]->(:Person)}, and reads covers back as sets of those ids. */
final class People {
    static final String PAIRS = "MATCH (source:Person)-[:FRIEND]->(target:Person) RETURN source, target";

    /** The communities of {@link #twoCliques}. */
    static final List<Set<Integer>> TWO_CLIQUES = List.of(range(0, 7), range(6, 12));

    private final List<int[]> pairs = new ArrayList<>();

    /** A clique of seven and a clique of six, which share person 6. */
    static People twoCliques() {
        return new People().clique(0, 7).clique(6, 12);
    }

    /** Groups of equal size, with the given chances of a friendship inside a group and outside. */
    static People planted(int people, int groups, double inside, double outside) {
        Random random = new Random(7);
        People graph = new People();
        for (int a = 0; a < people; a++) {
            for (int b = a + 1; b < people; b++) {
                if (random.nextDouble() < (a % groups == b % groups ? inside : outside)) {
                    graph.pair(a, b);
                }
            }
        }
        return graph;
    }

    static Set<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().collect(toSet());
    }

    /** The communities that a streaming call finds, in the order of their ids. */
    static List<Set<Integer>> cover(TestServer server, String call, Map<String, Object> parameters) {
        return cover(server.run("CALL " + call + " YIELD node, communityId RETURN node.id, communityId", parameters));
    }

    static List<Set<Integer>> cover(TestServer server, String call) {
        return cover(server, call, Map.of());
    }

    /** From rows of a person's id and a community's. */
    static List<Set<Integer>> cover(List<Record> rows) {
        Map<Integer, Set<Integer>> members = rows.stream()
                .collect(groupingBy(
                        row -> row.get(1).asInt(),
                        TreeMap::new,
                        mapping(row -> row.get(0).asInt(), toSet())));
        return List.copyOf(members.values());
    }

    /** Every column of a streaming call, for comparing results exactly. */
    static List<Record> memberships(TestServer server, String call) {
        return server.run("CALL " + call + " YIELD node, communityId, strength, importance"
                + " RETURN node.id, communityId, strength, importance");
    }

    static List<String> warnings(Record summary) {
        return summary.get("warnings").asList(value -> value.asString());
    }

    People pair(int a, int b) {
        pairs.add(new int[] {a, b});
        return this;
    }

    People clique(int from, int to) {
        for (int a = from; a < to; a++) {
            for (int b = a + 1; b < to; b++) {
                pair(a, b);
            }
        }
        return this;
    }

    void create(TestServer server) {
        try (Transaction transaction = server.database().beginTx()) {
            Map<Integer, Node> people = new HashMap<>();
            pairs.stream().flatMapToInt(IntStream::of).distinct().sorted().forEach(id -> {
                Node person = transaction.createNode(Label.label("Person"));
                person.setProperty("id", id);
                people.put(id, person);
            });
            for (int[] pair : pairs) {
                people.get(pair[0]).createRelationshipTo(people.get(pair[1]), RelationshipType.withName("FRIEND"));
            }
            transaction.commit();
        }
    }
}
