package org.neo4jitem.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.driver.Record;
import org.neo4j.driver.types.Node;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.cli.Cli.Outcome;
import org.neo4jitem.server.Ports;
import org.neo4jitem.testing.TestServer;

/** A file, a server over Bolt and the procedures give the same rows. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BoltReadTest {
    private static final int NODES = 70;
    private static final String EDGES = Samples.village(NODES);

    private final TestServer server = TestServer.shared();
    private Path nodes;

    @BeforeAll
    void load(@TempDir Path folder) {
        nodes = Samples.write(folder, "nodes.csv", Samples.villagers(NODES));
        cli().withInput(EDGES).run("load - --nodes", nodes).messages();
        // In the order of the server's ids, on which the order of rows and the choice among look-alikes depend.
        List<String> lines = Samples.villagers(NODES).lines().toList();
        nodes = Samples.write(
                folder,
                "ordered.csv",
                server.run("MATCH (n) RETURN n.name ORDER BY id(n)").stream()
                        .map(row -> lines.get(
                                1 + Integer.parseInt(row.get(0).asString().substring(1))))
                        .collect(joining("\n", lines.get(0) + "\n", "")));
        server.run("CALL item.detect('*', '*', {hierarchy: true, maxCommunitySize: 20})");
        server.run("CALL item.detect('*', '*', {name: 'labels', writeAs: 'labels', labelPrefix: 'Circle'})");
    }

    static Stream<Arguments> configs() {
        return Stream.of(
                arguments("stream", "'*', '*', {}", ""),
                arguments(
                        "stream",
                        "'Person', 'KNOWS', {maxCommunitySize: 8, level: 1}",
                        " --labels Person --types KNOWS --max-community-size 8 --level 1"),
                arguments(
                        "stream",
                        "['Person', 'Shop'], '*', {typeWeights: {PAYS: 2},"
                                + " nodeProperties: ['street', 'tags'], memberLabels: 'Person', directed: 'PAYS'}",
                        " --labels Person,Shop --type-weights PAYS=2 --node-properties street,tags"
                                + " --member-labels Person --directed PAYS"),
                arguments(
                        "stream",
                        "'*', '*', {seedProperty: 'known', seededOnly: true}",
                        " --seed-property known --seeded-only"),
                arguments("stream", "'*', '*', {communityCount: 3}", " --community-count 3"),
                arguments("predict", "'*', '*', {topK: 2, predictType: 'KNOWS'}", " --top-k 2 --predict-type KNOWS"));
    }

    @ParameterizedTest
    @MethodSource("configs")
    void allThreeAgreeInEveryColumn(String procedure, String call, String flags) {
        String command = procedure.equals("stream") ? "detect" : procedure;
        String weighted = call.replaceFirst("\\{", "{relationshipWeightProperty: 'weight', ")
                .replace(", }", "}");
        List<Record> expected = server.run("CALL item." + procedure + "(" + weighted + ")");

        assertSame(cli().withInput(EDGES).run(command + " -" + flags + " --nodes", nodes), expected);
        assertSame(cli().run(command + flags + " --relationship-weight-property weight"), expected);
    }

    @Test
    void communitiesAndItsReportAgreeWithTheProcedure(@TempDir Path folder) throws IOException {
        String command = "communities --member-labels Person --node-properties street --caption-property known";
        List<Record> expected = server.run("""
                CALL item.communities('*', '*',
                  {memberLabels: 'Person', nodeProperties: 'street', captionProperty: 'known'})
                YIELD communityId, size, caption, topMembers, conductance""");
        Path page = folder.resolve("report.html");
        new Cli().run(command + " -o", page, "-a" + server.neo4j().boltURI()).messages();

        assertSame(cli().run(command), expected);
        JsonObject report = ReportJson.of(page);
        assertThat(report.getAsJsonArray("tiers").get(0).getAsJsonObject().getAsJsonArray("communities"))
                .extracting(community -> community.getAsJsonObject().get("caption"))
                .isEqualTo(expected.stream()
                        .map(row -> row.get("caption").isNull()
                                ? null
                                : new JsonPrimitive(row.get("caption").asString()))
                        .toList());
        assertThat(report.get("provenance").toString())
                .contains("--member-labels Person")
                .doesNotContain("bolt:");
    }

    @Test
    void measurementsOfEveryKindArriveWhole(@TempDir Path folder) {
        String keys = "v,day,at,clock,wait,place,score";
        String table = IntStream.range(0, 36)
                .mapToObj(n -> String.format(
                        Locale.ROOT,
                        "m%1$d,Gauge,%2$d;%1$de-2,2020-0%2$d-%3$d,2020-0%2$d-%3$dT10:00+02:00[Europe/Riga],0%2$d:%3$d,"
                                + "P%2$dM%3$dDT-0.5S,\"{latitude:%2$d.%3$d, longitude:-%2$d}\",%2$d%3$d%n",
                        n,
                        1 + 4 * (n % 3),
                        10 + n / 3))
                .collect(joining(
                        "",
                        "id,label,v:float[],day:date,at:datetime,clock:localtime,wait:duration,place:point,score\n",
                        ""));
        Path gauges = Samples.write(folder, "gauges.csv", table);
        String flags = " --labels Gauge --community-count 3 --numeric-properties " + keys;
        try {
            cli().withInput("source,target\n").run("load - --nodes", gauges).messages();
            List<Record> expected = server.run(
                    "CALL item.stream('Gauge', '*', {communityCount: 3, numericProperties: split($keys, ',')})",
                    Map.of("keys", keys));

            assertSame(cli().run("detect" + flags), expected);
            Outcome fromFile = cli().withInput("source,target\n").run("detect -" + flags + " --nodes", gauges);
            assertThat(fromFile.communities().values())
                    .allMatch(members -> members.size() == 12)
                    .hasSameElementsAs(cli().run("detect" + flags).communities().values());
        } finally {
            server.run("MATCH (gauge:Gauge) DELETE gauge");
        }
    }

    @Test
    void aQueryGivesTheGraphThatItGivesTheProcedure() {
        String query = "MATCH (source)-[r:KNOWS|PAYS]->(target) WHERE r.weight >= $least"
                + " RETURN source, target, r.weight AS weight, type(r) AS type ORDER BY target.name";

        assertSame(
                cli().run("detect --params least=2 --query", query),
                server.run("CALL item.cypher.stream($query, {params: {least: 2}})", Map.of("query", query)));
    }

    @Test
    void aQueryThatWritesIsNeverRun() {
        assertThat(cli().run("detect --query", "MATCH (source)-->(target) SET source.seen = 1 RETURN source, target")
                        .error(ExitCodes.USAGE))
                .contains("read-only");
        assertThat(server.run("MATCH (n) WHERE n.seen = 1 RETURN n")).isEmpty();
    }

    @Test
    void aWrongNameOrQueryGetsOneLine() {
        assertThat(cli().run("detect --labels person").error(ExitCodes.USAGE))
                .contains("no label 'person'. Did you mean 'Person'?");
        assertThat(cli().run("detect --types KNOW").error(ExitCodes.USAGE)).contains("Did you mean 'KNOWS'?");
        assertThat(cli().run("detect --database nothing").error(ExitCodes.SERVER))
                .contains("--database");
        assertThat(cli().run("detect --query", "MATCH (a) RETRUN a").error(ExitCodes.USAGE))
                .contains("The query failed");
        assertThat(cli().run("detect --query", "MATCH (a)-->(b) RETURN a.name AS source, b AS target")
                        .error(ExitCodes.USAGE))
                .contains("must hold nodes");
    }

    @Test
    void aWrongAddressGetsOneLine() throws IOException {
        int closed = Ports.free(1)[0];

        for (String scheme : List.of("bolt://", "neo4j://")) {
            assertThat(new Cli()
                            .run("detect -a " + scheme + Ports.HOST + ":" + closed)
                            .error(ExitCodes.SERVER))
                    .contains("No Neo4j server answers at", "Connection refused");
        }
        assertThat(new Cli()
                        .run("detect -a http://" + Ports.HOST + ":" + closed)
                        .error(ExitCodes.USAGE))
                .contains("bolt://HOST:PORT");
    }

    @Test
    void nodesOfOneNameAreToldApart() {
        Outcome outcome = cli().run("detect --id-property street");

        // Which street is met twice first depends on the ids that the server hands out.
        assertThat(outcome.messages()).containsPattern("Several nodes are called '\\d'");
        assertThat(new HashSet<>(outcome.column("elementId"))).hasSizeGreaterThan(NODES / 2);
    }

    private Cli cli() {
        return Cli.at(server.neo4j().boltURI());
    }

    private static void assertSame(Outcome outcome, List<Record> expected) {
        List<NamedCsvRecord> rows = outcome.rows();
        assertThat(rows).isNotEmpty().hasSameSizeAs(expected);
        for (int index = 0; index < rows.size(); index++) {
            for (String column : expected.get(index).keys()) {
                Object value = expected.get(index).get(column).asObject();
                String cell = rows.get(index).getField(column);
                if (value instanceof Double number) {
                    assertThat(Double.valueOf(cell)).as(column).isCloseTo(number, within(1e-6));
                } else {
                    assertThat(cell).as(column).isEqualTo(text(value));
                }
            }
        }
    }

    private static String text(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(BoltReadTest::text).collect(joining("|"));
        }
        return value instanceof Node node ? node.get("name").asString() : Objects.toString(value, "");
    }
}
