package org.neo4jitem.benchmark.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class GeneratedGraphsTest {
    @Test
    void aPlantedGraphHasAboutTheSizeAskedForAndIsAlwaysTheSame() {
        Edges graph = GeneratedGraphs.planted(50_000);

        assertThat(graph.edgeCount()).isCloseTo(50_000, withinPercentage(2));
        assertThat(graph.nodeCount()).isEqualTo(5000);
        assertThat(graph.fingerprint())
                .isEqualTo(GeneratedGraphs.planted(50_000).fingerprint())
                .isNotEqualTo(GeneratedGraphs.planted(50_010).fingerprint());
    }

    @Test
    void hubsHaveExactlyTheSizeAskedFor() {
        assertThat(GeneratedGraphs.star(30)).returns(31, Edges::nodeCount).returns(30, Edges::edgeCount);
        assertThat(GeneratedGraphs.hubInCliques(30))
                .returns(121, Edges::nodeCount)
                .returns(300, Edges::edgeCount);
    }
}
