package org.neo4jitem.search.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

class DistrictsTest {
    private static final int TEAM = 10;
    private static final int TEAMS = 24;
    private static final int DEPARTMENT = 4 * TEAM;

    private final Arena arena = new Arena(MemoryBudget.UNLIMITED);
    private final Workers workers = new Workers(1, Monitor.NONE);

    @AfterEach
    void close() {
        workers.close();
        arena.close();
    }

    @Test
    void theTeamsOfADepartmentShareADistrictThatDrawsTheBackground() {
        Model model = teams(0.1, 0.002);
        NodeTable nodes = model.nodes();
        for (int node = 0; node < nodes.count(); node++) {
            for (int other = 0; other < node; other++) {
                assertThat(nodes.district(node) == nodes.district(other))
                        .isEqualTo(node / DEPARTMENT == other / DEPARTMENT);
            }
        }
        assertThat(model.background().densityIn(nodes.district(0), 0))
                .isGreaterThan(10 * model.background().evenDensity(0));
    }

    @Test
    void teamsThatAreTiedAtRandomHaveNone() {
        Model model = teams(0.02, 0.02);
        assertThat(IntStream.range(0, TEAM * TEAMS).map(model.nodes()::district))
                .containsOnly(Partition.NONE);
        assertThat(model.background().densityIn(Partition.NONE, 0))
                .isEqualTo(model.background().evenDensity(0));
    }

    private Model teams(double inDepartment, double elsewhere) {
        SplittableRandom random = new SplittableRandom(1);
        EdgeList edges = new EdgeList(arena);
        for (int node = 0; node < TEAM * TEAMS; node++) {
            for (int other = 0; other < node; other++) {
                double chance = node / TEAM == other / TEAM
                        ? 0.8
                        : node / DEPARTMENT == other / DEPARTMENT ? inDepartment : elsewhere;
                if (random.nextDouble() < chance) {
                    edges.add(node, other);
                }
            }
        }
        Graph graph = GraphBuilder.unweighted(TEAM * TEAMS, List.of(edges), arena, workers);
        IntLists cover = ListBuilder.build(TEAM * TEAMS, arena, workers, (worker, node, out) -> out.add(node / TEAM));
        Model model = ModelFit.of(Layers.single(graph), cover, TEAMS, arena, workers);
        model.fitDistricts(workers);
        model.fitBackground(0.01);
        ModelFit.step(model, arena, workers);
        model.fitBackground(0.01);
        return model;
    }
}
