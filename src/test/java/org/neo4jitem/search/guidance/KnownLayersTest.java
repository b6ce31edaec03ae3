package org.neo4jitem.search.guidance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.rules.SizeLimits;

/** People stand in a square of blocks. One layer links those of a row, and the other those of a column. */
class KnownLayersTest {
    private static final int SIDE = 4;
    private static final int NODES = 30 * SIDE * SIDE;
    private static final IntUnaryOperator ROW = node -> node % SIDE;
    private static final IntUnaryOperator COLUMN = node -> node / SIDE % SIDE;

    @Test
    void theLayerThatLeadsToTheKnownGroupsCountsAndTheOtherHardlyDoes() {
        double[] byRows = importances(ROW);
        double[] byColumns = importances(COLUMN);

        assertThat(byRows[0]).isEqualTo(1);
        assertThat(byRows[1]).isLessThan(0.2);
        assertThat(byColumns[0]).isLessThan(0.2);
        assertThat(byColumns[1]).isEqualTo(1);
    }

    @Test
    void groupsThatNoLayerLeadsToChangeNothing() {
        assertThat(importances(node -> node / (SIDE * SIDE) % SIDE)).containsExactly(1, 1);
    }

    private static double[] importances(IntUnaryOperator group) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE)) {
            Layers layers = layers(arena, workers);
            IntLists known =
                    ListBuilder.build(NODES, arena, workers, (worker, node, out) -> out.add(group.applyAsInt(node)));
            SizeLimits limits = new SizeLimits(Members.of(PropertyGraph.of(layers.graph())), 3, NODES);
            Layers informed = KnownLayers.inform(
                    layers, new Guidance(known, SIDE, OptionalInt.empty(), false, limits), arena, workers);
            return IntStream.range(0, 2).mapToDouble(informed::importance).toArray();
        }
    }

    private static Layers layers(Arena arena, Workers workers) {
        SplittableRandom random = new SplittableRandom(1);
        EdgeList edges = new EdgeList(arena);
        for (int node = 0; node < NODES; node++) {
            for (int other = 0; other < node; other++) {
                if (agree(ROW, node, other) != agree(COLUMN, node, other) && random.nextInt(10) == 0) {
                    edges.add(node, other);
                }
            }
        }
        Graph graph = GraphBuilder.unweighted(NODES, List.of(edges), arena, workers);
        IntArray ports = arena.ints(2L * graph.edgeCount());
        for (long arc = 0; arc < ports.length(); arc++) {
            ports.set(arc, agree(ROW, graph.owner(arc), graph.neighbour(arc)) ? 0 : 2);
        }
        return Layers.of(graph, new boolean[2], ports, arena, workers);
    }

    private static boolean agree(IntUnaryOperator place, int node, int other) {
        return place.applyAsInt(node) == place.applyAsInt(other);
    }
}
