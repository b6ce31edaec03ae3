package org.neo4jitem.call.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.neo4jitem.call.config.Config;
import org.neo4jitem.call.config.PredictionKeys;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.prediction.PredictedType;
import org.neo4jitem.prediction.Predictions;
import org.neo4jitem.prediction.Question;

/** The nodes to predict for, and those to offer them. */
public final class Sources {
    private final PredictionKeys prediction;
    /** Distinct and ascending; empty for all nodes. */
    private final Optional<long[]> sourceIds;

    private final Optional<long[]> targetIds;

    /** The caller's nodes are of some class, and {@code idsOf} gives the ids in the projection that some stand for. */
    public <N> Sources(PredictionKeys prediction, Class<N> nodeClass, Function<List<N>, LongStream> idsOf) {
        this.prediction = prediction;
        Function<List<N>, long[]> inOrder =
                nodes -> idsOf.apply(nodes).sorted().distinct().toArray();
        sourceIds = prediction.sources(nodeClass).map(inOrder);
        targetIds = prediction.targets(nodeClass).map(inOrder);
    }

    /** Refuses a graph in which the type cannot be predicted, which spares finding its communities first. */
    public void admit(Projection projection) {
        String type = prediction.type();
        if (type != null) {
            PredictedType.find(projection.properties(), type);
        }
    }

    /** About those that are in a graph. */
    Question question(Projection projection, Arena arena) {
        return new Question(
                prediction.type(),
                numbers(sourceIds, projection, arena),
                targetIds.isEmpty() ? null : numbers(targetIds, projection, arena),
                prediction.topK());
    }

    /** The most bytes that predicting for them takes. */
    public double bytesOfPrediction(long nodeCount, long edgeCount, Config config) {
        GraphOptions options = config.graphOptions();
        boolean withClues = prediction.type() != null
                || options.hasDirection()
                || !options.evidenceProperties().isEmpty();
        return Predictions.workingBytes(
                        nodeCount, edgeCount, withClues, config.weightProperty() != null, config.concurrency())
                + Predictions.rowBytes(
                        count(sourceIds, nodeCount), Math.min(prediction.topK(), count(targetIds, nodeCount)));
    }

    private static long count(Optional<long[]> ids, long nodeCount) {
        return ids.map(given -> Math.min(nodeCount, given.length)).orElse(nodeCount);
    }

    private static IntVector numbers(Optional<long[]> ids, Projection projection, Arena arena) {
        IntVector numbers = new IntVector(arena);
        for (int node = 0; node < projection.properties().realNodeCount(); node++) {
            if (ids.isEmpty()
                    || Arrays.binarySearch(ids.get(), projection.nodeIds().get(node)) >= 0) {
                numbers.add(node);
            }
        }
        return numbers;
    }
}
