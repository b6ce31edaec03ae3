package org.neo4jitem.call.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.detection.Detector;
import org.neo4jitem.detection.MemoryEstimate;
import org.neo4jitem.detection.Settings;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

/** Teams of ten, in which the first half briefs the second and all meet, under as many views at random. */
class TypeSummaryTest {
    private static final int NODES = 1000;

    @Test
    void aTypeThatIsNoiseIsNamed() {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            PropertyGraph graph = teams(GraphOptions.DEFAULT, arena, workers);
            Detection detection = Detector.detect(graph, Settings.DEFAULT, arena, workers);

            List<TypeSummary> types = TypeSummary.of(graph, detection, workers);
            assertThat(types).map(TypeSummary::name).containsExactly("BRIEFS", "MEETS", "VIEWED");
            assertThat(types.get(1).explained()).isGreaterThan(0.95);
            assertThat(types.get(2).explained()).isLessThan(0.05);
            assertThat(types.get(2).weight()).isZero();
            assertThat(TypeSummary.warnings(graph, detection.types()))
                    .singleElement()
                    .asString()
                    .contains("noise", "'VIEWED'")
                    .doesNotContain("MEETS");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theEstimateHoldsThePeak(boolean directed) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            PropertyGraph graph = teams(directed ? Options.of("directed", true) : GraphOptions.DEFAULT, arena, workers);
            MemoryEstimate estimate = MemoryEstimate.of(graph, Settings.DEFAULT, 1);
            Detector.detect(graph, Settings.DEFAULT, arena, workers);

            assertThat(arena.peakBytes()).isBetween(estimate.bytesMin(), estimate.bytesMax());
        }
    }

    private static PropertyGraph teams(GraphOptions options, Arena arena, Workers workers) {
        Random random = new Random(1);
        PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers);
        LinkList links = builder.newLinks();
        for (int node = 0; node < NODES; node++) {
            for (int other = node + 1; other / 10 == node / 10; other++) {
                links.add(node, other, node % 10 < 5 && other % 10 >= 5 ? "BRIEFS" : "MEETS", 1);
                links.add(random.nextInt(NODES), random.nextInt(NODES), "VIEWED", 1);
            }
        }
        return builder.build(NODES, false);
    }
}
