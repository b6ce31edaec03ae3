package org.neo4jitem.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;
import org.neo4jitem.testing.TestServer;

/**
 * Gives a database a past, through the procedures alone. Every {@link StoredResult} is written for a chain of cliques,
 * a user attaches things, the graph changes, and each is written again, some only in part. So the stored ids are not
 * those that a first call would give, and node ids have gaps.
 */
final class SampleHistory {
    private final TestServer server;

    private SampleHistory(TestServer server) {
        this.server = server;
    }

    static void play(TestServer server) {
        SampleHistory history = new SampleHistory(server);
        history.writeFirst();
        history.attach();
        history.changeGraph();
        history.writeAgain();
    }

    private void writeFirst() {
        server.run("UNWIND range(0, 29) AS id CREATE (:Person {id: id}), (:Gap)");
        clique(0, 6);
        clique(6, 11);
        clique(11, 15);
        for (StoredResult result : StoredResult.values()) {
            Map<String, Object> changes = new HashMap<>();
            if (result == StoredResult.UNFINISHED_MOVE) {
                changes.putAll(Map.of("writeAs", "labels", "labelPrefix", "Old_"));
                changes.put("writeProperty", null);
            }
            result.detect(server, changes);
        }
    }

    /** To a community that will stay, to one that will go, to a membership and to a run node. */
    private void attach() {
        server.run("""
                MATCH (:Person {id: 0})-[m:MEMBER_OF]->(staying:Community), (:Person {id: 15})-->(going:Community),
                      (run:ItemRun {name: 'labels'})
                SET staying:Favourite, staying.topic = 'chess', m.since = 2019, run.owner = 'sales'
                CREATE (:Note {text: 'disbanded'})-[:ABOUT]->(going)""");
    }

    private void changeGraph() {
        server.run("MATCH (p:Person)-[r:FRIEND]-() WHERE p.id > 11 DELETE r");
        clique(16, 23);
        clique(23, 27);
    }

    private void writeAgain() {
        StoredResult.COMPLETE.forEach(result -> result.detect(server));
        StoredResult.REFINED.detect(server);
        // Late enough to have changed memberships, and so early that a planned id is on no member yet.
        failAfter(3, StoredResult.UNFINISHED_RELATIONSHIPS, () -> StoredResult.UNFINISHED_RELATIONSHIPS.detect(server));
        failAfter(3, StoredResult.UNFINISHED_LABELS, () -> StoredResult.UNFINISHED_LABELS.detect(server));
        failAfter(3, StoredResult.UNFINISHED_PROPERTY, () -> StoredResult.UNFINISHED_PROPERTY.detect(server));
        failAfter(4, StoredResult.UNFINISHED_MOVE, () -> StoredResult.UNFINISHED_MOVE.detect(server));
        failAfter(2, StoredResult.UNFINISHED_CLEAR, () -> StoredResult.UNFINISHED_CLEAR.clear(server));
        server.run("MATCH (gap:Gap) DELETE gap");
    }

    private void clique(int first, int last) {
        server.run("""
                MATCH (a:Person), (b:Person) WHERE $first <= a.id < b.id <= $last
                CREATE (a)-[:FRIEND]->(b)""", Map.of("first", first, "last", last));
    }

    private void failAfter(int commits, StoredResult result, Runnable call) {
        failAfter(server, commits, call);
        assertThat(result.status(server)).isEqualTo("writing");
    }

    /** Runs a call that must fail, since the database takes only so many commits more. */
    static void failAfter(TestServer server, int commits, Runnable call) {
        AtomicInteger left = new AtomicInteger(commits);
        TransactionEventListener<Void> fullDisk = new TransactionEventListenerAdapter<>() {
            @Override
            public Void beforeCommit(TransactionData data, Transaction transaction, GraphDatabaseService database) {
                if (left.getAndDecrement() <= 0) {
                    throw new IllegalStateException("The disk is full");
                }
                return null;
            }
        };
        String database = server.database().databaseName();
        server.neo4j().databaseManagementService().registerTransactionEventListener(database, fullDisk);
        assertThatThrownBy(call::run).isInstanceOf(Neo4jException.class);
        server.neo4j().databaseManagementService().unregisterTransactionEventListener(database, fullDisk);
    }
}
