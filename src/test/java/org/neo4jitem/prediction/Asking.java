package org.neo4jitem.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.prediction.Predictions.Row;

/** A call of {@link Predictions} for all nodes, which also holds it to its estimate of memory. */
record Asking(@Nullable String type, int topK, @Nullable IntPredicate targets, GraphOptions options, int threads) {
    static final Asking ANY = new Asking(null, 10, null, GraphOptions.DEFAULT, 2);

    static Asking of(String type) {
        return new Asking(type, 10, null, GraphOptions.DEFAULT, 2);
    }

    Asking top(int count) {
        return new Asking(type, count, targets, options, threads);
    }

    Asking among(IntPredicate wanted) {
        return new Asking(type, topK, wanted, options, threads);
    }

    Asking with(GraphOptions given) {
        return new Asking(type, topK, targets, given, threads);
    }

    Asking onThreads(int count) {
        return new Asking(type, topK, targets, options, count);
    }

    List<Row> rows(TypedGraph given) {
        return rows((arena, workers) -> given.build(options, arena, workers));
    }

    List<Row> rows(BiFunction<Arena, Workers, PropertyGraph> builder) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            PropertyGraph graph = builder.apply(arena, workers);
            Detection detection = Detector.detect(graph, Settings.DEFAULT, arena, workers);
            long detected = arena.peakBytes();
            Question question = new Question(
                    type,
                    nodes(graph, node -> true, arena),
                    targets == null ? null : nodes(graph, targets, arena),
                    topK);
            Predictions found = Predictions.of(graph, detection, Settings.DEFAULT, question, arena, workers);
            int nodes = graph.graph().nodeCount();
            assertThat((double) arena.peakBytes() - detected)
                    .isLessThanOrEqualTo(Predictions.workingBytes(
                                    nodes,
                                    graph.graph().edgeCount(),
                                    true,
                                    graph.links().isWeighted(),
                                    threads)
                            + Predictions.rowBytes(nodes, Math.min(nodes, topK)));
            return LongStream.range(0, found.count()).mapToObj(found::row).toList();
        }
    }

    private static IntVector nodes(PropertyGraph graph, IntPredicate wanted, Arena arena) {
        IntVector nodes = new IntVector(arena);
        IntStream.range(0, graph.realNodeCount()).filter(wanted).forEach(nodes::add);
        return nodes;
    }
}
