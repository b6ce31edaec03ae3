package org.neo4jitem.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.CommunityRows;
import org.neo4jitem.call.analysis.MembershipRows;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.cli.output.CaptionedNodes;
import org.neo4jitem.cli.output.GraphMl;
import org.neo4jitem.cli.output.NodeNumber;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.write.ResultWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line's {@code item.stream} and {@code item.detect}. */
@Command(
        name = "detect",
        description =
                "Finds the communities, and prints a row for each membership: node, communityId, strength and more.",
        footer = {
            "  neo4j-item detect edges.csv -o communities.csv",
            "  neo4j-item detect edges.csv --max-community-size 50 -o graph.graphml",
            "  neo4j-item detect relationships.csv --nodes nodes.csv --member-labels Person",
            "  neo4j-item detect --address bolt://HOST:7687 --labels Person --types KNOWS --write"
        })
final class DetectCommand extends GraphCommand {
    @Option(names = "--write", description = "Store the result in the server, and print rows only with -o.")
    private boolean write;

    @Override
    boolean writes() {
        return write;
    }

    @Override
    Set<String> formats() {
        return Set.of(OutputFlags.GRAPHML, OutputFlags.HTML);
    }

    @Override
    void answer(Job job) {
        Job.Setting setting = job.setting();
        Arena arena = setting.arena();
        Workers workers = setting.workers();
        boolean drawing = setting.destination().hasExtension(OutputFlags.GRAPHML);
        Analysis analysis = job.analyse(job.project(drawing));
        Statistics statistics = Statistics.of(analysis, workers);
        Optional<ResultWriter.Outcome> written = job.remote()
                .flatMap(remote ->
                        remote.store().map(store -> store.write(analysis.toStore(arena, workers), remote.nodes())));
        IntToLongFunction ids = written.isPresent() ? written.get().ids()::applyAsInt : job.ids(analysis);
        if (drawing) {
            draw(job, analysis, ids);
        } else if (setting.destination().hasExtension(OutputFlags.HTML)) {
            job.report(analysis, statistics, ids);
        } else if (!write || setting.output().isGiven()) {
            MembershipRows rows = new MembershipRows(analysis, ids, arena, workers);
            job.print(MembershipRows.Row.class, rows.count(), index -> rows.row(index, NodeNumber::new));
        }
        job.summarise(analysis, statistics);
        written.ifPresent(outcome -> {
            setting.messages()
                    .note(SummaryLines.of(setting.config().writeSettings().name(), outcome));
            setting.messages().warn(outcome.counts().warnings());
        });
    }

    private static void draw(Job job, Analysis analysis, IntToLongFunction ids) {
        Job.Setting setting = job.setting();
        CaptionedNodes nodes = job.captioned();
        CommunityRows rows =
                new CommunityRows(analysis, analysis.level(), analysis.level(), setting.arena(), setting.workers());
        List<String> captions = LongStream.range(0, rows.count())
                .mapToObj(
                        community -> Objects.toString(rows.row(community, nodes).caption(), ""))
                .toList();
        boolean directed = setting.config().graphOptions().hasDirection();
        setting.messages().endProgress();
        setting.destination()
                .write(new GraphMl(nodes, directed, analysis.atLevel().cover(), ids, captions));
    }
}
