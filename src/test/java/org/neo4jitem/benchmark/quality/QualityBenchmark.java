package org.neo4jitem.benchmark.quality;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.neo4jitem.benchmark.input.GraphFiles;
import org.neo4jitem.cover.Similarity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores what {@code item.stream} finds against known communities, beside the scores of other methods. */
@Command(name = "quality", description = "How well the procedures find known communities.")
public final class QualityBenchmark implements Callable<Integer> {
    private final List<Score> scores = new ArrayList<>();
    private final AttributeTable attributes = new AttributeTable();

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FOLDER",
            arity = "1..*",
            description = "Folders of NAME.edges.gz, each with NAME.truth.gz or NAME.ATTRIBUTE.truth.gz.")
    private List<Path> folders;

    @Option(names = "--baselines", description = "The scores of peers: set, truth, peer, nmi_lfk, nmi_max, f1.")
    private Path baselines;

    @Option(names = "--output", defaultValue = "target/benchmark", description = "Where the scores and the plot go.")
    private Path output;

    @Override
    public Integer call() throws IOException {
        List<Score> peers = baselines == null ? List.of() : Score.read(baselines);
        List<Dataset> graphs = datasets();
        try (Workbench workbench = new Workbench(output)) {
            for (Dataset graph : graphs) {
                score(graph, workbench);
            }
        }
        addPeers(peers);

        PrintWriter out = spec.commandLine().getOut();
        graphs.stream()
                .map(Dataset::set)
                .distinct()
                .forEach(set -> MeansTable.of(set, scores).print(out));
        attributes.print(out);
        Path table = output.resolve("quality.tsv");
        Score.write(scores, table);
        out.printf("%nEvery case: %s%n", table);
        MembershipCurves curves = new MembershipCurves(scores);
        if (!curves.methods().isEmpty()) {
            out.printf("Plot: %s%n", Files.writeString(output.resolve("memberships.svg"), MembershipPlot.svg(curves)));
        }
        return 0;
    }

    private List<Dataset> datasets() throws IOException {
        List<Dataset> graphs = new ArrayList<>();
        for (Path folder : folders) {
            List<Dataset> more = Dataset.in(folder);
            if (graphs.stream().anyMatch(graph -> graph.set().equals(more.get(0).set()))) {
                throw new IOException("Two folders are named " + more.get(0).set() + ". Rename one, or leave it out.");
            }
            graphs.addAll(more);
        }
        return graphs;
    }

    private void score(Dataset graph, Workbench workbench) throws IOException {
        Map<String, int[][]> truths = new TreeMap<>();
        for (Map.Entry<String, Path> truth : graph.truths().entrySet()) {
            truths.put(truth.getKey(), GraphFiles.communities(truth.getValue()));
        }
        workbench.load(GraphFiles.edges(graph.edges()));
        List<int[][]> found = new ArrayList<>();
        for (Method method : Method.values()) {
            int[][] cover = workbench.communities(method);
            found.add(cover);
            truths.forEach((name, truth) ->
                    scores.add(new Score(graph.set(), name, method.title(), Similarity.of(cover, truth))));
        }
        attributes.add(graph, truths, found, workbench);
    }

    /** Only for the cases that were run. An earlier quality.tsv serves as baselines: its own rows are renamed. */
    private void addPeers(List<Score> peers) {
        Set<List<String>> cases = scores.stream().map(Score::testCase).collect(toSet());
        Set<String> own = scores.stream().map(Score::method).collect(toSet());
        int before = scores.size();
        for (Score peer : peers) {
            if (cases.contains(peer.testCase())) {
                String method = own.contains(peer.method()) ? "earlier " + peer.method() : peer.method();
                scores.add(new Score(peer.set(), peer.truth(), method, peer.similarity()));
            }
        }
        if (baselines != null && scores.size() == before) {
            spec.commandLine()
                    .getErr()
                    .println("No row of " + baselines
                            + " has a folder's name as its set and one of that folder's cases as its truth.");
        }
    }
}
