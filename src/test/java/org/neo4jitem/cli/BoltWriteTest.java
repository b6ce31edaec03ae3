package org.neo4jitem.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.driver.Record;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.cli.Cli.Outcome;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.neo4j.store.Caller;
import org.neo4jitem.neo4j.store.ResultStore;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.ResultDetails;
import org.neo4jitem.testing.TestServer;

/** What the command line loads and stores. The plugin is the judge: its rerun must find nothing to change. */
class BoltWriteTest {
    private static final String WRITE = "detect --labels Person --types KNOWS --write";
    private static final String SMALL_BATCHES = WRITE + " --batch-size 4";
    private static final String IN_THE_MIDDLE = "writing (2|4|5)\\d%";

    private final TestServer server = TestServer.shared();

    @BeforeEach
    void load() {
        load(Samples.club());
    }

    @Test
    void namesAndRepeatsAreReadAsThePluginReadsThem() {
        server.run("MATCH (p:Person) SET p.personName = 'P' + p.name, p.nickName = 'N' REMOVE p.name");
        server.run("MATCH (a)-[:KNOWS]->(b) WHERE a.personName ENDS WITH '1' CREATE (a)-[:KNOWS]->(b)");

        cli().run(WRITE).messages();
        assertPluginFindsNothingToChange(Map.of());
        assertThat(texts("MATCH (c:Community) RETURN c.caption")).isNotEmpty().allMatch(text -> text.startsWith("P"));

        cli().run(WRITE + " --caption-property none,nickName --no-count-repeats")
                .messages();
        assertPluginFindsNothingToChange(Map.of("captionProperty", List.of("none", "nickName"), "countRepeats", false));
        assertThat(texts("MATCH (c:Community) RETURN c.caption")).allMatch(text -> text.startsWith("N"));
    }

    @Test
    void aBadRowLoadsNothing() {
        cli().withInput("source,target\nP,Q\nQ,").run("load -").error(ExitCodes.FILE);

        assertThat(server.run("MATCH (n {name: 'P'}) RETURN n")).isEmpty();
    }

    @Test
    void everyFormIsThePluginsOwnAndKeepsItsIdsThroughEachMove() {
        Map<Long, Set<String>> first = cli().run(WRITE + " -o -").communities();
        assertPluginFindsNothingToChange(Map.of());
        assertThat(cli().run(WRITE).messages()).contains("created: 0, deleted: 0.", "Batches: 0.");

        assertThat(cli().run(WRITE + " --write-as property -o -").communities()).isEqualTo(first);
        assertPluginFindsNothingToChange(Map.of("writeAs", "property"));
        assertThat(server.run("MATCH (c:Community) RETURN c")).isEmpty();

        cli().run(WRITE + " --hierarchy --max-community-size 4 --community-label Group --membership-type IN")
                .messages();
        assertPluginFindsNothingToChange(
                Map.of("hierarchy", true, "maxCommunitySize", 4, "communityLabel", "Group", "membershipType", "IN"));
        assertThat(server.run("MATCH (:Group)-[r:PART_OF]->(:Group) RETURN r")).isNotEmpty();

        cli().run(WRITE + " --directed").messages();
        assertPluginFindsNothingToChange(Map.of("directed", true));
        assertThat(server.run("MATCH ()-[m:MEMBER_OF]->() WHERE m.role IS NOT NULL RETURN m"))
                .isNotEmpty();

        cli().run(WRITE).messages();
        assertPluginFindsNothingToChange(Map.of());
        assertThat(server.single("CALL item.clear('Person/KNOWS')")
                        .get("warnings")
                        .asList())
                .isEmpty();
        assertThat(texts("MATCH (n) UNWIND labels(n) + keys(n) + [(n)-[r]->() | type(r)] AS name RETURN DISTINCT name"))
                .containsExactly("KNOWS", "Person", "name");
    }

    @Test
    void aRerunContinuesThePluginsResultAndSparesWhatIsTheUsers() {
        detect(Map.of());
        server.run("MATCH (c:Community {communityId: 2}) SET c.note = 'mine'");
        server.run("MATCH (c:Community {communityId: 0}) SET c.caption = 'mine'");
        server.run("MATCH (:Person {name: 'A1'})-[m:MEMBER_OF]->() SET m.note = 'mine'");
        server.run("MATCH (p:Person)-[r:KNOWS]-() WHERE p.name STARTS WITH 'C' OR p.name = 'A1' DELETE r");
        load(Samples.cliques("D1 D2 D3 D4 D5 D6 D7 D8 D9"));

        Outcome outcome = cli().run(WRITE + " -o -");

        assertThat(outcome.communities()).containsOnlyKeys(0L, 1L, 3L);
        assertThat(outcome.communities().get(0L)).contains("A2").doesNotContain("A1");
        assertThat(outcome.err()).contains("stay, with size 0", "carry properties of yours");
        assertThat(texts("MATCH (c:Community) WHERE 'mine' IN [c.note, c.caption] RETURN c.communityId + ' ' + c.size"))
                .containsExactly("0 6", "2 0");
        assertThat(texts("MATCH (:Person {name: 'A1'})-[m]->() RETURN m.note")).containsExactly("mine");
        assertPluginFindsNothingToChange(Map.of());
    }

    @Test
    void aUsersMembershipAndValueStayEvenAfterAnImport() {
        String lists = WRITE + " --name lists --write-as property";
        cli().run(WRITE).messages();
        cli().run(lists).messages();
        server.run("MATCH (c:Community {communityId: 0})"
                + " CREATE (:Guest {communityIds: [0]})-[:MEMBER_OF {strength: 0.9}]->(c)");

        for (int round = 0; round < 2; round++) {
            assertThat(cli().run(WRITE).messages()).contains("created: 0, deleted: 0.", "cannot be shown");
            assertThat(cli().run(lists).error(ExitCodes.USAGE)).contains("already holds data");
            server.renumber();
        }

        assertThat(texts("MATCH (g:Guest)-[m]->() RETURN g.communityIds[0] + ' ' + m.strength"))
                .containsExactly("0 0.9");
    }

    @ParameterizedTest
    @CsvSource({"relationships", "property"})
    void aRerunCompletesAKilledWrite(String form) {
        Outcome killed = cli().when(IN_THE_MIDDLE, () -> {
                    throw new IllegalStateException("killed");
                })
                .run(SMALL_BATCHES + " --write-as " + form);
        assertThat(killed.code()).isOne();
        assertThat(texts("MATCH (run:ItemRun) RETURN run.status")).containsExactly("writing");

        assertThat(cli().run(SMALL_BATCHES + " -o - --write-as " + form).communities())
                .containsOnlyKeys(0L, 1L, 2L);

        assertPluginFindsNothingToChange(Map.of("batchSize", 4, "writeAs", form));
    }

    @Test
    void ofTwoWritersOneStopsAndTheOthersResultIsWhole() {
        Outcome first = cli().when(
                        IN_THE_MIDDLE,
                        () -> cli().run(WRITE + " --min-community-size 5").messages())
                .run(SMALL_BATCHES);
        assertThat(first.error(ExitCodes.SERVER)).contains("Another call is writing the result 'Person/KNOWS'");
        assertPluginFindsNothingToChange(Map.of("minCommunitySize", 5));

        server.run("CALL item.clear('Person/KNOWS')");
        Outcome second = cli().when(IN_THE_MIDDLE, () -> detect(Map.of("minCommunitySize", 7)))
                .run(SMALL_BATCHES);
        assertThat(second.error(ExitCodes.SERVER)).contains("Another call");
        assertPluginFindsNothingToChange(Map.of("minCommunitySize", 7));
    }

    @Test
    void thePluginStopsIfTheCommandLineWroteWhileItComputed() {
        try (Transaction transaction = server.database().beginTx();
                Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE);
                ResultStore store = ResultStore.open(
                        new Caller(server.database(), transaction),
                        new Config(Map.of(), "Person/KNOWS").writeSettings(),
                        arena,
                        workers)) {
            cli().run(WRITE).messages();

            Cover none = Cover.of(new int[0][], new double[0][], arena, workers);
            ResultDetails details = level -> Captioner.byScore(none, member -> 0);
            NewResult empty = new NewResult(
                    arena.longs(0), LevelRange.flat(none), 0, details, Optional.empty(), false, "", ""::equals);

            assertThatThrownBy(() -> store.write(empty, Optional.empty()))
                    .hasMessageContaining("The command line has written");
        }
        assertPluginFindsNothingToChange(Map.of());
    }

    @Test
    void aBatchWhoseReplyIsLostIsNotWrittenTwice() throws IOException {
        try (LossyProxy proxy = new LossyProxy(server.neo4j().boltURI())) {
            Outcome outcome = Cli.at(proxy.address())
                    .when(IN_THE_MIDDLE, proxy::loseNextReply)
                    .run(SMALL_BATCHES);

            assertThat(outcome.messages()).contains("Memberships created: 17,");
            assertThat(proxy.hasLostOne()).isTrue();
        }
        assertPluginFindsNothingToChange(Map.of("batchSize", 4));
    }

    @Test
    void aNodeThatIsNoLongerTheSameGetsNoMembership() {
        Outcome outcome = cli().when("writing", () -> {
                    server.run("MATCH (p:Person {name: 'A1'}) DETACH DELETE p");
                    server.run("MATCH (p:Person {name: 'A2'}) SET p.name = 'Another'");
                })
                .run(WRITE);

        assertThat(outcome.messages()).contains("deleted during the call (2 in all)");
        assertThat(texts("MATCH (c:Community {communityId: 0}) RETURN c.size + ' ' + COUNT { ()-->(c) }"))
                .containsExactly("5 5");
    }

    @Test
    void whatCannotBeWrittenIsRefusedAndChangesNothing() {
        detect(Map.of("name", "coloured", "writeAs", "labels"));

        assertThat(cli().run(WRITE + " --write-as labels").error(ExitCodes.USAGE))
                .contains("does not store labels");
        assertThat(cli().run(WRITE + " --name coloured").error(ExitCodes.SERVER))
                .contains("stored as labels");
        assertThat(cli().run(WRITE + " --write-as property --write-property name")
                        .error(ExitCodes.USAGE))
                .contains("already holds data");
        assertThat(texts("MATCH (run:ItemRun) RETURN run.name + ' ' + run.status"))
                .containsExactly("coloured complete");
    }

    @Test
    void namesStayText() {
        String odd = "a` b\\u0060) DETACH DELETE n // %s $x \\";
        cli().withInput(Samples.club())
                .run("load - --label", odd, "--type", odd)
                .messages();

        cli().run(
                        "detect --write --name odd --labels",
                        odd,
                        "--types",
                        odd,
                        "--community-label",
                        "C" + odd,
                        "--membership-type",
                        "M" + odd)
                .messages();
        assertThat(texts("MATCH (p)-[r]->(c {itemRun: 'odd'}) RETURN DISTINCT labels(p)[0] + type(r) + labels(c)[0]"))
                .containsExactly(odd + "M" + odd + "C" + odd);

        cli().run("detect --write --name odd --write-as property --labels", odd, "--write-property", odd)
                .messages();
        assertThat(server.run("MATCH (n) WHERE n[$key] IS NOT NULL RETURN n", Map.of("key", odd)))
                .hasSize(16);
    }

    @Test
    void aBatchThatIsTooLargeForTheServerIsHalved() {
        String chain = IntStream.range(0, 3000)
                .mapToObj(node -> node + " " + (node + 1))
                .collect(joining("\n"));

        server.withSetting(
                GraphDatabaseSettings.memory_transaction_max_size,
                2L << 20,
                () -> assertThat(cli().withInput(chain).run("load -").messages())
                        .contains("3,001 nodes", "3,000 relationships"));
    }

    @Test
    void aServerWithLittleMemoryGivesTheSameGraphInSmallerParts() {
        server.run("CREATE (hub:Town {name: 'hub'}) WITH hub UNWIND range(1, 4000) AS i"
                + " CREATE (hub)-[:ROAD {km: 1}]->(:Town {name: 'a' + i})-[:ROAD {km: 2}]->(:Town {name: 'b' + i})"
                + "-[:RAIL]->(:Town {name: 'c' + i})");
        String detect = "detect --labels Town --relationship-weight-property km";
        Outcome roomy = cli().run(detect);

        server.withSetting(GraphDatabaseSettings.memory_transaction_max_size, 2L << 20, () -> {
            Outcome tight = cli().run(detect);

            assertThat(tight.messages()).contains("Nodes: 12,001. Relationships: 12,000.");
            assertThat(tight.out()).isEqualTo(roomy.out());
            assertThat(Set.copyOf(tight.column("node"))).hasSize(12_001);
            assertThat(tight.column("communityId").stream().map(Long::valueOf).toList())
                    .isSorted();
        });
    }

    private void assertPluginFindsNothingToChange(Map<String, Object> config) {
        String all = "MATCH (n) RETURN properties(n), [(n)-[r]->(other) | [type(r), properties(r), other.communityId]]"
                + " ORDER BY elementId(n)";
        List<Record> before = server.run(all);

        detect(config);
        Map<String, Object> warm = new HashMap<>(config);
        warm.put("warmStart", true);
        detect(warm);

        assertThat(server.run(all)).isEqualTo(before);
    }

    private void detect(Map<String, Object> config) {
        server.run("CALL item.detect('Person', 'KNOWS', $config)", Map.of("config", config));
    }

    /** Not by the command, whose index would make the server plan every statement anew. */
    private void load(String edges) {
        server.run(
                "UNWIND $rows AS row MERGE (a:Person {name: row[0]}) MERGE (b:Person {name: row[1]})"
                        + " CREATE (a)-[:KNOWS]->(b)",
                Map.of(
                        "rows",
                        edges.lines()
                                .skip(1)
                                .map(line -> List.of(line.split(",")))
                                .toList()));
    }

    private List<String> texts(String query) {
        return server.run(query).stream()
                .map(row -> row.get(0).asString())
                .sorted()
                .toList();
    }

    private Cli cli() {
        return Cli.at(server.neo4j().boltURI());
    }
}
