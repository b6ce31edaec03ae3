package org.neo4jitem.analysis;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.prediction.Predictions;
import org.neo4jitem.projection.Projection;

/** The rows of {@code item.predict} and of the command line's {@code predict}, source by source. */
@Internal
public final class PredictionRows {
    private final Predictions predictions;
    private final CommunityNumbers numbers;
    private final int level;

    /** A row, for any kind of node. Its components are the columns. */
    @Internal
    public record Row<N>(
            N source, N target, double score, @Nullable Long communityId, long commonNeighbours) {}

    public PredictionRows(Analysis analysis, Sources sources, Arena arena, Workers workers) {
        Projection projection = analysis.projection();
        this.predictions = Predictions.of(
                analysis.detection(),
                analysis.config().settings(),
                sources.in(projection.nodeIds(), projection.graph().nodeCount(), arena),
                analysis.config().wanted().topK(),
                arena,
                workers);
        this.numbers = new CommunityNumbers(analysis, analysis.level(), arena, workers);
        this.level = analysis.level();
    }

    public long count() {
        return predictions.count();
    }

    public <N> Row<N> row(long index, IntFunction<N> nodes) {
        int community = predictions.community(index);
        return new Row<>(
                nodes.apply(predictions.source(index)),
                nodes.apply(predictions.target(index)),
                predictions.score(index),
                community < 0 ? null : Long.valueOf(numbers.idOfAncestor(level, community)),
                predictions.commonNeighbours(index));
    }
}
