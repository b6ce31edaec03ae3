package org.neo4jitem.benchmark.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.detection.Audiences;

class TypedTableTest {
    @Test
    void otherLabelsAndTheOrderOfNodesDoNotCount() {
        TypedGraph graph = Audiences.of(1, 5, 5).shuffled(3);
        int[][] truth = {{0, 1, 2, 3, 4}, {5, 6, 7, 8, 9}};
        int[] second = places(graph, "person 1.*");

        int[][] withFilms = {places(graph, "(person|film) 0.*"), second, places(graph, "film 1.*|person 0.[01]")};
        assertThat(TypedTable.score(withFilms, truth, graph)).isEqualTo(1);
        assertThat(TypedTable.score(new int[][] {places(graph, "person 0.[012]"), second}, truth, graph))
                .isLessThan(0.9);
    }

    private static int[] places(TypedGraph graph, String names) {
        return IntStream.range(0, graph.nodes().size())
                .filter(node -> graph.nodes().get(node).name().matches(names))
                .toArray();
    }
}
