package org.neo4jitem.cli;

import org.neo4jitem.call.analysis.Analysis;
import org.neo4jitem.call.analysis.Elapsed;
import org.neo4jitem.call.analysis.PredictionRows;
import org.neo4jitem.call.analysis.Sources;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.cli.output.NodeNumber;
import picocli.CommandLine.Command;

/** The command line's {@code item.predict}. */
@Command(
        name = "predict",
        description = "Prints for each node the likeliest links that it lacks: source, target, score and more.",
        footer = {
            "  neo4j-item predict edges.csv --top-k 5 -o predictions.csv",
            "  neo4j-item predict --credentials aura.txt --labels Person --source-nodes Ada,Ben"
        })
final class PredictCommand extends GraphCommand {
    @Override
    void answer(Job job) {
        Job.Setting setting = job.setting();
        Sources sources = job.sources();
        Projection projection = job.project(false);
        sources.admit(projection);
        Analysis analysis = job.analyse(projection);
        PredictionRows rows = new PredictionRows(analysis, sources, setting.arena(), setting.workers());
        job.print(PredictionRows.Row.class, rows.count(), index -> rows.row(index, NodeNumber::new));
        setting.messages().note(SummaryLines.ofPredictions(rows.count(), Elapsed.millisSince(setting.start())));
        setting.messages().warn(analysis.warnings());
    }
}
