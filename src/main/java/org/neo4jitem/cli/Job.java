package org.neo4jitem.cli;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.CommunityNumbers;
import org.neo4jitem.call.analysis.Elapsed;
import org.neo4jitem.call.analysis.Input;
import org.neo4jitem.call.analysis.Sources;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.cli.bolt.ServerNodes;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.input.Nodes;
import org.neo4jitem.cli.output.CaptionedNodes;
import org.neo4jitem.cli.output.Destination;
import org.neo4jitem.cli.output.FormulaGuard;
import org.neo4jitem.cli.report.Report;
import org.neo4jitem.cli.report.ReportData;
import org.neo4jitem.cli.report.ReportPage;
import org.neo4jitem.cli.store.BoltStore;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.CaptionKeys;

/** One run of a command, from the graph as it was read. */
record Job(Setting setting, InputGraph graph, Optional<Remote> remote, LongArray nodeIds) {
    private static final String ADVICE = "Add the label of what these nodes share, and name their own in memberLabels.";

    /**
     * What a run has before it reads.
     *
     * @param start a reading of {@link System#nanoTime}
     */
    record Setting(
            Config config,
            Invocation invocation,
            OutputFlags output,
            Destination destination,
            Messages messages,
            Arena arena,
            Workers workers,
            long start) {}

    /** The nodes of a graph that came from a server, and the store if the result goes back there. */
    record Remote(ServerNodes nodes, Optional<BoltStore> store) {}

    Job(Setting setting, InputGraph graph, Optional<Remote> remote) {
        this(
                setting,
                graph,
                remote,
                remote.map(found -> found.nodes().ids()).orElseGet(() -> ownNumbers(setting, graph)));
        graph.notes().forEach(setting.messages()::note);
        setting.messages().warn(graph.warnings());
    }

    /** The keys of the node properties that the config makes use of. */
    static List<String> properties(Setting setting) {
        try (PropertyGraphBuilder builder = newBuilder(setting)) {
            return builder.properties();
        }
    }

    /** @param keepLinks whether the links as they were read are needed afterwards */
    Projection project(boolean keepLinks) {
        return new Projection(build(keepLinks), nodeIds, List.of());
    }

    Analysis analyse(Projection projection) {
        return Analysis.of(
                new Input(projection, ADVICE, graph.naming()::id),
                setting.config(),
                setting.arena(),
                setting.workers());
    }

    /** Refuses the flags for nodes if they name none of the graph's, and warns if some are missing. */
    Sources sources() {
        return new Sources(setting.config().prediction(), GivenNode.class, this::find);
    }

    void print(Class<? extends Record> type, long count, LongFunction<? extends Record> rows) {
        Destination destination = setting.destination();
        setting.messages().endProgress();
        destination.write(out -> setting.output().csvFor(destination).write(type, count, rows, graph.naming(), out));
    }

    /** Those of the communities of an analysis's level, where nothing is stored. */
    IntToLongFunction ids(Analysis analysis) {
        CommunityNumbers numbers = new CommunityNumbers(analysis, analysis.level(), setting.arena(), setting.workers());
        return community -> numbers.id(analysis.level(), community);
    }

    CaptionedNodes captioned() {
        CaptionKeys keys = setting.config().captionKeys();
        boolean named = graph.nodes().keys().stream().anyMatch(keys::mayName);
        return new CaptionedNodes(graph, keys, remote.isEmpty() && !named);
    }

    void report(Analysis analysis, Statistics statistics, IntToLongFunction ids) {
        ReportData data = new Report(
                        analysis, captioned(), ids, Report.Limits.USUAL, setting.arena(), setting.workers())
                .data(setting.invocation().provenance(graph, remote.isPresent(), analysis.warnings()), statistics);
        setting.messages().endProgress();
        setting.destination().write(new ReportPage(data));
    }

    void summarise(Analysis analysis, Statistics statistics) {
        SummaryLines.of(statistics, Elapsed.millisSince(setting.start())).forEach(setting.messages()::note);
        setting.messages().warn(analysis.warnings());
    }

    private LongStream find(List<GivenNode> given) {
        Set<String> ids =
                given.stream().map(node -> FormulaGuard.remove(node.id())).collect(toSet());
        Set<String> missing = new TreeSet<>(ids);
        LongStream.Builder found = LongStream.builder();
        for (int node = 0; node < graph.nodes().count(); node++) {
            for (String id : List.of(graph.naming().id(node), graph.naming().uniqueId(node))) {
                if (ids.contains(id)) {
                    missing.remove(id);
                    found.add(nodeIds.get(node));
                }
            }
        }
        if (!missing.isEmpty()) {
            String fault = "The graph has no node "
                    + CypherText.excerpt(
                            missing.size() == 1 ? missing.iterator().next() : List.copyOf(missing))
                    + ". Give nodes as the results call them.";
            if (missing.equals(ids)) {
                throw new IllegalArgumentException(fault);
            }
            setting.messages().warn(List.of(fault));
        }
        return found.build();
    }

    private PropertyGraph build(boolean keepLinks) {
        Nodes nodes = graph.nodes();
        LinkList links = graph.links();
        try (PropertyGraphBuilder builder = newBuilder(setting)) {
            int[] handles =
                    nodes.labelSets().stream().mapToInt(builder::labelsOf).toArray();
            List<String> keys = builder.properties();
            builder.nameNodes(node -> CypherText.excerpt(graph.naming().id(node)));
            for (int node = 0; node < nodes.count(); node++) {
                builder.setLabels(node, handles[nodes.labelSet(node)]);
                for (String key : keys) {
                    builder.addValue(node, key, nodes.evidence(node, key));
                }
            }
            LinkList list = builder.newLinks();
            List<String> types = links.types();
            for (int link = 0; link < links.size(); link++) {
                list.add(links.source(link), links.target(link), types.get(links.type(link)), links.weight(link));
            }
            if (!keepLinks) {
                links.close();
            }
            return builder.build(nodes.count(), graph.weighted());
        }
    }

    private static PropertyGraphBuilder newBuilder(Setting setting) {
        return new PropertyGraphBuilder(setting.config().graphOptions(), setting.arena(), setting.workers());
    }

    private static LongArray ownNumbers(Setting setting, InputGraph graph) {
        LongArray numbers = setting.arena().unclearedLongs(graph.nodes().count());
        for (long node = 0; node < numbers.length(); node++) {
            numbers.set(node, node);
        }
        return numbers;
    }
}
