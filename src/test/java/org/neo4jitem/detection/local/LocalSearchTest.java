package org.neo4jitem.detection.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.GraphInMemory;

class LocalSearchTest {
    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(1, Monitor.NONE);
    private final EdgeList edges = new EdgeList(arena);

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @Test
    void findsAGroupAmongManyWithoutItsPassersByOrReadingTheRest() {
        Random random = new Random(1);
        for (int first = 0; first < 6000; first += 12) {
            clique(first, first + 12);
        }
        IntStream.range(0, 6000).forEach(node -> edges.add(node, (node + 12 + random.nextInt(5000)) % 6000, 1));
        GraphInMemory graph = graph(6000);

        assertThat(graph.communitiesOf(0, 100, arena, workers)).containsExactly(range(0, 12));
        assertThat(graph.nodesRead()).isEqualTo(100);
    }

    @Test
    void aHubBesideTheSourceIsNotExpandedAndIsNoMember() {
        clique(0, 8);
        IntStream.range(9, 20_000).forEach(leaf -> edges.add(8, leaf, 1));
        edges.add(0, 8, 1);
        GraphInMemory graph = graph(20_000);

        assertThat(graph.communitiesOf(0, 100, arena, workers)).containsExactly(range(0, 8));
        assertThat(graph.linksRead()).isEqualTo(8 * 7 + 1);
    }

    @Test
    void aSourceThatIsAHubIsReadInPart() {
        IntStream.range(1, 20_000).forEach(leaf -> edges.add(0, leaf, 1));
        GraphInMemory graph = graph(20_000);

        assertThat(graph.communitiesOf(0, 100, arena, workers)).containsExactly(range(0, 100));
        assertThat(graph.linksRead()).isEqualTo(100 + 99);
    }

    private void clique(int from, int to) {
        for (int node = from; node < to; node++) {
            for (int other = node + 1; other < to; other++) {
                edges.add(node, other, 1);
            }
        }
    }

    private GraphInMemory graph(int nodeCount) {
        return new GraphInMemory(GraphBuilder.unweighted(nodeCount, List.of(edges), arena, workers));
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }
}
