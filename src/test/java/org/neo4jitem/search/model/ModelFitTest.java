package org.neo4jitem.search.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class ModelFitTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aNarrowedModelKeepsTheRatesOfAllButTheNodeThatLeft(int seed) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            Model sample = SampleModel.of(seed, arena, workers);
            IntLists all = sample.nodes().toLists(arena, workers);
            int leaver = IntStream.range(0, all.count())
                    .filter(node -> all.size(node) > 0)
                    .findFirst()
                    .orElseThrow();
            IntLists fewer = ListBuilder.build(all.count(), arena, workers, (worker, node, out) -> {
                if (node != leaver) {
                    out.addAll(all, node);
                }
            });
            Model fitted = ModelFit.of(sample.layers(), all, SampleModel.GROUPS, arena, workers);

            Model narrowed = ModelFit.narrowed(fitted, fewer, arena, workers);

            fitted.fitBackground(0.01);
            narrowed.fitBackground(0.01);
            PairRates before = new PairRates(fitted, arena);
            PairRates after = new PairRates(narrowed, arena);
            Graph graph = fitted.graph();
            for (long arc = 0; arc < 2L * graph.edgeCount(); arc++) {
                before.from(graph.owner(arc));
                after.from(graph.owner(arc));
                double rate = before.along(arc);
                boolean left = graph.owner(arc) == leaver || graph.neighbour(arc) == leaver;
                assertThat(after.along(arc)).isCloseTo(left ? before.background() : rate, within(1e-9));
            }
            assertThat(narrowed.communities().size(all.first(leaver)))
                    .isEqualTo(fitted.communities().size(all.first(leaver)) - 1);
        }
    }
}
