package org.neo4jitem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;
import org.neo4j.internal.helpers.collection.Iterables;
import org.neo4j.kernel.api.exceptions.Status;
import org.neo4j.memory.MemoryLimitExceededException;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.cli.Cli.Outcome;
import org.neo4jitem.testing.TestServer;

/** {@code load} uses the nodes that a server has, or refuses before it writes. */
class LoadTest {
    private static final String EDGES = "source,target\n1,2\n2,3";

    private final TestServer server = TestServer.shared();

    @TempDir
    private Path folder;

    @BeforeEach
    void wipe() {
        server.wipe();
    }

    @Test
    void loadingAgainAddsNothingAndSumsRepeatedRows() {
        Path nodes = Samples.write(
                folder, "nodes.csv", "id,:LABEL,name,age,zip,tags[]\n1,Film;Hit,Up,7,007,a;b\n2,Film,Up,,,");
        for (int round = 0; round < 2; round++) {
            Cli.at(server.neo4j().boltURI())
                    .withInput("source,target,weight\n1,2,1.5\n2,1,1\n1,2,2\n2,3,1")
                    .run("load - --batch-size 1 --nodes", nodes)
                    .messages();
        }

        assertThat(server.run("MATCH (a)-[r]->(b) RETURN a.id + type(r) + b.id + ' ' + r.weight"))
                .map(row -> row.get(0).asString())
                .containsExactly("1LINK2 3.5", "2LINK1 1.0", "2LINK3 1.0");
        assertThat(server.single("MATCH (n:Film:Hit) RETURN properties(n)")
                        .get(0)
                        .asMap())
                .isEqualTo(Map.of("id", "1", "name", "Up", "age", 7L, "zip", "007", "tags", List.of("a", "b")));
        assertThat(server.run("MATCH (n) RETURN labels(n)[0] + ' ' + n.name"))
                .map(row -> row.get(0).asString())
                .hasSize(3)
                .contains("Entity 3");
    }

    @Test
    void laterLoadsKeepTheNamesAndMakeNoTwins() {
        load(EDGES, "id,name\n1,Ada\n2,Ben\n3,Cleo", "").messages();

        assertThat(load("source,target\n3,4\n1,2", "id,name\n4,Dev\n2,", "").messages())
                .contains("New nodes: 1.");
        load(EDGES + "\n4,5", "", "").messages();

        assertThat(nodes())
                .containsExactly("Entity 1 Ada", "Entity 2 Ben", "Entity 3 Cleo", "Entity 4 Dev", "Entity 5 5");
        assertThat(count("MATCH ()-[r]->() RETURN count(r)")).isEqualTo(4);
    }

    @Test
    void namesCanBeAddedToNodesThatWereLoadedWithout() {
        load(EDGES, "", "").messages();
        load(EDGES, "id,name\n1,Ada", "").messages();

        assertThat(nodes()).containsExactly("Entity 1 Ada", "Entity 2 2", "Entity 3 3");
    }

    @Test
    void nodesOfAnotherLabelAreUsedOnlyIfTheFilesOrAFlagNameIt() {
        server.run(
                "CREATE (:Person {id: 1, name: 'Ada'}), (:Person {id: 2, name: 'Ben'}), (:Film {id: 3, name: 'Up'})");

        assertThat(load(EDGES, "", "").error(ExitCodes.USAGE)).contains("'1'", "['Person']", "--label");
        assertThat(load(EDGES, "", " --label Person").error(ExitCodes.USAGE)).contains("'3'", "['Film']");
        assertThat(count("MATCH ()-[r]->() RETURN count(r)")).isZero();

        load(EDGES + "\n3,4", "id,:LABEL,name\n3,Hit;Film,\n4,Person,Dev", "").messages();
        assertThat(nodes()).containsExactly("Film 3 Up", "Person 1 Ada", "Person 2 Ben", "Person 4 Dev");
        assertThat(count("MATCH (n) WHERE n.id IN [1, 2, 3, 4] RETURN count(n)"))
                .isEqualTo(4);

        assertThat(load(EDGES, "", " --label Entity").messages()).contains("New nodes: 3.");
    }

    @Test
    void nodesThatCannotBeToldApartAreRefused() {
        server.run("CREATE (:Entity {name: 'Ada', code: 1}), (:Entity {name: 'Ada', code: 2})");
        String spaces = ":START_ID(A),:END_ID(B)\n1,1";
        Path other = Samples.write(folder, "b.csv", ":ID(B),:LABEL\n1,Thing");

        assertThat(load("source,target\nNew,Ada", "", "").error(ExitCodes.USAGE))
                .contains("'Ada' matches several");
        assertThat(load(EDGES, "id,name\n1,Ada", "").error(ExitCodes.USAGE)).contains("has no id", "--id-property");
        assertThat(load(spaces, ":ID(A),:LABEL\n1,Thing", " --nodes " + other).error(ExitCodes.USAGE))
                .contains("the id and the labels of another");
        assertThat(load(EDGES, "key:ID,id,name\n1,x,Zoe", "").error(ExitCodes.USAGE))
                .contains("replace the column 'id'");
        assertThat(count("MATCH (n) RETURN count(n)")).isEqualTo(2);

        assertThat(load(EDGES, "", " --id-property code").messages()).contains("New nodes: 1.");
    }

    @Test
    void theTypesOfNeo4jAdminsHeadersAreStored() {
        String header = "key:ID(P){id-type:long},:LABEL,name,x:IGNORE,born:date,seen:localdatetime,at:datetime[],"
                + "noon:time{timezone:+02:00},lap:localtime,span:duration,home:point{crs:WGS-84},:LABEL\n";
        String row =
                "007,Person,Ada,x,1815-12-10,2020-01-02T03:04,2020-01-02T03:04:05.6+0100;2020-07-01T00:00[Europe/Oslo],"
                        + "12:00,01:02:03,P1Y2DT3.5S,\"{x: 10.7, y: 59.9}\",Admin";

        load(":START_ID(P),:END_ID(P)\n7,+8", header + row, "").messages();

        assertThat(server.single("""
                        MATCH (n:Person:Admin)-->({id: 8})
                        RETURN properties(n) = {id: 7, name: 'Ada', born: date('1815-12-10'),
                          lap: localtime('01:02:03'), seen: localdatetime('2020-01-02T03:04'),
                          noon: time('12:00+02:00'), span: duration('P1Y2DT3.5S'),
                          at: [datetime('2020-01-02T03:04:05.6+01:00'), datetime('2020-07-01T00:00[Europe/Oslo]')],
                          home: point({longitude: 10.7, latitude: 59.9})}
                        """).get(0).asBoolean()).isTrue();
        assertThat(load(EDGES, "id,born:date\n1,10/12/1815", "").error(ExitCodes.FILE))
                .contains("line 2", "ISO 8601");
    }

    @Test
    void aFailedIndexOfAnotherLabelIsNoObstacle() {
        server.run("CREATE (:Note {text: $text})", Map.of("text", "x".repeat(20_000)));
        server.run("CREATE INDEX broken FOR (n:Note) ON (n.text)");
        assertThatThrownBy(() -> server.run("CALL db.awaitIndex('broken')")).hasMessageContaining("fail");

        assertThat(load(EDGES, "", "").messages()).contains("New nodes: 3.");
    }

    @Test
    void aBatchThatIsRefusedAtItsCommitIsHalvedAtOnce() {
        List<Long> commits = new CopyOnWriteArrayList<>();
        TransactionEventListenerAdapter<Object> limit = new TransactionEventListenerAdapter<>() {
            @Override
            public Object beforeCommit(TransactionData data, Transaction unused, GraphDatabaseService database) {
                long created = Iterables.count(data.createdNodes());
                if (created > 0 && commits.add(created) && created > 2) {
                    throw new MemoryLimitExceededException(1, 1, 1, Status.General.MemoryPoolOutOfMemoryError, "limit");
                }
                return created;
            }
        };
        server.neo4j().databaseManagementService().registerTransactionEventListener("neo4j", limit);
        try {
            load(EDGES + "\n3,4", "", "").messages();
        } finally {
            server.neo4j().databaseManagementService().unregisterTransactionEventListener("neo4j", limit);
        }

        assertThat(commits).containsExactly(4L, 2L, 2L);
    }

    @Test
    void aTimeZoneThatJavaLacksGetsOneLine() throws IOException {
        server.run("CREATE (:Event {name: datetime('2020-07-01T00:00[Europe/Oslo]')})-[:NEXT]->(:Event)");
        try (LossyProxy proxy = new LossyProxy(server.neo4j().boltURI())) {
            proxy.replaceInReplies("Europe/Oslo", "Europe/None");

            assertThat(Cli.at(proxy.address()).run("detect").error(ExitCodes.SERVER))
                    .contains("Europe/None", "newer Java");
        }
    }

    private Outcome load(String edges, String nodes, String flags) {
        Cli cli = Cli.at(server.neo4j().boltURI()).withInput(edges);
        return nodes.isEmpty()
                ? cli.run("load -" + flags)
                : cli.run("load -" + flags + " --nodes", Samples.write(folder, "nodes.csv", nodes));
    }

    private List<String> nodes() {
        return server
                .run("MATCH (n) RETURN [l IN labels(n) WHERE l <> 'Hit'][0] + ' ' + n.id + ' ' + n.name"
                        + " AS text ORDER BY text")
                .stream()
                .map(row -> row.get(0).asString())
                .toList();
    }

    private long count(String query) {
        return server.single(query).get(0).asLong();
    }
}
