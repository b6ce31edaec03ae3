package org.neo4jitem.call.analysis;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.prediction.Predictions;

/** The rows of {@code item.predict} and of the command line's {@code predict}, source by source. */
public final class PredictionRows {
    private final Predictions predictions;
    private final CommunityNumbers numbers;
    private final int level;

    /** A row, for any kind of node. Its components are the columns. */
    public record Row<N>(
            N source, N target, double score, @Nullable Long communityId, long commonNeighbours, List<N> via) {}

    public PredictionRows(Analysis analysis, Sources sources, Arena arena, Workers workers) {
        Projection projection = analysis.projection();
        this.predictions = Predictions.of(
                projection.properties(),
                analysis.detection(),
                analysis.config().settings(),
                sources.question(projection, arena),
                arena,
                workers);
        this.numbers = new CommunityNumbers(analysis, analysis.level(), arena, workers);
        this.level = analysis.level();
    }

    public long count() {
        return predictions.count();
    }

    public <N> Row<N> row(long index, IntFunction<N> nodes) {
        Predictions.Row row = predictions.row(index);
        return new Row<>(
                nodes.apply(row.source()),
                nodes.apply(row.target()),
                row.score(),
                row.community() < 0 ? null : Long.valueOf(numbers.idOfAncestor(level, row.community())),
                row.commonNeighbours(),
                nodesOf(row.via(), nodes));
    }

    // A loop, since a stream for each of millions of rows shows in the time of the call.
    private static <N> List<N> nodesOf(IntList numbers, IntFunction<N> nodes) {
        List<N> found = new ArrayList<>(numbers.size());
        for (int i = 0; i < numbers.size(); i++) {
            found.add(nodes.apply(numbers.getInt(i)));
        }
        return found;
    }
}
