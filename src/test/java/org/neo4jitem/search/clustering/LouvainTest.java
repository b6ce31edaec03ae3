package org.neo4jitem.search.clustering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class LouvainTest {
    @Test
    void weightsAloneShowClustersInACompleteNetwork() {
        assertThat(cluster(Networks.weighted(40, (a, b) -> a / 10 == b / 10 ? 5 : 1), 1, 1))
                .isEqualTo(Networks.consecutive(40, 10));
    }

    @Test
    void theResolutionChoosesBetweenCliquesAndTheirPairs() {
        double[][] pairsOfCliques = Networks.weighted(40, (a, b) -> a / 5 == b / 5 ? 1 : a / 10 == b / 10 ? 0.25 : 0);

        assertThat(cluster(pairsOfCliques, 1, 1)).isEqualTo(Networks.consecutive(40, 10));
        assertThat(cluster(pairsOfCliques, 3, 1)).isEqualTo(Networks.consecutive(40, 5));
    }

    @Test
    void aNodeWithoutLinksIsInNoCluster() {
        assertThat(cluster(Networks.weighted(4, (a, b) -> b > 0 ? 1 : 0), 1, 1))
                .containsExactly(Partition.NONE, 0, 0, 0);
        assertThat(cluster(new double[2][2], 1, 1)).containsExactly(Partition.NONE, Partition.NONE);
        assertThat(cluster(new double[0][0], 1, 1)).isEmpty();
    }

    @Test
    void plantedClustersAreMatchedInModularityAndNoMergerWouldRaiseIt() {
        for (int seed = 0; seed < 5; seed++) {
            double[][] weights = Networks.random(seed, 120, (a, b) -> a / 20 == b / 20 ? 0.4 : 0.03);
            List<Integer> parts = cluster(weights, 1, 1);
            double modularity = Networks.modularity(weights, parts);

            assertThat(modularity).isGreaterThan(Networks.modularity(weights, Networks.consecutive(120, 20)) - 0.01);
            for (int kept = 0; kept <= Collections.max(parts); kept++) {
                for (int gone = 0; gone < kept; gone++) {
                    assertThat(Networks.modularity(weights, merged(parts, gone, kept)))
                            .isLessThan(modularity + 1e-6);
                }
            }
        }
    }

    /** A {@link Schedule} cuts this network into 32 tiles, and runs four or five of them at once. */
    @Test
    void theClustersAreTheSameAtAnyConcurrency() {
        double[][] weights = Networks.random(1, 2048, (a, b) -> 0.02);

        assertThat(cluster(weights, 1, 3)).isEqualTo(cluster(weights, 1, 1));
    }

    private static List<Integer> merged(List<Integer> parts, int gone, int kept) {
        return parts.stream().map(part -> part == gone ? kept : part).toList();
    }

    private static List<Integer> cluster(double[][] weights, double resolution, int threads) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(threads, Monitor.NONE)) {
            return Networks.parts(Louvain.cluster(Networks.of(weights, resolution, arena, workers), arena, workers));
        }
    }
}
