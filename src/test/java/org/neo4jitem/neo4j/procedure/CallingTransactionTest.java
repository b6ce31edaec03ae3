package org.neo4jitem.neo4j.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.neo4jitem.neo4j.procedure.People.PAIRS;
import static org.neo4jitem.neo4j.procedure.People.TWO_CLIQUES;
import static org.neo4jitem.neo4j.procedure.People.cover;
import static org.neo4jitem.neo4j.procedure.People.range;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.Transaction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Result;
import org.neo4jitem.testing.TestServer;

class CallingTransactionTest {
    private static final String STREAM =
            "CALL item.stream('Person', 'FRIEND') YIELD node, communityId RETURN node.id, communityId";
    private static final String STORED = "MATCH (p)-[:MEMBER_OF]->(c:Community) RETURN p.id, c.communityId";

    private final TestServer server = TestServer.shared();

    @ParameterizedTest
    @ValueSource(strings = {"item.detect('Person', 'FRIEND')", "item.cypher.detect('" + PAIRS + "', {name: 'x'})"})
    void laterMatchSeesTheResultInEveryKindOfTransaction(String call) {
        String query = "CALL " + call + " YIELD batches WITH batches WHERE batches > 0 " + STORED;
        String clear = "MATCH (run:ItemRun) RETURN run.name AS name";
        People.twoCliques().create(server);

        try (Session session = server.driver().session()) {
            assertThat(cover(session.run(query).list())).isEqualTo(TWO_CLIQUES);
            Map<String, Object> name = server.single(clear).asMap();
            server.run("CALL item.clear($name)", name);
            assertThat(cover(session.executeWrite(tx -> tx.run(query).list()))).isEqualTo(TWO_CLIQUES);
            server.run("CALL item.clear($name)", name);
            try (Transaction explicit = session.beginTransaction()) {
                assertThat(cover(explicit.run(query).list())).isEqualTo(TWO_CLIQUES);
                explicit.commit();
            }
        }
        assertThat(cover(server.run(STORED))).isEqualTo(TWO_CLIQUES);
    }

    @Test
    void uncommittedChangesAreReadAndARollbackUndoesTheWrite() {
        People.twoCliques().create(server);

        try (Session session = server.driver().session();
                Transaction open = session.beginTransaction()) {
            open.run("MATCH (p {id: 0}) DETACH DELETE p");
            open.run("MATCH (p {id: 1}) REMOVE p:Person");
            open.run("CREATE (n:Person {id: 12}) WITH n MATCH (p:Person) WHERE 6 <= p.id < 12"
                    + " CREATE (n)-[:FRIEND]->(p)");

            assertThat(cover(open.run(STREAM).list())).containsExactly(range(6, 13), range(2, 7));
            assertThat(open.run("CALL item.detect('Person', 'FRIEND')").single().asMap())
                    .containsEntry("membershipsCreated", 12L)
                    .containsEntry("batches", 0L);
            assertThat(cover(open.run(STORED).list())).containsExactly(range(6, 13), range(2, 7));
            open.rollback();
        }
        assertThat(server.run("MATCH (n) RETURN n")).hasSize(12);
    }

    @Test
    void graphCreatedInTheSameStatementIsFound() {
        List<Record> rows = server.run("""
                UNWIND range(0, 4) AS id CREATE (n:Newcomer {id: id})
                WITH collect(n) AS all UNWIND all AS a UNWIND all AS b CREATE (a)-[:MET]->(b)
                WITH count(*) AS created CALL item.detect('Newcomer', 'MET') YIELD name
                """ + STORED);

        assertThat(cover(rows)).containsExactly(range(0, 5));
    }

    @Test
    void rowsCanDriveWritesAndReadTransactionsCanStream() {
        People.twoCliques().create(server);

        server.run("CALL item.stream('Person', 'FRIEND') YIELD node, communityId"
                + " CALL (node, communityId) { SET node.seen = coalesce(node.seen, 0) + 1 } IN TRANSACTIONS OF 2 ROWS");

        assertThat(server.single("MATCH (p) RETURN sum(p.seen)").get(0).asInt()).isEqualTo(13);
        try (Session session = server.driver().session()) {
            assertThat(cover(session.executeRead(tx -> tx.run(STREAM).list()))).isEqualTo(TWO_CLIQUES);
        }
    }

    @Test
    void nodesDeletedWhileRowsAreReadAreLeftOut() {
        People.twoCliques().create(server);

        try (org.neo4j.graphdb.Transaction reader = server.database().beginTx();
                Result rows = reader.execute("CALL item.stream('Person', 'FRIEND')")) {
            rows.next();
            server.run("MATCH (p) WHERE p.id > 8 DETACH DELETE p");

            assertThat(rows.stream().map(row -> ((Node) row.get("node")).getProperty("id")))
                    .hasSize(9)
                    .doesNotContain(9, 10, 11);
        }
    }

    @Test
    void othersMayCreateAndDeleteWhileTheGraphIsRead() {
        People.twoCliques().create(server);
        server.run("MATCH ()-[r]->() SET r.w = 1");
        String stats = "CALL item.stats('Person', 'FRIEND', {relationshipWeightProperty: 'w'})"
                + " YIELD relationshipCount RETURN relationshipCount";
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> churn = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                server.database()
                        .executeTransactionally(
                                "UNWIND range(1, 50) AS i CREATE (:Person)-[:FRIEND {w: 2}]->(:Person)");
                server.database().executeTransactionally("MATCH (p:Person) WHERE p.id IS NULL DETACH DELETE p");
            }
        });

        try {
            for (int round = 0; round < 15; round++) {
                for (String query : List.of(stats, "CREATE (:Uncommitted) WITH 1 AS one " + stats)) {
                    assertThat(server.single(query).get(0).asInt()).isGreaterThanOrEqualTo(36);
                }
            }
        } finally {
            done.set(true);
            churn.join();
        }
    }

    @Test
    void readOnlyDatabaseStreamsAndRefusesToDetectBeforeAnyComputing() {
        People.twoCliques().create(server);

        server.withSetting(GraphDatabaseSettings.read_only_database_default, true, () -> {
            assertThatThrownBy(() -> server.run("CALL item.detect('Person', 'FRIEND', {name: 'on a replica'})"))
                    .hasMessageMatching("(?is).*read.only.*");
            assertThat(cover(server.run(STREAM))).isEqualTo(TWO_CLIQUES);
        });
        assertThat(server.log()).noneMatch(line -> line.contains("'on a replica': projection"));
    }
}
