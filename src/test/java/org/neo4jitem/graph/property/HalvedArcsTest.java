package org.neo4jitem.graph.property;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.graph.Bipartite;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.testing.Options;

class HalvedArcsTest {
    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(2, Monitor.NONE);

    private record Arc(int half, int other) {}

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    /** Type 0 is undirected, type 1 is directed and stays on the sending halves, and types 2 and 3 are apart. */
    @Test
    void eachArcHasThePreferredOfItsOwnLinks() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            PropertyGraphBuilder builder =
                    new PropertyGraphBuilder(Options.of("directed", List.of("1", "2", "3")), arena, workers);
            LinkList list = builder.newLinks();
            Map<Arc, Integer> expected = new HashMap<>();
            for (int i = 0; i < 4 + 2 * seed; i++) {
                int from = random.nextInt(10);
                int to = (from + 1 + random.nextInt(9)) % 10;
                int type = i % 4;
                list.add(from, to, String.valueOf(type), 1);
                expected.merge(new Arc(2 * from, 2 * to + type / 2), type, Math::max);
                expected.merge(new Arc(2 * to + type / 2, 2 * from), type, Math::max);
            }
            Set<Integer> linked = expected.keySet().stream().map(Arc::half).collect(Collectors.toSet());
            linked.stream()
                    .filter(half -> linked.contains(half ^ 1))
                    .forEach(half -> expected.put(new Arc(half, half ^ 1), 4));

            HalvedArcs halves =
                    new HalvedArcs(builder.build(10, false), new boolean[] {false, false, true, true}, arena, workers);

            assertThat(highestTypes(halves)).isEqualTo(expected);
            assertThat(halves.graph().edgeCount()).isEqualTo(expected.size() / 2);
            assertThat(halves.types()).hasSize(expected.containsValue(4) ? 5 : 4);
        }
    }

    @Test
    void theHalvesOfOneTypeAreBipartiteThoughTheNodesAreNot() {
        PropertyGraph ring = directed(0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 5, 6);

        assertThat(Bipartite.holds(ring.graph(), arena, workers)).isFalse();
        assertThat(Bipartite.holds(new HalvedArcs(ring, new boolean[] {true}, arena, workers).graph(), arena, workers))
                .isTrue();
        assertThat(Bipartite.holds(directed(0, 1, 2, 3, 3, 4, 4, 2).graph(), arena, workers))
                .as("a triangle in a later component")
                .isFalse();
    }

    @Test
    void aTieTakesANodeThatSendsAndReceives() {
        assertThat(HalvedArcs.anyTie(directed(0, 1, 2, 1, 2, 3))).isFalse();
        assertThat(HalvedArcs.anyTie(directed(0, 1, 2, 1, 3, 2))).isTrue();
    }

    private PropertyGraph directed(int... ends) {
        PropertyGraphBuilder builder = new PropertyGraphBuilder(Options.of("directed", true), arena, workers);
        LinkList list = builder.newLinks();
        for (int at = 0; at < ends.length; at += 2) {
            list.add(ends[at], ends[at + 1], "PAYS", 1);
        }
        return builder.build(IntStream.of(ends).max().orElseThrow() + 1, false);
    }

    private static Map<Arc, Integer> highestTypes(HalvedArcs halves) {
        Graph graph = halves.graph();
        Map<Arc, Integer> types = new HashMap<>();
        for (int half = 0; half < graph.nodeCount(); half++) {
            for (long arc = graph.firstArc(half); arc < graph.endArc(half); arc++) {
                assertThat(graph.arcBetween(half, graph.neighbour(arc))).isEqualTo(arc);
                int link = halves.link(half, arc, (type, rival, node, other) -> type > rival);
                types.put(new Arc(half, graph.neighbour(arc)), halves.type(link));
            }
        }
        return types;
    }
}
