package org.neo4jitem.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs both benchmarks on tiny graphs. It checks what they count and score, and none of their times. */
@EnabledIfSystemProperty(named = "gds.plugins", matches = ".+", disabledReason = "GDS comes with -Pbenchmark")
class BenchmarksIT {
    private static final int CLIQUES = 3;
    private static final int CLIQUE_SIZE = 12;

    @TempDir
    private Path folder;

    @Test
    void speedReportsRatiosPhasesMemoryAndEqualWrites() throws IOException {
        Path graph = writeCliques(folder, "cliques");

        String report = run(
                "speed",
                "--sections=gds,threads,predict,write,warm",
                "--rounds=1",
                "--warm-ups=0",
                "--stores=" + folder,
                graph.toString());

        assertThat(report)
                .contains("cliques: 36 nodes, 198 edges")
                .containsPattern("\\| item.stats \\| GDS Leiden \\| \\d")
                .containsPattern("\\| item.stats, 1 thread \\| item.stats \\| \\d")
                .containsPattern("(?i)projection \\d+; seeding \\d+")
                .containsPattern("\\| cliques \\| item.stats \\| .* \\| yes \\|")
                .contains("| Bare loop | 36 |", "| item.detect | 36 |", "| Rerun | 0 |")
                .containsPattern("\\| item.predict \\| item.stats \\| \\d")
                .containsPattern("; levels \\d+")
                .containsPattern("\\| Phase levels \\| item.stats \\| 0\\.\\d")
                .contains("cliques after 2 more edges", "| First item.detect | 196 | 36 |", "| Warm start | 198 | 0 |");
    }

    @Test
    void recommendReportsRecallsTimesAndGrowth() {
        assertThat(run(
                        "recommend",
                        "--sections=recall,newcomers,time,growth",
                        "--links=2000",
                        "--rounds=1",
                        "--output=" + folder))
                .containsPattern("\\| shop of 80 items \\| \\d+( \\| 0\\.[1-9]\\d+){5} \\|")
                .containsSubsequence("all hidden", "80 items, item.predict", "Ten times that shop");
    }

    @Test
    void speedGeneratesATwoSidedGraphTenBlocksAndPipelines() {
        assertThat(run(
                        "speed",
                        "--sections=two_sided,blocks,direction",
                        "--edges=3000",
                        "--rounds=1",
                        "--warm-ups=0",
                        "--stores=" + folder))
                .containsSubsequence(
                        "two-sided-300 to two-sided-3000",
                        "| Ratio |",
                        "ten-blocks-300 to ten-blocks-3000",
                        "| Ratio |",
                        "Direction on pipelines-3000",
                        "| directed: true |");
    }

    @Test
    void speedRunsCompleteGraphsAndScoresWhatARealServerStored() {
        assertThat(run("speed", "--sections=dense,server", "--edges=2500", "--stores=" + folder))
                .contains("| clique-150 | item.stream | 1 |")
                .containsPattern("\\| similarities-100 \\| item.stats \\| (9|10) \\|")
                .doesNotContain("| NO |")
                .contains("| nodeCount | 2,500 |")
                .containsPattern("\\| NMI-max \\| (0\\.9|1\\.0)");
    }

    @Test
    void qualityFollowsAChangingGraphAndPredictsItsHiddenEdges() throws IOException {
        Path set = Files.createDirectory(folder.resolve("toy"));
        // The last two edges bring a new node into the first clique.
        Files.write(writeCliques(set, "cliques"), List.of("1 0", "1 2"), StandardOpenOption.APPEND);
        Files.write(set.resolve("cliques.truth"), List.of("1 " + truth().get(0), truth().get(1), truth().get(2)));
        Files.write(
                set.resolve("shop.edges"),
                IntStream.range(0, 64).mapToObj(i -> i / 8 + " " + (8 + i % 8)).toList());

        assertThat(run("quality", "--sections=reruns,growing,prediction", "--output=" + folder, set.toString()))
                .contains("| toy/cliques | 2 | 36 | 2.78 | 2.78 |", "| toy/cliques | 0 | 0 | 0 |")
                .containsPattern("\\| toy/cliques \\| (?!0\\.000)[01]\\.\\d+ \\| 1.000 \\| -?0\\.\\d+ \\|")
                .contains("| toy/cliques | 20 | 1.0000 | 1.0000 | 1.0000 | - | 1.000 | - |")
                .contains("| toy/shop | 6 | 1.0000 | 0.0000 | 0.0000 | 1.0000 | - | 1.000 |")
                .doesNotContain("mean scores");
    }

    @Test
    void qualityScoresEachCaseBesideItsBaselines() throws Exception {
        Path set = Files.createDirectory(folder.resolve("toy"));
        writeCliques(set, "g_on10_om2");
        Files.write(set.resolve("g_on10_om2.truth"), truth());
        writeCliques(set, "school");
        Files.write(set.resolve("school.year.truth"), truth());
        Files.write(set.resolve("school.dorm.truth"), List.of(String.join(" ", truth().subList(0, 2))));
        Path baselines = Files.writeString(folder.resolve("baselines.tsv"), """
                set\ttruth\tpeer\tnmi_lfk\tnmi_max\tf1
                toy\tg_on10_om2\trival\t0.25\t0.5\t0.75
                toy\tabsent\trival\t1\t1\t1
                """);

        String report = run("quality", "--baselines=" + baselines, "--output=" + folder, set.toString());

        assertThat(report)
                .containsSubsequence(
                        "toy: mean scores", "| default | 2 |", "each attribute on its own", "| default | 3 |")
                .containsOnlyOnce("| rival | 1 | 0.250 | 0.500 | 0.750 | 0 | 0 |")
                .contains("| default | 2 | 3.0 | 1.00 | 0.000 | 0.333 | 0.333 |")
                .contains("| known | 2 | 3.5 | 1.33 | 0.000 | 0.500 | 0.667 |")
                .containsPattern("\\| school.year \\| 1.000 \\| 1.000 \\| 1.000 \\| \\S+ \\| 1.000 \\| 0.333 \\|");
        assertThat(Files.readAllLines(folder.resolve("quality.tsv")))
                .hasSize(1 + 4 * 5 + 1)
                .contains("toy\tschool.year\tSMC\t1.0000\t1.0000\t1.0000")
                // Of the four groups of both attributes, three are found, and the fourth has an F1 of 2/3.
                .anyMatch(line -> line.startsWith("toy\tschool\tdefault\t") && line.endsWith("\t0.9583"));
        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("memberships.svg").toFile())
                        .getElementsByTagName("polyline")
                        .getLength())
                .isEqualTo(6);
    }

    @Test
    void qualityFollowsWeightsAndRatesAGraphWithoutTruthByItsStability() throws IOException {
        Path set = Files.createDirectory(folder.resolve("toy"));
        writeCliques(set, "unknown");
        List<String> everyPair = new ArrayList<>();
        for (int a = 0; a < CLIQUES * CLIQUE_SIZE; a++) {
            for (int b = 0; b < a; b++) {
                everyPair.add(2 * a + " " + 2 * b + (a / CLIQUE_SIZE == b / CLIQUE_SIZE ? " 50" : " 0.01"));
            }
        }
        Path weighted = Files.write(set.resolve("weighted.edges"), everyPair);
        Files.write(set.resolve("weighted.truth"), truth());

        assertThat(run("quality", "--output=" + folder, set.toString()))
                .contains("| default | 1 | 1.000 | 1.000 | 1.000 |", "| gds-leiden | 1 | 1.000 | 1.000 | 1.000 |")
                .contains("| toy/unknown | default | 1.000 | 1.000 | 0.333 |");
        assertThat(run(
                        "quality",
                        "--output=" + folder,
                        "--unweighted",
                        "--methods=gds_leiden",
                        "--levels",
                        weighted.toString()))
                .contains("| gds-leiden | 1 | 0.000 |", "| default-best-level | 1 |")
                .doesNotContain("unknown", "SMC");
    }

    @Test
    void qualityGeneratesItsOwnGraphsWhenGivenNone() {
        assertThat(run("quality", "--output=" + folder, "--nodes=300", "--methods=gds_leiden"))
                .containsSubsequence("mixed: mean", "| gds-leiden | 12 |", "plain: mean", "| gds-leiden | 6 |")
                .containsSubsequence("nested: mean", "| gds-leiden | 5 |", "overlap: mean", "| gds-leiden | 6 |")
                .containsSubsequence("nested: mean", "| default-best-level | 5 |")
                .containsOnlyOnce("| default-best-level |")
                .containsPattern("\\| nested/\\S+level1 \\| [2-6] \\| [\\d, ]+ \\| [1-5] \\|")
                .doesNotContain("attribute");
    }

    /** The report, without the padding of its tables. */
    private static String run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Benchmarks.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args);
        assertThat(status).as(err.toString()).isZero();
        return out.toString().replaceAll(" +", " ");
    }

    /** Ids are even, so that they differ from the nodes' numbers. */
    private static Path writeCliques(Path parent, String name) throws IOException {
        List<String> lines = new ArrayList<>();
        for (int a = 0; a < CLIQUES * CLIQUE_SIZE; a++) {
            for (int b = a + 1; b / CLIQUE_SIZE == a / CLIQUE_SIZE; b++) {
                lines.add(2 * a + " " + 2 * b);
            }
        }
        return Files.write(parent.resolve(name + ".edges"), lines);
    }

    private static List<String> truth() {
        return IntStream.range(0, CLIQUES)
                .mapToObj(clique -> IntStream.range(clique * CLIQUE_SIZE, (clique + 1) * CLIQUE_SIZE)
                        .mapToObj(node -> String.valueOf(2 * node))
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
