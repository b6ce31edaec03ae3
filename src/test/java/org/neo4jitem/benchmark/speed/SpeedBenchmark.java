package org.neo4jitem.benchmark.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.neo4jitem.benchmark.input.Edges;
import org.neo4jitem.benchmark.input.GeneratedGraphs;
import org.neo4jitem.benchmark.input.GraphFiles;
import org.neo4jitem.benchmark.speed.Stores.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Times the procedures beside GDS in one warm JVM, and reports their memory. */
@Command(
        name = "speed",
        description = "Time and memory of the procedures, beside GDS in the same JVM.",
        footer = Section.HELP)
public final class SpeedBenchmark implements Callable<Integer> {
    private static final int GROWTH = 10;
    private static final Set<Section> DETECTING = EnumSet.range(Section.STATS, Section.PREDICT);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Edge lists, plain or gzipped. Without any, a graph is generated.")
    private List<Path> files;

    @Option(
            names = "--sections",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "gds,threads,write,arcs",
            description = "Any of the sections below.")
    private Set<Section> sections;

    @Option(names = "--rounds", defaultValue = "5", description = "Timed runs of each call.")
    private int rounds;

    @Option(names = "--warm-ups", defaultValue = "1", description = "Untimed runs before them.")
    private int warmUps;

    @Option(names = "--concurrency", defaultValue = "2", description = "Threads, for the plugin and for GDS.")
    private int concurrency;

    @Option(names = "--edges", defaultValue = "1000000", description = "The scale of the generated graphs.")
    private int edges;

    @Option(names = "--stores", defaultValue = "target/benchmark", description = "Where imported graphs are kept.")
    private Path storeFolder;

    @Override
    public Integer call() throws IOException {
        require("--rounds", rounds, 1, 1000);
        require("--warm-ups", warmUps, 0, 1000);
        // GDS without a licence refuses more than four threads.
        boolean peers = sections.contains(Section.GDS) || sections.contains(Section.SLLPA);
        require("--concurrency", concurrency, 1, peers ? 4 : 1024);
        require("--edges", edges, 1000, 100_000_000);
        Plan plan = new Plan(
                warmUps,
                rounds,
                concurrency,
                new Stores(storeFolder),
                spec.commandLine().getOut());
        plan.out()
                .printf(
                        "Java %s, %d processors, %d MiB heap; concurrency %d; warm-ups %d, timed rounds %d%n",
                        Runtime.version(),
                        Runtime.getRuntime().availableProcessors(),
                        Runtime.getRuntime().maxMemory() >> 20,
                        concurrency,
                        warmUps,
                        rounds);
        if (sections.contains(Section.ARCS)) {
            countArcs(plan);
        }
        runOnEachGraph(plan);
        if (sections.contains(Section.GROWTH)) {
            grow(plan, GeneratedGraphs::planted, edges);
        }
        if (sections.contains(Section.AROUND_GROWTH)) {
            AroundSection.grow(
                    plan,
                    plan.stores().of(GeneratedGraphs.planted(edges)),
                    plan.stores().of(GeneratedGraphs.planted(edges * GROWTH)));
        }
        if (sections.contains(Section.HUBS)) {
            grow(plan, GeneratedGraphs::star, edges / GROWTH);
            grow(plan, GeneratedGraphs::hubInCliques, edges / GROWTH / GROWTH);
        }
        if (sections.contains(Section.TWO_SIDED)) {
            grow(plan, GeneratedGraphs::twoSided, edges / GROWTH);
        }
        if (sections.contains(Section.BLOCKS)) {
            grow(plan, GeneratedGraphs::tenBlocks, edges / GROWTH);
        }
        if (sections.contains(Section.TYPES)) {
            TypesSection.run(plan, GeneratedGraphs.planted(edges));
        }
        if (sections.contains(Section.DIRECTION)) {
            TypesSection.runDirected(plan, GeneratedGraphs.pipelines(edges));
        }
        if (sections.contains(Section.DENSE)) {
            // At the default scale these have 3,000 and 2,000 nodes.
            int root = (int) Math.sqrt(edges);
            DenseSection.run(plan, List.of(GeneratedGraphs.clique(3 * root), GeneratedGraphs.similarities(2 * root)));
        }
        if (sections.contains(Section.SERVER)) {
            ServerSection.run(plan, edges * GROWTH);
        }
        return 0;
    }

    private void countArcs(Plan plan) throws IOException {
        if (files == null) {
            ArcsSection.run(GeneratedGraphs.planted(edges), plan.out());
        } else {
            for (Path file : files) {
                ArcsSection.run(GraphFiles.edges(file), plan.out());
            }
        }
    }

    private void runOnEachGraph(Plan plan) throws IOException {
        boolean detecting = !Collections.disjoint(sections, DETECTING);
        boolean writing = sections.contains(Section.WRITE);
        boolean resuming = sections.contains(Section.WARM);
        List<Section> commands =
                Stream.of(Section.FILE, Section.BOLT).filter(sections::contains).toList();
        if (!commands.isEmpty() && files == null) {
            throw new ParameterException(spec.commandLine(), "The sections file and bolt need a file.");
        }
        if (Collections.disjoint(sections, EnumSet.range(Section.STATS, Section.WARM)) && commands.isEmpty()) {
            if (files != null && !sections.contains(Section.ARCS)) {
                throw new ParameterException(
                        spec.commandLine(), "These sections generate their graphs. Leave out the files, or add stats.");
            }
            return;
        }
        List<Store> graphs = graphs(plan.stores());
        if (detecting) {
            for (Store graph : graphs) {
                DetectionSection.run(plan, graph, sections);
            }
        }
        for (Section command : commands) {
            for (int graph = 0; graph < graphs.size(); graph++) {
                CommandLineSection.run(plan, command, files.get(graph), graphs.get(graph));
            }
        }
        for (Store graph : graphs) {
            if (sections.contains(Section.AROUND)) {
                AroundSection.run(plan, graph);
            }
            if (sections.contains(Section.CLIENTS)) {
                AroundSection.crowd(plan, graph);
            }
        }
        if (writing) {
            // Writing is slow, and a smaller graph warms the same code.
            if (warmUps > 0) {
                new WriteSection(plan, plan.stores().of(GeneratedGraphs.planted(edges / 2))).warmUp();
            }
            for (Store graph : graphs) {
                new WriteSection(plan, graph).run();
            }
        }
        if (resuming) {
            if (warmUps > 0) {
                new WarmSection(plan, plan.stores().of(GeneratedGraphs.planted(edges / 4))).warmUp();
            }
            for (Store graph : graphs) {
                new WarmSection(plan, graph).run();
            }
        }
    }

    private List<Store> graphs(Stores stores) throws IOException {
        if (files == null) {
            return List.of(stores.of(GeneratedGraphs.planted(edges)));
        }
        List<Store> graphs = new ArrayList<>();
        for (Path file : files) {
            graphs.add(stores.of(GraphFiles.edges(file)));
        }
        return graphs;
    }

    private static void grow(Plan plan, IntFunction<Edges> shape, int size) throws IOException {
        GrowthSection.run(
                plan, plan.stores().of(shape.apply(size)), plan.stores().of(shape.apply(size * GROWTH)));
    }

    private void require(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new ParameterException(
                    spec.commandLine(), option + " must be from " + least + " to " + most + ", but is " + value + ".");
        }
    }
}
