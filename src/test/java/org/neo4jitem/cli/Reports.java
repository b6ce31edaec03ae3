package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.cli.files.ColumnChoice;
import org.neo4jitem.cli.files.FileGraph;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.output.Destination;
import org.neo4jitem.cli.report.Report;
import org.neo4jitem.cli.report.ReportData;
import org.neo4jitem.cli.report.ReportPage;
import org.neo4jitem.cli.table.Format;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/** Writes reports for tests, and reads their data back. */
public final class Reports {
    /** What would end a script, open a comment, run, or be taken for a part of the page. */
    public static final String ODD_NAME = "</script><!--<img src=x onerror=alert(1)>{{data}}&amp;$1\\'😀";

    private Reports() {}

    /** Of three cliques, of which two share the node with the odd name. */
    public static Path ofOddName(Path file) {
        Cli.reading(Samples.club().replace("X", ODD_NAME))
                .run("detect - -o", file)
                .messages();
        return file;
    }

    /** Of a graph too large for its limits: 8 groups, each of 4 cliques of 6 that are linked to each other. */
    public static Path beyond(Report.Limits limits, Path file) {
        StringBuilder edges = new StringBuilder("source,target\n");
        for (int one = 0; one < 8 * 4 * 6; one++) {
            for (int other = one / 24 * 24; other < one; other++) {
                if (one / 6 == other / 6 || (one % 6 == other % 6 && (one + one / 6 + other / 6) % 2 == 0)) {
                    edges.append("n" + one + ",n" + other + "\n");
                }
            }
        }
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(edges.toString().getBytes(UTF_8)),
                nowhere,
                nowhere,
                Map.of(),
                question -> Optional.empty(),
                false);
        Messages messages = new Messages(terminal, true);
        Config config = new Config(Map.of("maxCommunitySize", 6L), "test");
        Selection all = new Selection(List.of());
        Destination destination = new Destination(file.toString(), nowhere, nowhere);
        Invocation invocation = new Invocation("cliques", List.of());
        try (Arena arena = new Arena(new MaxMemory(null));
                Workers workers = new Workers(1, messages)) {
            List<Source> sources = List.of(new Source("-", terminal.in()));
            InputGraph graph = new FileGraph(
                            sources, Format.UNKNOWN, ColumnChoice.UNKNOWN, all, all, Optional.empty(), key -> false)
                    .read(config.graphOptions(), arena)
                    .graph();
            Job job = new Job(
                    new Job.Setting(config, invocation, new OutputFlags(), destination, messages, arena, workers, 0),
                    graph,
                    Optional.empty());
            Analysis analysis = job.analyse(job.project(false));
            destination.write(
                    new ReportPage(new Report(analysis, job.captioned(), job.ids(analysis), limits, arena, workers)
                            .data(invocation.provenance(graph, false, List.of()), Statistics.of(analysis, workers))));
        }
        return file;
    }

    static ReportData read(Path file) throws IOException {
        return new Gson().fromJson(ReportJson.of(file), ReportData.class);
    }
}
