package org.neo4jitem.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;
import org.neo4jitem.server.RealServer;

/** Kills a real server in the middle of writes. RecoveryTest fails every single transaction, but only this loses the JVM. */
class CrashIT {
    private static final int CLIQUES = 300;
    private static final String DETECT = "CALL item.detect('Person', 'FRIEND', $config)";
    private static final String USERS_GRAPH = """
            MATCH (a:Person) RETURN count(a), sum(a.id), sum(COUNT { (a)-[:FRIEND]->() }),
                sum(reduce(s = 0, id IN [(a)-[:FRIEND]->(b) | b.id] | s + id * a.id))""";

    @Test
    void rerunAfterAKillEndsAsAnUndisturbedRunDoes(@TempDir Path home) throws IOException {
        try (RealServer server = RealServer.in(home).start()) {
            server.query("""
                    UNWIND range(0, $cliques - 1) AS clique
                    CALL (clique) {
                        UNWIND range(0, 5) AS i CREATE (p:Person {id: 6 * clique + i})
                        WITH collect(p) AS people UNWIND people AS a UNWIND people AS b
                        WITH a, b WHERE a.id < b.id CREATE (a)-[:FRIEND]->(b)
                    }""", Map.of("cliques", CLIQUES));
            List<Record> usersGraph = server.query(USERS_GRAPH);
            server.query(DETECT, Map.of("config", config("undisturbed", "relationships")));
            Object undisturbed = memberships(server, "undisturbed");

            // In a first write; then, in a change of form, while the new form is written and while the old one goes.
            crash(server, "relationships", "MATCH ()-[m:MEMBER_OF]->({itemRun: 'crashed'}) RETURN count(m) > 100");
            assertThat(server.query(USERS_GRAPH)).isEqualTo(usersGraph);
            server.query(DETECT, Map.of("config", config("crashed", "relationships")));
            assertThat(memberships(server, "crashed")).isEqualTo(undisturbed);

            crash(server, "labels", "MATCH (p:Person) WHERE size(labels(p)) > 1 RETURN count(p) > 300");
            crash(server, "property", "MATCH (c:Community {itemRun: 'crashed'}) RETURN sum(COUNT { (c)--() }) < 1500");
            assertThat(server.query(USERS_GRAPH)).isEqualTo(usersGraph);
            server.query(DETECT, Map.of("config", config("crashed", "relationships")));
            assertThat(memberships(server, "crashed")).isEqualTo(undisturbed);
            assertThat(status(server)).isEqualTo("complete");
            assertThat(server.query("MATCH (p:Person) WHERE size(labels(p) + keys(p)) > 2 RETURN p"))
                    .isEmpty();
        }
    }

    private static void crash(RealServer server, String form, String reached) throws IOException {
        assertThat(server.query(reached).get(0).get(0).asBoolean()).isFalse();
        // A transaction for each change makes the write slow enough to catch.
        CompletableFuture<List<Record>> call = CompletableFuture.supplyAsync(() ->
                server.query(DETECT, Map.of("config", Map.of("name", "crashed", "writeAs", form, "batchSize", 1))));
        while (!server.query(reached).get(0).get(0).asBoolean()) {
            assertThat(call).isNotDone();
        }
        server.kill();
        server.restart();
        assertThat(status(server)).isEqualTo("writing");
    }

    private static Map<String, Object> config(String name, String form) {
        return Map.of("name", name, "writeAs", form);
    }

    private static String status(RealServer server) {
        return server.query("MATCH (r:ItemRun {name: 'crashed'}) RETURN r.status")
                .get(0)
                .get(0)
                .asString();
    }

    private static List<Record> memberships(RealServer server, String name) {
        List<Record> all = server.query("""
                MATCH (c:Community {itemRun: $name}) OPTIONAL MATCH (p)-[m:MEMBER_OF]->(c)
                RETURN c.communityId AS id, c.size, p.id AS member, m.strength ORDER BY id, member""", Map.of("name", name));
        assertThat(all).hasSize(6 * CLIQUES);
        return all;
    }
}
