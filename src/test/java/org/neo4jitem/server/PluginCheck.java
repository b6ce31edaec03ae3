package org.neo4jitem.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.neo4j.driver.Value;

/** Calls every procedure and function of the plugin in a real server, on two cliques that share node 4. */
public final class PluginCheck {
    public static final String TWO_CLIQUES = """
            UNWIND range(0, 8) AS id CREATE (node:Point {id: id})
            WITH collect(node) AS nodes
            UNWIND nodes AS a UNWIND nodes AS b
            WITH a, b WHERE a.id < b.id AND (b.id <= 4 OR a.id >= 4)
            CREATE (a)-[:NEAR]->(b)""";

    private static final String PAIRS = "'MATCH (source:Point)-[:NEAR]->(target) RETURN source, target'";
    private static final String MEMBERS = """
             WITH communityId, node ORDER BY node.id
            WITH communityId, collect(node.id) AS members
            RETURN members ORDER BY members[0]""";
    private static final List<List<Long>> CLIQUES = List.of(List.of(0L, 1L, 2L, 3L, 4L), List.of(4L, 5L, 6L, 7L, 8L));

    private final RealServer server;

    private PluginCheck(RealServer server) {
        this.server = server;
    }

    /** Needs {@link #TWO_CLIQUES} loaded, and leaves the database as it was. */
    public static void assertEverythingWorks(RealServer server) {
        PluginCheck check = new PluginCheck(server);
        check.reading();
        check.writing("CALL item.detect('Point', 'NEAR', {name: 'check'})");
        check.writing("CALL item.cypher.detect(" + PAIRS + ", {name: 'check'})");
    }

    private void reading() {
        assertCliques("CALL item.stream('Point', 'NEAR') YIELD node, communityId");
        assertCliques("CALL item.cypher.stream(" + PAIRS + ") YIELD node, communityId");
        assertThat(number("CALL item.stats('Point', 'NEAR')", "overlappingNodeCount"))
                .isEqualTo(1);
        assertThat(number("CALL item.cypher.stats(" + PAIRS + ")", "communityCount"))
                .isEqualTo(2);
        assertThat(number("CALL item.estimate('Point', 'NEAR')", "relationshipCount"))
                .isEqualTo(20);
        assertThat(server.query("CALL item.relationships('Point', 'NEAR')")).hasSize(20);
        assertThat(number("RETURN item.compare([[1, 2], [3]], [[3], [2, 1]]).f1 AS f1", "f1"))
                .isEqualTo(1);
    }

    private void writing(String detect) {
        assertThat(number(detect, "membershipsCreated")).isEqualTo(10);
        String stored = "MATCH (node:Point)-[:MEMBER_OF]->(c:Community) WITH node, c.communityId AS communityId";
        assertCliques(stored);
        server.query("CALL item.clear('check')");
        assertThat(server.query(stored + " RETURN node")).isEmpty();
    }

    private void assertCliques(String memberships) {
        assertThat(server.query(memberships + MEMBERS))
                .extracting(row -> row.get("members").asList(Value::asLong))
                .isEqualTo(CLIQUES);
    }

    private double number(String query, String column) {
        return server.query(query).get(0).get(column).asNumber().doubleValue();
    }
}
