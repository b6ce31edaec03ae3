package org.neo4jitem.neo4j.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.Record;
import org.neo4j.driver.Transaction;
import org.neo4jitem.server.PluginCheck;
import org.neo4jitem.server.RealServer;

/**
 * Kills a real server in the middle of writes. A start is slow, so one kill meets four calls on four copies of a graph:
 * three that a lock holds at different points, and one in full flow. RecoveryTest tries every point, without a kill.
 * For the same reason this server is also the one with an allowlist.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CrashIT {
    private static final int CLIQUES = 300;
    private static final List<String> CRASHED = List.of("Rerun", "Filling", "Emptying", "Flowing");
    private static final String DETECT = "CALL item.detect($label, 'FRIEND', {name: $label, writeAs: $form, "
            + "batchSize: $batchSize, labelPrefix: $label + '_', writeProperty: $label})";
    private static final String USERS_GRAPH = """
            MATCH (a:Person) RETURN count(a), sum(a.id), sum(COUNT { (a)-[:FRIEND]->() }),
                sum(reduce(s = 0, id IN [(a)-[:FRIEND]->(b) | b.id] | s + id * a.id))""";

    private static RealServer server;

    private final List<CompletableFuture<List<Record>>> calls = new ArrayList<>();

    @BeforeAll
    static void startServer(@TempDir Path home) throws IOException {
        server = RealServer.in(home)
                .setting("dbms.security.procedures.allowlist", "item.*")
                .start();
    }

    @AfterAll
    static void stopServer() throws IOException {
        server.close();
    }

    @Test
    void oneAllowlistEntryAdmitsTheWholePlugin() {
        assertThat(server.query("SHOW SETTINGS 'dbms.security.procedures.allowlist' YIELD value"))
                .extracting(setting -> setting.get("value").asString())
                .containsExactly("item.*");

        server.query("MATCH (n) DETACH DELETE n");
        server.query(PluginCheck.TWO_CLIQUES);
        PluginCheck.assertEverythingWorks(server);
    }

    /** First, since the copies number their communities alike only while no node id is reused. */
    @Test
    @Order(1)
    void rerunAfterAKillEndsAsAnUndisturbedRunDoes() throws IOException {
        load("Undisturbed");
        CRASHED.forEach(label -> load(label));
        List<Record> usersGraph = server.query(USERS_GRAPH);
        detect("Undisturbed", "relationships", 1000);
        List.of("Rerun", "Filling", "Emptying").forEach(label -> detect(label, "relationships", 1000));
        server.query("MATCH (p:Rerun)-[m:MEMBER_OF]->() WHERE p.id % 3 = 0 DELETE m");

        Transaction blocker = server.driver().session().beginTransaction();
        blocker.run("MATCH (p:Rerun|Filling {id: 900}) SET p.id = -1").consume();
        blocker.run("MATCH (:Emptying {id: 900})-[m:MEMBER_OF]->() SET m.strength = 0.5")
                .consume();
        start("Rerun", "relationships", 100);
        start("Filling", "labels", 100);
        start("Emptying", "property", 100);
        await("""
                    SHOW TRANSACTIONS YIELD statusDetails WHERE statusDetails CONTAINS 'waiting for a lock'
                    RETURN count(*) = 3""");
        // A transaction for each change makes the write slow enough to catch.
        start("Flowing", "relationships", 1);
        await("RETURN COUNT { (:Flowing)-[:MEMBER_OF]->() } > 20");
        server.kill();
        server.restart();

        assertThat(namesWithStatus("writing")).containsExactlyInAnyOrderElementsOf(CRASHED);
        assertThat(server.query(USERS_GRAPH)).isEqualTo(usersGraph);
        for (String label : CRASHED) {
            detect(label, "relationships", 1000);
            assertThat(memberships(label)).hasSize(6 * CLIQUES).isEqualTo(memberships("Undisturbed"));
        }
        assertThat(namesWithStatus("complete")).containsAll(CRASHED);
        assertThat(server.query("MATCH (p:Person) WHERE size(labels(p) + keys(p)) <> 3 RETURN p"))
                .isEmpty();
    }

    private static void load(String label) {
        server.query("""
                UNWIND range(0, $cliques - 1) AS clique
                CALL (clique) {
                    UNWIND range(0, 5) AS i CREATE (p:Person:$($label) {id: 6 * clique + i})
                    WITH collect(p) AS people UNWIND people AS a UNWIND people AS b
                    WITH a, b WHERE a.id < b.id CREATE (a)-[:FRIEND]->(b)
                }""", Map.of("cliques", CLIQUES, "label", label));
    }

    private static List<Record> detect(String label, String form, int batchSize) {
        return server.query(DETECT, Map.of("label", label, "form", form, "batchSize", batchSize));
    }

    private void start(String label, String form, int batchSize) {
        calls.add(
                CompletableFuture.supplyAsync(() -> detect(label, form, batchSize), task -> new Thread(task).start()));
    }

    private void await(String condition) {
        while (!server.query(condition).get(0).get(0).asBoolean()) {
            assertThat(calls).noneMatch(CompletableFuture::isDone);
            LockSupport.parkNanos(20_000_000);
        }
    }

    private static List<String> namesWithStatus(String status) {
        return server.query("MATCH (r:ItemRun {status: $status}) RETURN r.name", Map.of("status", status)).stream()
                .map(row -> row.get(0).asString())
                .toList();
    }

    private static List<Record> memberships(String name) {
        return server.query("""
                MATCH (c:Community {itemRun: $name}) OPTIONAL MATCH (p)-[m:MEMBER_OF]->(c)
                RETURN c.communityId AS id, c.size, p.id AS member, m.strength
                ORDER BY id, member""", Map.of("name", name));
    }
}
