package org.neo4jitem.cli;

import java.util.Set;
import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.CommunityRows;
import org.neo4jitem.call.analysis.Statistics;
import org.neo4jitem.cli.output.CaptionedNodes;
import picocli.CommandLine.Command;

/** The command line's {@code item.communities}. */
@Command(
        name = "communities",
        description = "Prints a row for each community: its size, caption, top members, traits and more.",
        footer = {
            "  neo4j-item communities edges.csv -o report.html",
            "  neo4j-item communities relationships.csv --nodes nodes.csv --node-properties city",
            "  neo4j-item communities --credentials aura.txt --member-labels Person"
        })
final class CommunitiesCommand extends GraphCommand {
    @Override
    Set<String> formats() {
        return Set.of(OutputFlags.HTML);
    }

    @Override
    boolean showsCaptions(Job.Setting setting) {
        return true;
    }

    @Override
    void answer(Job job) {
        Job.Setting setting = job.setting();
        Analysis analysis = job.analyse(job.project(false));
        Statistics statistics = Statistics.of(analysis, setting.workers());
        if (setting.destination().hasExtension(OutputFlags.HTML)) {
            job.report(analysis, statistics, job.ids(analysis));
        } else {
            CommunityRows rows = new CommunityRows(analysis, setting.arena(), setting.workers());
            CaptionedNodes nodes = job.captioned();
            job.print(CommunityRows.Row.class, rows.count(), index -> rows.row(index, nodes));
        }
        job.summarise(analysis, statistics);
    }
}
