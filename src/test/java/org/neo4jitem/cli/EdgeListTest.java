package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.cli.files.ColumnChoice;
import org.neo4jitem.cli.files.FileGraph;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Format;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;

/** Edge lists as people save them are read right, or refused with the line and the cause. */
class EdgeListTest {
    private static final String WEIGHED = "Ada>Zoë 2.5, Zoë>007 1.0";
    private static final String PLAIN = "Ada>Zoë, Zoë>007";
    private static final String TEXT = "source,target,weight\nAda,Zoë,2.5\nZoë,007,1\n";
    private static final String MARKET = "%%MatrixMarket matrix coordinate ";
    private static final Selection ALL = new Selection(List.of());

    static Stream<Arguments> spellings() {
        return Stream.of(
                arguments(TEXT, WEIGHED),
                arguments(TEXT.replace("\n", "\r\n"), WEIGHED),
                arguments(TEXT.replace("\n", "\r").strip(), WEIGHED),
                arguments("Weight;TO;From\n2,5;Zoë;Ada\n;007;Zoë", WEIGHED),
                arguments("sep=;\nAda;Zoë;2,5\nZoë;007;1", WEIGHED),
                arguments("Ada\tZoë\t2.5\nZoë\t007", WEIGHED),
                arguments("  Ada   Zoë 2,5\nZoë\t007 1,0", WEIGHED),
                arguments("Ada|Zoë|25e-1\nZoë|007|+1", WEIGHED),
                arguments("\"Ada\", \"Zoë\" ,\"2,5\"\n Zoë , 007 , 1", WEIGHED),
                arguments("Friends, all of them\nExported,2026\n,,\n\n" + TEXT + ",,\n", WEIGHED),
                arguments("# it's a \"comment\n% another\n" + TEXT + "# the end", WEIGHED),
                arguments(TEXT.replace("2.5\n", "2.5\n\ufeffsource,target,weight\n"), WEIGHED),
                arguments("# weight from to\n2.5 Ada Zoë\n1 Zoë 007", WEIGHED),
                arguments("who,whom,value\nAda,Zoë,2.5\nZoë,007,1", WEIGHED),
                arguments(",source,target,weight,note\n0,Ada,Zoë,2.5,\"two\n# lines\"\n1,Zoë,007,1,", WEIGHED),
                arguments(
                        "Source,Target,Type,Id,Label,Weight\nAda,Zoë,Undirected,0,,2.5\nZoë,007,Undirected,1,,1.0",
                        WEIGHED),
                arguments("Ada Zoë {'color': 'red', 'weight': 2.5}\nZoë 007 {}", WEIGHED),
                arguments("Ada Zoë {}\nZoë 007 {}", PLAIN),
                arguments("Friends\n\nAda,Zoë\nZoë,007", PLAIN),
                arguments(",Ada,Zoë\n,Zoë,007", PLAIN),
                arguments("Ada,Zoë,2026-01-01\nZoë,007,2026-01-02", PLAIN),
                arguments("Ada,Zoë,KNOWS\nZoë,007,KNOWS", "Ada>Zoë KNOWS, Zoë>007 KNOWS"),
                arguments(":START_ID,weight:double,:END_ID,:TYPE\nAda,2,Zoë,KNOWS", "Ada>Zoë 2.0 KNOWS"),
                arguments("left right\n1 2\n2 3", "1>2, 2>3"),
                arguments("My little network\n1 2\n2 3", "1>2, 2>3"),
                arguments("Ada Byron\tZoë\nZoë\tBond, James", "Ada Byron>Zoë, Zoë>Bond, James"),
                arguments("Byron, Ada;Bond, James\nBond, James;Q, Q", "Byron, Ada>Bond, James, Bond, James>Q, Q"),
                arguments("\"Ada Byron\" \"a \"\"b\"\"\"\n5\" \"Ada Byron\"", "Ada Byron>a \"b\", 5\">Ada Byron"),
                arguments("Ada,\"Zoë\u00a0\"\n\u202fZoe\u0308\u2007,007", PLAIN),
                arguments("% a \"comment\n# a 5\" one\nAda Zoë\n% \"x\", y\nZoë 007", PLAIN),
                arguments("\"\",\"V1\",\"V2\"\n\"1\",\"Ada\",\"Zoë\"\n\"2\",\"Zoë\",\"007\"", PLAIN),
                arguments("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"Ada\",\"Zoë\",2.5\n\"2\",\"Zoë\",\"007\",1", WEIGHED),
                arguments("\"\",\"a\",\"b\"\n\"1\",\"Ada\",\"Zoë\"\n\"2\",\"Zoë\",\"007\"", PLAIN),
                arguments("\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7\n\"3\" 7 5", "5>6, 6>7, 7>5"),
                arguments("V1,V2\nV2,V3", "V1>V2, V2>V3"),
                arguments("0,1\nAda,Zoë\nZoë,007", PLAIN),
                arguments("0,1,2\nAda,Zoë,2.5\nZoë,007,1", WEIGHED),
                arguments(",0,1\n0,0,1\n1,1,2", "0>1, 1>2"),
                arguments("0,1\n0,2\n1,2", "0>1, 0>2, 1>2"),
                arguments("1 2\t2.5\n2 3\t1", "1>2 2.5, 2>3 1.0"),
                arguments("# a weighted graph\n1 2 0.5\n1 3 2\n2 3 1", "1>2 0.5, 1>3 2.0, 2>3 1.0"),
                arguments("1,2,5,1289241911\n2,3,4,1289241941", "1>2 5.0, 2>3 4.0"),
                arguments("gene1,gene2,source,start,end\nAda,Zoë,db,1,2\nZoë,007,db,1,2", PLAIN),
                arguments("% sym positive\n% 2 3 3\n1 2\t3 1082040961\n2 3 1 1082040962", "1>2 3.0, 2>3 1.0"),
                arguments("% bip unweighted\n1 1\n1 2", "source:1>target:1, source:1>target:2"),
                arguments(MARKET + "real symmetric\n% a \"note\n3 3 2\n2 1 1.234\n3 2 1e0", "2>1 1.234, 3>2 1.0"),
                arguments(MARKET + "pattern general\n1 2 2\n1 1\n1 2", "source:1>target:1, source:1>target:2"),
                arguments(":START_ID,weight:IGNORE,:END_ID,type:IGNORE\nAda,2,Zoë,X\nZoë,3,007,X", PLAIN),
                arguments(":START_ID,:START_ID,:END_ID,:END_ID\n1,23,12,3\na:b,c,a,b:c", "1:23>12:3, a\\:b:c>a:b\\:c"),
                arguments(":START_ID(P){id-type:long},:END_ID(P){id-type:long}\n007,8\n8,7", "7>8, 8>7"),
                arguments("# tags\n#java,#neo4j\nada,#java", "#java>#neo4j, ada>#java"),
                arguments("u,v\nv,w", "u>v, v>w"),
                arguments("begin,start\nstart,end", "begin>start, start>end"),
                arguments("a;b;1.234,5\nb;c;1.234", "a>b 1234.5, b>c 1234.0"),
                arguments("a,b,\"1,234\"\nb,c,0.5", "a>b 1234.0, b>c 0.5"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsEachSpelling(String text, String edges) {
        assertThat(edges(text.getBytes(UTF_8))).isEqualTo(edges);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAByteOrderMarkAndGzip(String name) throws IOException {
        byte[] marked = ("\ufeff" + TEXT.replace("source", "\"source\"")).getBytes(Charset.forName(name));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(marked);
        }

        assertThat(edges(marked)).isEqualTo(WEIGHED);
        assertThat(edges(packed.toByteArray())).isEqualTo(WEIGHED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-8"})
    void theEncodingIsFoundFromAFewLateAccents(String name) throws IOException {
        String text = "source,target\n" + ("a".repeat(500) + ",b\n").repeat(2200) + "Zoë,Zoé\nO’Neil,Müller\n";
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(text.getBytes(Charset.forName(name)));
        }

        assertThat(edges(packed.toByteArray())).endsWith("Zoë>Zoé, O’Neil>Müller");
        assertThat(edges(TEXT.getBytes(Charset.forName(name)))).isEqualTo(WEIGHED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1251", "UTF-16LE"})
    void anotherEncodingIsAskedForAndThenRead(String name) {
        Cli cli = Cli.reading(Samples.cliques("Анна Иван Ольга Сергей").getBytes(Charset.forName(name)));

        assertThat(cli.run("detect -").error(ExitCodes.FILE)).contains("--encoding");
        assertThat(cli.run("detect - --encoding " + name).column("node"))
                .containsExactly("Анна", "Иван", "Ольга", "Сергей");
    }

    @Test
    void numberedRowsAreNoDoubtUnderRsHeader() {
        String rows = lines(at -> (at + 1) + ";" + at % 7 + ";" + at % 5 + ";1,5");

        assertThat(edges(("\"\";\"V1\";\"V2\";\"V3\"\n" + rows).getBytes(UTF_8)))
                .startsWith("0>0 1.5, 1>1 1.5");
    }

    @Test
    void aWideTableIsRead() {
        String header = IntStream.range(0, 20_000)
                .mapToObj(column -> "c" + column + ",")
                .collect(joining());
        String rest = "1,".repeat(20_000);

        assertThat(edges((header + "to,from\n" + rest + "Zoë,Ada\n" + rest + "007,Zoë").getBytes(UTF_8)))
                .isEqualTo(PLAIN);
    }

    static Stream<Arguments> faults() {
        String rows = "source,target,weight\n" + "a,b,1\n".repeat(300);
        return Stream.of(
                arguments("", "It has no rows"),
                arguments("source,target\n", "a header but no edges"),
                arguments(",2\n2,3\n3,4", "line 1: The row ['', '2'] has no source"),
                arguments("source,target\na\0,b", "line 2: The line holds a zero byte"),
                arguments("Ada\nBen\n", "no second column"),
                arguments(rows + "a,,1", "line 302: The row ['a', '', '1'] has no target"),
                arguments(rows + "# x\n\na,b,heavy", "line 304: The weight is 'heavy'"),
                arguments(rows + "a,b,-1", "line 302: The weight is '-1'"),
                arguments(rows + "a,b,1e999", "line 302: The weight is '1e999'"),
                arguments(rows + "a,b,2,5", "line 302: The row has 4 cells"),
                arguments(rows + "a,\"b,1\nc,d,1", "line 302: A quote opens"),
                arguments(rows + "a,\"b\"c,1", "line 302: A quoted cell begins here"),
                arguments(rows + "a,b,\"1,234\"", "line 302: The number '1,234' may have decimals or thousands"),
                arguments(rows + "a,b,1.234\na,b,\"2,5\"", "line 303: The decimal mark of '2,5'"),
                arguments(rows + "a," + "b".repeat(100_001), "line 302: A cell is longer than the limit of 100000"),
                arguments(rows + "a,".repeat(500_001), "line 302: The line is longer than the limit of 1000000"),
                arguments(rows + "a,b\0", "line 302: The line holds a zero byte"),
                arguments("Ada Ben\nBen Cleo\nAda Cleo\nAda Byron Ben", "line 4: The row has 3 cells"),
                arguments("a,b,1,5\nb,c,2\nc,a,2,5", "line 2: The row has 3 cells, but most have 4"),
                arguments("user,film,rating,time\n1,2,3,4\n1,3,3,4", "--source-column and the --target-column"),
                arguments("Ada,KNOWS,Ben\nBen,KNOWS,Cleo", "could be in others than the first two"),
                arguments("9000,Ada,Ben\n9001,Ben,Cleo", "could be in others than the first two"),
                arguments(lines(at -> (9000 + at) + " " + at + " " + (at + 1) % 30), "could be in others than"),
                arguments("# id a b\n7 1 2\n8 2 3\n9 3 1", "The header ['id', 'a', 'b'] does not tell"),
                arguments("#No.\tGene A\tGene B\tScore\n7\t1\t2\t\n8\t2\t3\t", "The header ['No.', 'Gene A'"),
                arguments("1 2 1082040961\n2 3 1082040962", "may be times"),
                arguments("a,b,1999\nb,c,2004", "may be times"),
                arguments(lines(at -> at % 7 + " " + at % 5 + " " + at * at), "may be times"),
                arguments("a,b,NA\nb,c,NA\nc,a,NA\nc,d,2", "line 1: The weight is 'NA'"),
                arguments("0,1,1\n1,0,0\n1,0,0", "adjacency matrix"),
                arguments("1 .5 .2 .1\n.5 1 .3 .2\n.2 .3 1 .4\n.1 .2 .4 1", "adjacency matrix"),
                arguments(",A,B,C\nA,0,2,3\nB,2,0,4\nC,3,4,0", "adjacency matrix"),
                arguments("A;B;C\n0;2;3\n2;0;4\n3;4;0", "adjacency matrix"),
                arguments("0,1,2\n0,1,1\n1,0,1\n1,1,0", "adjacency matrix"),
                arguments("0,1\n1,2\n2,3\n3,1", "the header that pandas gives"),
                arguments("0,1\n0,1\n0,2\n1,2", "the header that pandas gives"),
                arguments("0,1\n5,0\n1,5", "the header that pandas gives"),
                arguments(lines(at -> at + ",p" + at % 9 + ",e" + at % 4), "could be in others than"),
                arguments(lines(at -> at / 15 + " " + at + " " + (at + 1) % 30 + " 1"), "could be in others than"),
                arguments("who,whom\nAda,Ben\nBen,Cleo", "line 1: The row ['who', 'whom'] may be an edge, or a header"),
                arguments("4 4 4\n1 2 1\n2 3 1\n3 4 1\n4 1 1", "the numbers of nodes and edges"),
                arguments("Ada Byron Ben Lee\nBen Lee Cleo Ray", "some may be parts of one name"),
                arguments("Ada Byron Acme\nBen Lee Acme", "some may be parts of one name"),
                arguments("Ada Byron 7\nBen Lee 7\nCleo Ray 8", "some may be parts of one name"),
                arguments("Ada Ben\nBen Cleo\nRoom 1 2", "line 3: The row has 3 cells"),
                arguments(MARKET + "pattern general\n3 3 3\n1 2\n2 3", "It states 3 entries, but has 2"),
                arguments(MARKET + "complex general\n3 3 1\n1 2 1 1", "complex general"),
                arguments("%%MatrixMarket matrix array real general\n1 2\n1\n1", "Only a coordinate matrix"),
                arguments(":START_ID,:END_ID,:ACTION\na,b,D", "In the heading ':ACTION'"),
                arguments(":START_ID{id-type:uuid},:END_ID\na,b", "the id-type uuid is not supported"),
                arguments(":START_ID{id-type:long},:END_ID\na,1", "line 2: The id 'a' is no integer"),
                arguments(":START_ID,:END_ID\n", "A header in a file of its own"),
                arguments("PAR1\u0015\u0004", "a Parquet file"),
                arguments("Creator \"x\"\ngraph\n[", "but GML"),
                arguments("graph [\n  node [", "but GML"),
                arguments("% note\n*Vertices 2\n1 \"a\"", "but Pajek's format"),
                arguments("a,b,x;y\nb,c,y;z", "Give the --separator"),
                arguments("<?xml version=\"1.0\"?>\n<graphml/>", "Export it as CSV"),
                arguments("PK\u0003\u0004", "a zip archive or a spreadsheet"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void refusesWithTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> edges(text.getBytes(UTF_8)))
                .isInstanceOf(BadFile.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesDamagedBytes() throws IOException {
        ByteArrayOutputStream mixed = new ByteArrayOutputStream();
        mixed.write(TEXT.getBytes(UTF_8));
        mixed.write("Zoë,Ada,1\n".getBytes(Charset.forName("windows-1252")));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(Samples.village(200).getBytes(UTF_8));
        }

        assertThatThrownBy(() -> edges(mixed.toByteArray())).hasMessageContaining("line 4: The line is not in UTF-8");
        assertThatThrownBy(() -> edges("source,target\nFrançois,Hélène\nBen,José\nJosÃ©,Ada\n"
                        .getBytes(Charset.forName("windows-1252"))))
                .hasMessageContaining("line 4: The line is in UTF-8, but another is not");
        assertThatThrownBy(() -> edges(Arrays.copyOf(packed.toByteArray(), packed.size() / 2)))
                .hasMessageContaining("cut short");
    }

    @Test
    void flagsSettleWhatIsAmbiguous() {
        String ratings = "user,film,rating,time\n1,1,3,4\n1,2,3,4\n2,1,3,4\n2,2,3,5";

        assertThat(Cli.reading(ratings)
                        .run("detect - --source-column USER --target-column 2 --weight-column rating --two-sided")
                        .messages())
                .contains("weight in 'rating'; not used: 'time'", "Nodes: 4. Relationships: 4.");
        assertThat(Cli.reading(ratings).run("detect - --source-column usr").error(ExitCodes.FILE))
                .contains("--source-column is 'usr'", "'user'");
        assertThat(Cli.reading("a;b;1,234\nb;c;1")
                        .run("detect - --decimal-mark comma")
                        .messages())
                .contains("weight in column 3");
        assertThat(Cli.reading("1 2 1082040961\n2 3 1082040962")
                        .run("detect - --weight-column none")
                        .messages())
                .contains("not used: column 3");
        assertThat(Cli.reading("#No\tA\tB\n7\t1\t2\n8\t2\t3")
                        .run("detect - --source-column A --target-column 3")
                        .messages())
                .contains("source in 'A', target in 'B'; not used: 'No'");
        assertThat(Cli.reading("7 1 2\n8 2 3")
                        .run("detect - --source-column 2 --target-column 3")
                        .messages())
                .contains("not used: column 1");
        assertThat(Cli.reading("0,1\n0,1\n1,2").run("detect - --header").messages())
                .contains("Nodes: 3. Relationships: 2.");
    }

    @Test
    void warnsOfWhatMayHaveBeenMisread() {
        String unknownHeader = Samples.club().replace("source,target", "who,whom");
        String tagged = Samples.club() + "#A1,A2\n";

        assertThat(Cli.reading("1,2.0\n2,3.0\n3,1.0").run("detect -").messages())
                .contains("'2' and '2.0' are two nodes");
        assertThat(Cli.reading(unknownHeader).run("detect - --header").messages())
                .contains("Nodes: 16.")
                .doesNotContain("Warning");
        assertThat(Cli.reading(tagged).run("detect -").messages()).contains("skipped as comments (1, from line 44)");
        assertThat(Cli.reading(tagged).run("detect - --no-comments").messages()).contains("Nodes: 17.");
    }

    private static String lines(IntFunction<String> line) {
        return IntStream.range(0, 30).mapToObj(line).collect(joining("\n"));
    }

    private static String edges(byte[] bytes) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED)) {
            Source source = new Source("-", new ByteArrayInputStream(bytes));
            InputGraph graph = new FileGraph(
                            List.of(source),
                            Format.UNKNOWN,
                            ColumnChoice.UNKNOWN,
                            ALL,
                            ALL,
                            Optional.empty(),
                            key -> false)
                    .read(GraphOptions.DEFAULT, arena)
                    .graph();
            LinkList links = graph.links();
            return IntStream.range(0, links.size())
                    .mapToObj(link -> graph.naming().uniqueId(links.source(link)) + ">"
                            + graph.naming().uniqueId(links.target(link))
                            + (graph.weighted() ? " " + links.weight(link) : "")
                            + (" " + links.types().get(links.type(link))).stripTrailing())
                    .collect(joining(", "));
        }
    }
}
