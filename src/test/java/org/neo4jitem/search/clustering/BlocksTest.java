package org.neo4jitem.search.clustering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class BlocksTest {
    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    /** Plain modularity joins neighbours in such a ring. */
    @Test
    void aLongRingOfCliquesGivesTheCliques() {
        Blocks blocks = of(Networks.weighted(300, (a, b) -> a / 5 == b / 5 || a - b == 1 || a - b == 299 ? 1 : 0));

        assertThat(Networks.parts(blocks.partition())).isEqualTo(Networks.consecutive(300, 5));
        assertThat(blocks.evidence()).isPositive();
    }

    @Test
    void ofNestedBlocksTheInnerAreFound() {
        Blocks blocks = of(Networks.random(1, 240, (a, b) -> a / 15 == b / 15 ? 0.8 : a / 60 == b / 60 ? 0.1 : 0.005));

        assertThat(Networks.parts(blocks.partition())).isEqualTo(Networks.consecutive(240, 15));
    }

    @Test
    void randomLinksAreNoEvidence() {
        for (int seed = 0; seed < 5; seed++) {
            assertThat(of(Networks.random(seed, 200, (a, b) -> 0.08)).evidence())
                    .isNegative();
        }
    }

    /**
     * Two cliques of four have all 12 links inside, where chance puts 12 of the 28 pairs. Naming costs log 2 for each
     * of the 8 nodes, of which 12 / 8 / 2 is charged, and log 13 for the rates.
     */
    @Test
    void theEvidenceIsThatWorkedOutOnPaper() {
        Blocks blocks = given(Networks.weighted(8, (a, b) -> a / 4 == b / 4 ? 1 : 0), 0, 0, 0, 0, 1, 1, 1, 1);

        assertThat(blocks.evidence())
                .isCloseTo(12 * Math.log(28.0 / 12) - 0.75 * 8 * Math.log(2) - Math.log(13), within(1e-5));
    }

    @Test
    void aGivenPartFallsIntoItsConnectedPiecesAndANodeInNoneIsAlone() {
        double[][] path = Networks.weighted(7, (a, b) -> a - b == 1 ? 1 : 0);

        Blocks blocks = given(path, 0, 0, 1, 0, 0, Partition.NONE, Partition.NONE);

        assertThat(Networks.parts(blocks.partition())).containsExactly(0, 0, 1, 2, 2, 3, 4);
    }

    private Blocks of(double[][] weights) {
        return Blocks.of(Networks.of(weights, 1, arena, workers), arena, workers);
    }

    private Blocks given(double[][] weights, int... parts) {
        IntArray labels = arena.ints(parts.length);
        for (int node = 0; node < parts.length; node++) {
            labels.set(node, parts[node]);
        }
        Partition partition = new Partition(labels, Arrays.stream(parts).max().orElseThrow() + 1);
        return Blocks.given(Networks.of(weights, 1, arena, workers), partition, arena, workers);
    }
}
