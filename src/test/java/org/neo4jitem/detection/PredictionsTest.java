package org.neo4jitem.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.prediction.Predictions;
import org.neo4jitem.prediction.Predictions.Row;
import org.neo4jitem.prediction.Question;

/** Link prediction without a database. */
class PredictionsTest {
    private static final int TOP_K = 5;

    @Test
    void rowsAreUnlinkedPairsBestFirstWithTrueReasonsAtAnyConcurrency() {
        for (int seed = 0; seed < Shapes.KINDS; seed++) {
            Sample sample = Shapes.of(seed, 150);
            List<Row> rows = predict(sample, 1);
            assertThat(predict(sample, 3)).isEqualTo(rows).isNotEmpty();
            sample.check(Settings.DEFAULT, detection -> rows.forEach(row -> assertTrueTo(detection, row)));
            for (int i = 1; i < rows.size(); i++) {
                assertThat(rows.get(i).source() > rows.get(i - 1).source()
                                || rows.get(i).score() <= rows.get(i - 1).score())
                        .isTrue();
                assertThat(i < TOP_K
                                || rows.get(i).source() != rows.get(i - TOP_K).source())
                        .isTrue();
            }
            assertThat(rows.stream().map(row -> List.of(row.source(), row.target())))
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void onATwoSidedGraphLinksArePredictedAcrossTheSidesAndWithinTheBlocks() {
        List<Row> rows = predict(Shapes.twoSided(new SplittableRandom(1), 600, 6, 0.1), 2);
        assertThat(rows).hasSizeGreaterThan(500 * TOP_K).allMatch(row -> (row.source() + row.target()) % 2 == 1);
        assertThat(rows.stream().filter(row -> row.source() / 100 == row.target() / 100))
                .hasSizeGreaterThan(rows.size() * 9 / 10);
    }

    @Test
    void theOneMissingEdgeOfAFamilyComesFirstAndIsLikely() {
        Sample sample = Shapes.town(new SplittableRandom(1), 600)
                .clique(600, 601, 602, 603, 604)
                .clique(601, 602, 603, 604, 605);
        Row best = predict(sample.edge(600, 7), 2).stream()
                .filter(row -> row.source() == 600)
                .findFirst()
                .orElseThrow();
        assertThat(best.target()).isEqualTo(605);
        assertThat(best.commonNeighbours()).isEqualTo(4);
        assertThat(best.score()).isGreaterThan(0.5);
    }

    @Test
    void aGraphWithoutEdgesHasNoPredictions() {
        assertThat(predict(new Sample().edge(3, 3), 2)).isEmpty();
        assertThat(predict(new Sample(), 2)).isEmpty();
    }

    private static void assertTrueTo(Detection detection, Row row) {
        Graph graph = detection.graph();
        assertThat(row.source()).isNotEqualTo(row.target());
        assertThat(graph.arcBetween(row.source(), row.target())).isNegative();
        assertThat(row.score()).isStrictlyBetween(0.0, 1.0);
        assertThat(IntStream.range(0, graph.nodeCount())
                        .filter(node ->
                                graph.arcBetween(node, row.source()) >= 0 && graph.arcBetween(node, row.target()) >= 0)
                        .count())
                .isEqualTo(row.commonNeighbours());
        assertThat(row.via().intStream())
                .doesNotHaveDuplicates()
                .allMatch(via -> graph.arcBetween(row.source(), via) >= 0)
                .filteredOn(via -> graph.arcBetween(row.target(), via) >= 0)
                .hasSize(Math.min(3, row.commonNeighbours()));
        Cover cover = detection.cover();
        List<Integer> shared = IntStream.range(0, cover.communityCount())
                .filter(community -> cover.membershipOf(row.source(), community) >= 0
                        && cover.membershipOf(row.target(), community) >= 0)
                .boxed()
                .toList();
        assertThat(row.community()).isIn(shared.isEmpty() ? List.of(-1) : shared);
    }

    private static List<Row> predict(Sample sample, int threads) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            Detection detection = Detector.detect(sample.graph(arena, workers), Settings.DEFAULT, arena, workers);
            IntVector sources = new IntVector(arena);
            IntStream.range(0, detection.graph().nodeCount()).forEach(sources::add);
            Predictions found = Predictions.of(
                    PropertyGraph.of(detection.graph()),
                    detection,
                    Settings.DEFAULT,
                    new Question(null, sources, null, TOP_K),
                    arena,
                    workers);
            MemoryEstimate estimate = MemoryEstimate.of(detection.graph(), Settings.DEFAULT, threads);
            assertThat(arena.peakBytes())
                    .isLessThanOrEqualTo(estimate.bytesMax()
                            + (long) Predictions.workingBytes(
                                    sources.size(),
                                    detection.graph().edgeCount(),
                                    false,
                                    detection.graph().isWeighted(),
                                    threads)
                            + (long) Predictions.rowBytes(sources.size(), TOP_K));
            return IntStream.range(0, (int) found.count()).mapToObj(found::row).toList();
        }
    }
}
