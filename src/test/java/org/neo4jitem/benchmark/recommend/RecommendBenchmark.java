package org.neo4jitem.benchmark.recommend;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.benchmark.planted.Shop;
import org.neo4jitem.benchmark.speed.RecommendationTimes;
import org.neo4jitem.benchmark.support.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures {@code item.predict} with {@code predictType} on property graphs, beside the usual recommenders. */
@Command(
        name = "recommend",
        description = "How well and how fast item.predict recommends, given all labels and types.",
        footer = """

                Sections:
                  recall     Hides a random tenth of the type. Recall is the share of those whose target is among their
                             source's ten best. The peers see that type alone, and each has the better of two settings.
                  newcomers  The same when all of the type is hidden at a tenth of the sources
                  time       item.predict for all sources, against item.stats
                  growth     Time and memory on two generated shops, one with ten times the users, items and links""")
public final class RecommendBenchmark implements Callable<Integer> {
    private static final int GROWTH = 10;
    private static final double[] BETAS = {0.3, 0.6};
    private static final double[] RIDGES = {100, 400};

    private enum Section {
        RECALL,
        NEWCOMERS,
        TIME,
        GROWTH
    }

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PATH=TYPE",
            description =
                    "PATH.nodes.csv.gz (id, label, name), PATH.relationships.csv.gz (source, type, target), and the"
                            + " type to predict, which joins two labels. Without any, a shop is generated.")
    private Map<Path, String> files = new LinkedHashMap<>();

    @Option(
            names = "--sections",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "recall,newcomers",
            description = "Any of the sections below.")
    private Set<Section> sections;

    @Option(names = "--links", defaultValue = "100000", description = "The size of the generated shop.")
    private int links;

    @Option(names = "--rounds", defaultValue = "3", description = "Timed runs, after one to warm up.")
    private int rounds;

    @Option(names = "--seed", defaultValue = "1", description = "For the shop, the nodes' order and what is hidden.")
    private long seed;

    @Option(names = "--output", defaultValue = "target/benchmark", description = "Where the databases go.")
    private Path output;

    private final Table recalls = new Table(
            "## Recall of a hidden tenth of the type",
            "Graph",
            "Hidden",
            "item.predict",
            "That type alone",
            "EASE",
            "RP3beta",
            "Most popular");
    private final Table newcomers = new Table(
            "## Recall for sources whose links of the type are all hidden",
            "Graph",
            "Hidden",
            "item.predict",
            "Most popular",
            "Ratio");

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        RecommendationTimes times = new RecommendationTimes(rounds);
        if (files.isEmpty()) {
            run(shop(links), Shop.BOUGHT, times);
        }
        for (Map.Entry<Path, String> file : files.entrySet()) {
            run(TypedGraph.read(file.getKey()).shuffled(seed), file.getValue(), times);
        }
        if (sections.contains(Section.GROWTH)) {
            try (LoadedGraph small = new LoadedGraph(shop(links), output);
                    LoadedGraph large = new LoadedGraph(shop(GROWTH * links), output)) {
                times.addGrowth(small.database(), large.database(), Shop.BOUGHT);
            }
        }
        recalls.print(out);
        newcomers.print(out);
        times.print(out);
        return 0;
    }

    private TypedGraph shop(int size) {
        return new Shop(Math.max(1, size / Shop.LINKS_PER_TASTE)).generate(seed).shuffled(seed);
    }

    private void run(TypedGraph graph, String type, RecommendationTimes times) throws IOException {
        if (graph.links().stream().noneMatch(link -> link.type().equals(type))) {
            throw new IOException(graph.name() + " has no relationship of the type " + type + ".");
        }
        if (sections.contains(Section.RECALL)) {
            addRecall(Split.ofLinks(graph, type, seed));
        }
        if (sections.contains(Section.NEWCOMERS)) {
            addNewcomers(Split.ofSources(graph, type, seed));
        }
        if (sections.contains(Section.TIME)) {
            try (LoadedGraph loaded = new LoadedGraph(graph, output)) {
                times.add(graph.name(), loaded.database(), type);
            }
        }
    }

    private void addRecall(Split split) throws IOException {
        Recommenders peers = new Recommenders(split.shown(), split.type());
        ToDoubleFunction<Recommenders.Scores> recall = scores -> split.recall(source -> peers.best(source, scores));
        try (LoadedGraph loaded = new LoadedGraph(split.shown(), output)) {
            recalls.row(
                    split.shown().name(),
                    whole(split.hidden().size()),
                    decimal(split.recall(loaded.recommendations(split.type(), "*")), 4),
                    decimal(split.recall(loaded.recommendations(split.type(), split.type())), 4),
                    decimal(peers.canInvert() ? best(RIDGES, peers::ease, recall) : Double.NaN, 4),
                    decimal(best(BETAS, peers::rp3beta, recall), 4),
                    decimal(recall.applyAsDouble(peers.popularity()), 4));
        }
    }

    private void addNewcomers(Split split) throws IOException {
        Recommenders peers = new Recommenders(split.shown(), split.type());
        double popular = split.recall(source -> peers.best(source, peers.popularity()));
        try (LoadedGraph loaded = new LoadedGraph(split.shown(), output)) {
            double own = split.recall(loaded.recommendations(split.type(), "*"));
            newcomers.row(
                    split.shown().name(),
                    whole(split.hidden().size()),
                    decimal(own, 4),
                    decimal(popular, 4),
                    decimal(own / popular, 2));
        }
    }

    private static double best(
            double[] settings, DoubleFunction<Recommenders.Scores> peer, ToDoubleFunction<Recommenders.Scores> recall) {
        return Arrays.stream(settings).mapToObj(peer).mapToDouble(recall).max().orElseThrow();
    }
}
