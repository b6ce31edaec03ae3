package org.neo4jitem.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class LocalityOrderTest {
    @Test
    void aLargeGraphIsTouredCliqueByCliqueAndRehearsedInWholeCliques() {
        int cliques = 150;
        int size = 64;
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(2, Monitor.NONE)) {
            EdgeList pairs = new EdgeList(arena);
            for (int node = 0; node < cliques * size; node++) {
                for (int other = node - cliques; other >= 0; other -= cliques) {
                    pairs.add(node, other);
                }
            }
            int loner = cliques * size;
            LocalityOrder order = new LocalityOrder(
                    GraphBuilder.unweighted(loner + 1, List.of(pairs), arena, workers), arena, workers);

            assertThat(IntStream.range(0, order.size())
                            .map(order::node)
                            .sorted()
                            .toArray())
                    .isEqualTo(IntStream.rangeClosed(0, loner).toArray());
            assertThat(IntStream.range(0, loner))
                    .allMatch(place -> order.node(place) % cliques == order.node(place / size * size) % cliques)
                    .allMatch(node -> order.isRehearsed(node) == order.isRehearsed(node % cliques));
            assertThat(IntStream.range(0, cliques).filter(order::isRehearsed).count())
                    .isBetween(cliques / 3L, cliques / 2L);
        }
    }
}
