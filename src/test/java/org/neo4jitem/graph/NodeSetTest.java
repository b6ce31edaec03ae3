package org.neo4jitem.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;

class NodeSetTest {
    private static final int NODES = 300;

    /** Node 0 is a hub, which a small set searches and a large one scans. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 40, NODES - 1})
    void eachEdgeAmongTheMembersIsFoundOnce(int others) {
        SplittableRandom random = new SplittableRandom(others);
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            EdgeList edges = new EdgeList(arena);
            IntStream.range(0, 20 * NODES).forEach(i -> edges.add(i < NODES ? 0 : random.nextInt(NODES), i % NODES));
            Graph graph = GraphBuilder.unweighted(NODES, List.of(edges), arena, workers);
            List<Integer> members = new ArrayList<>(
                    random.ints(1, NODES).distinct().limit(others).boxed().toList());
            members.add(others / 2, 0);
            NodeSet set = new NodeSet(graph, arena);
            members.forEach(set::add);

            List<Integer> found = new ArrayList<>();
            for (int member : members) {
                IntStream.range(0, set.findArcsOnce(member)).forEach(i -> found.add(graph.edge(set.arc(i))));
            }

            assertThat(found.stream().sorted())
                    .isNotEmpty()
                    .isEqualTo(IntStream.range(0, graph.edgeCount())
                            .filter(edge ->
                                    members.contains(graph.source(edge)) && members.contains(graph.target(edge)))
                            .boxed()
                            .toList());
        }
    }
}
