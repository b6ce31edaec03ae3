package org.neo4jitem.search.model;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.neo4jitem.graph.EdgeList;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/** Small models with a fit to a cover that has most of the planted groups right. */
public final class SampleModel {
    public static final int NODES = 48;
    public static final int GROUPS = 8;

    private SampleModel() {}

    /** The groups come in pairs. Odd seeds have weights, and every third has a one-sided and a two-sided layer. */
    public static Model of(int seed, Arena arena, Workers workers) {
        SplittableRandom random = new SplittableRandom(seed);
        EdgeList edges = new EdgeList(arena);
        for (int node = 0; node < NODES; node++) {
            for (int other = 0; other < node; other++) {
                double chance = node % GROUPS == other % GROUPS ? 0.8 : node % 4 == other % 4 ? 0.4 : 0.03;
                if (other == node - 1 || random.nextDouble() < chance) {
                    edges.add(node, other, seed % 2 == 0 ? 1 : random.nextDouble(1, 4));
                }
            }
        }
        Graph graph = GraphBuilder.weighted(NODES, List.of(edges), arena, workers);
        IntLists cover = ListBuilder.build(
                NODES,
                arena,
                workers,
                (worker, node, out) -> IntStream.range(0, GROUPS)
                        .filter(group -> random.nextDouble() < (group == node % GROUPS ? 0.85 : 0.12))
                        .forEach(out::add));
        Model model = ModelFit.of(
                seed % 3 == 2 ? twoLayers(graph, arena, workers) : Layers.single(graph), cover, GROUPS, arena, workers);
        model.fitDistricts(workers);
        model.fitBackground(0.3);
        return model;
    }

    /** The edges between the lower half of the nodes and the upper half are the two-sided layer. */
    private static Layers twoLayers(Graph graph, Arena arena, Workers workers) {
        IntArray ports = arena.ints(2L * graph.edgeCount());
        for (long arc = 0; arc < ports.length(); arc++) {
            int side = 2 * graph.owner(arc) / NODES;
            ports.set(arc, side == 2 * graph.neighbour(arc) / NODES ? 0 : 2 + side);
        }
        return Layers.of(graph, new boolean[] {false, true}, ports, arena, workers);
    }
}
