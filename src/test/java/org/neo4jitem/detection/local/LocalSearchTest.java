package org.neo4jitem.detection.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    /** Two neighbours of a small clique often know each other, and so have two links into it. */
    @Test
    void passersByDoNotHoldEachOtherInASmallGroup() {
        for (int first = 0; first < 400; first += 8) {
            clique(first, first + 8);
        }
        IntStream.range(0, 400).forEach(node -> edges.add(node, (node + 8 + node * node % 380) % 400, 1));
        GraphInMemory graph = graph(400);

        assertThat(IntStream.range(0, 400)
                        .filter(node ->
                                graph.communitiesOf(node, 60, arena, workers).get(0).length != 8))
                .hasSizeLessThan(40);
        assertThat(graph.communitiesOf(0, 60, arena, workers)).containsExactly(range(0, 8));
    }

    @Test
    void aHubBesideTheSourceIsOnlySampledAndIsNoMember() {
        clique(0, 8);
        IntStream.range(9, 20_000).forEach(leaf -> edges.add(8, leaf, 1));
        edges.add(0, 8, 1);
        GraphInMemory graph = graph(20_000);

        assertThat(graph.communitiesOf(0, 100, arena, workers)).containsExactly(range(0, 8));
        assertThat(graph.linksRead()).isLessThan(8 * 7 + 1 + 2 * 100);
    }

    @Test
    void aSourceThatIsAHubIsReadInPart() {
        IntStream.range(1, 20_000).forEach(leaf -> edges.add(0, leaf, 1));
        GraphInMemory graph = graph(20_000);

        assertThat(graph.communitiesOf(0, 100, arena, workers)).containsExactly(range(0, 100));
        assertThat(graph.linksRead()).isEqualTo(100 + 99);
    }

    @Test
    void aLeafOfAHubIsWithTheHubAndItsOtherLeaves() {
        IntStream.range(1, 20_000).forEach(leaf -> edges.add(0, leaf, 1));

        assertThat(graph(20_000).communitiesOf(19_999, 100, arena, workers))
                .singleElement()
                .satisfies(members -> assertThat(members).hasSize(100).contains(0, 19_999));
    }

    /**
     * Each taste has some items, and each buyer has a few of its own taste and perhaps another. Where buyers differ,
     * the community may be only those who bought the same.
     */
    @ParameterizedTest
    @CsvSource({"3,3,0,699", "1,1,0,699", "6,3,0.2,100", "6,3,0,100"})
    void aBuyerOfPopularItemsIsWithThemAndTheirOtherBuyers(int itemsEach, int bought, double stray, int least) {
        Random random = new Random(1);
        int items = 4 * itemsEach;
        for (int buyer = items; buyer < 4000; buyer++) {
            for (int item : random.ints(0, itemsEach).distinct().limit(bought).toArray()) {
                edges.add(buyer, 4 * item + buyer % 4, 1);
            }
            edges.add(buyer, random.nextInt(items), buyer < 3996 && random.nextDouble() < stray ? 1 : 0);
        }
        GraphInMemory graph = graph(4000);

        for (int buyer = 3996; buyer < 4000; buyer++) {
            int taste = buyer % 4;
            int[] members = graph.communitiesOf(buyer, 700, arena, workers).get(0);
            assertThat(members).contains(buyer).hasSizeGreaterThan(least);
            assertThat(IntStream.of(members).filter(node -> node < items)).isNotEmpty();
            assertThat(IntStream.of(members).filter(node -> node % 4 != taste)).hasSizeLessThan(members.length / 10);
        }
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
