package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.cli.Cli.Outcome;
import org.neo4jitem.cli.output.Destination;
import org.neo4jitem.cli.output.FormulaGuard;
import org.neo4jitem.cover.Similarity;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** What the commands print and write, from files. */
class OutputTest {
    @TempDir
    private Path folder;

    @Test
    void rowsGoToStandardOutputAndTheSummaryToStandardError() {
        Outcome outcome = Cli.reading(Samples.club()).run("detect -");

        assertThat(outcome.out()).startsWith("node,communityId,strength,");
        assertThat(outcome.communities().values())
                .map(Object::toString)
                .containsExactly("[A1, A2, A3, A4, A5, A6, X]", "[B1, B2, B3, B4, B5, X]", "[C1, C2, C3, C4]");
        assertThat(outcome.err())
                .contains("Communities: 3, of 4 to 7 members. Nodes in several: 1")
                .doesNotContain("\r");
        assertThat(Cli.reading(Samples.club()).run("detect - -q").messages()).isEmpty();
        assertThat(Cli.reading(Samples.club())
                        .when("none", () -> {})
                        .run("detect -")
                        .messages())
                .contains("\rrefinement");
    }

    @Test
    void noNameRunsAsAFormulaAndNumbersStay() {
        String edges = Samples.cliques("=1+1 +x -y @z -1 +2.5 '=own 007");
        Path guarded = folder.resolve("guarded.csv");
        Path raw = Samples.write(folder, "truth.txt", "=1+1 +x -y @z -1 +2.5 ''=own 007\n");
        Cli.reading(edges).run("detect - -o", guarded).messages();

        assertThat(Cli.reading(edges).run("detect -").column("node"))
                .containsExactly("'=1+1", "'+x", "'-y", "'@z", "-1", "+2.5", "''=own", "007");
        assertThat(Cli.reading(edges).run("detect - --raw").column("node")).startsWith("=1+1", "+x");
        assertThat(new Cli().run("compare", guarded, raw).out()).isEqualTo("nmi,nmiMax,f1\n1.0,1.0,1.0\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x;=1+1         | x;'=1+1
            x; "@a;+b      | x;' "@a;'+b
            `x\t-a,=b`     | `x\t'-a,'=b`
            \uff1d1+1      | '\uff1d1+1
            \u00a0\uff0b1  | '\u00a0\uff0b1
            x;'=1          | x;''=1
            a-b; c=d       | a-b; c=d
            """)
    void noPartOfANameRunsAsAFormula(String name, String guarded) {
        assertThat(FormulaGuard.add(name)).isEqualTo(guarded);
        assertThat(FormulaGuard.remove(guarded)).isEqualTo(name);
    }

    @Test
    void compareGivesTheScoresOfTheFunction() {
        Path first = Samples.write(folder, "a.csv", "Community;Node\nx;1\nx;2\nx;3\ny;3\ny;4\ny;5\n;9");
        Path second = Samples.write(folder, "b.txt", "1 2 3\n4 5 6 7");
        Similarity expected = Similarity.of(new int[][] {{1, 2, 3}, {3, 4, 5}}, new int[][] {{1, 2, 3}, {4, 5, 6, 7}});

        NamedCsvRecord scores = new Cli().run("compare", first, second).rows().get(0);

        assertThat(Double.valueOf(scores.getField("nmi"))).isCloseTo(expected.nmi(), within(1e-9));
        assertThat(Double.valueOf(scores.getField("nmiMax"))).isCloseTo(expected.nmiMax(), within(1e-9));
        assertThat(Double.valueOf(scores.getField("f1"))).isCloseTo((1 + 4.0 / 7) / 2, within(1e-9));
    }

    @Test
    void predictOffersTheMissingLink() {
        String edges = Samples.club().replace("A1,A2\n", "");

        Outcome outcome = Cli.reading(edges).run("predict - --source-nodes A1,Nobody --top-k 1");

        assertThat(outcome.out()).startsWith("source,target,score,");
        assertThat(outcome.column("target")).containsExactly("A2");
        assertThat(outcome.err()).contains("Warning: The graph has no node 'Nobody'");
        assertThat(Cli.reading(edges).run("predict - --source-nodes Nobody").error(ExitCodes.USAGE))
                .contains("'Nobody'");
    }

    @Test
    void aFileAppearsWholeOrNotAtAll() throws IOException {
        Path file = Samples.write(folder, "out.csv", "before");
        Destination destination =
                new Destination(file.toString(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());

        assertThatThrownBy(() -> destination.write(out -> {
                    out.write("x".repeat(200_000));
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space left");
        Cli.reading("source,target\na,").run("detect - -o", file).error(ExitCodes.FILE);

        assertThat(file).hasContent("before");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(file);
        }
    }

    @Test
    void anOutputThatCannotBeIsRefusedBeforeTheInputIsRead() {
        Path input = Samples.write(folder, "in.csv", Samples.club());

        assertThat(new Cli().run("detect - -o", folder.resolve("no/out.csv")).error(ExitCodes.FILE))
                .contains("no such file or folder");
        assertThat(new Cli().run("detect - -o", folder).error(ExitCodes.FILE)).contains("a folder");
        assertThat(new Cli().run("detect", input, "-o", input).error(ExitCodes.USAGE))
                .contains("replace an input");
        assertThat(new Cli().run("predict - -o", folder.resolve("p.graphml")).error(ExitCodes.USAGE))
                .contains("Only detect");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.xlsx", "out.JSON", "out.gexf.gz", "out.csv.zip", "out.parquet"})
    void anEndingThatNamesAnotherFormatIsRefused(String name) {
        assertThat(Cli.reading(Samples.club())
                        .run("detect - -o", folder.resolve(name))
                        .error(ExitCodes.USAGE))
                .contains("does not write", ".csv");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aStreamThatIsOpenIsAddedToAndNeverReplaced() throws IOException {
        Path log = Samples.write(folder, "log.txt", "before\n").toRealPath();
        String rows = Cli.reading(Samples.club()).run("detect -").out();

        try (OutputStream open = Files.newOutputStream(log, StandardOpenOption.APPEND)) {
            Path descriptor = descriptorOf(log);
            Path link = Files.createSymbolicLink(folder.resolve("link.csv"), descriptor);
            Cli.reading(Samples.club()).run("detect - -o", descriptor).messages();
            Cli.reading(Samples.club()).run("detect - -o", link).messages();
            open.write("after\n".getBytes(UTF_8));
        }

        assertThat(log).hasContent("before\n" + rows + rows + "after\n");
        assertThat(Cli.reading(Samples.club()).run("detect - -o /dev/stdout").out())
                .isEqualTo(rows);
        assertThat(Cli.reading(Samples.club()).run("detect - -q -o /dev/stderr").err())
                .isEqualTo(rows);
    }

    @Test
    void theNameChoosesTabsAndCompression() throws IOException {
        Path file = folder.resolve("out.tsv.gz");

        assertThat(Cli.reading(Samples.club()).run("detect - -o", file).out()).isEmpty();

        try (InputStream text = new GZIPInputStream(Files.newInputStream(file))) {
            assertThat(new String(text.readAllBytes(), UTF_8))
                    .startsWith("node\tcommunityId\tstrength\t")
                    .hasLineCount(18);
        }
    }

    @Test
    void graphMlHoldsTheGraphAndItsCommunities() throws Exception {
        Path file = folder.resolve("out.graphml");
        Cli.reading(Samples.club().replace("X", "\"<X & \"\"\u0001\"\">\""))
                .run("detect - -o", file)
                .messages();

        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());

        assertThat(document.getElementsByTagName("edge").getLength()).isEqualTo(21 + 15 + 6);
        Element shared = (Element) document.getElementsByTagName("node").item(6);
        assertThat(shared.getAttribute("id")).isEqualTo("<X & \"\\u0001\">");
        NodeList data = shared.getChildNodes();
        assertThat(IntStream.range(0, data.getLength())
                        .mapToObj(at -> ((Element) data.item(at)).getAttribute("key") + "="
                                + data.item(at).getTextContent()))
                .contains("communityId=0", "communityIds=0,1", "communityCount=2", "caption=A1, A2, A3");
    }

    @Test
    void aGraphBeyondTheLimitIsRefused() {
        assertThat(Cli.reading(Samples.village(300))
                        .run("detect - --max-memory 100k")
                        .error(ExitCodes.MEMORY))
                .contains("--max-memory, which is 100.0 KiB");
    }

    private static Path descriptorOf(Path file) throws IOException {
        try (Stream<Path> open = Files.list(Path.of("/dev/fd"))) {
            return open.filter(each -> leadsTo(each, file)).findFirst().orElseThrow();
        }
    }

    private static boolean leadsTo(Path descriptor, Path file) {
        try {
            return Files.readSymbolicLink(descriptor).equals(file);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
