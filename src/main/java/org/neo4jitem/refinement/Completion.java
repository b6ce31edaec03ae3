package org.neo4jitem.refinement;

import org.neo4jitem.collect.IntLists;
import org.neo4jitem.collect.IntSets;
import org.neo4jitem.collect.ListBuilder;
import org.neo4jitem.collect.Slots;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The last step: a node also joins each community of two or more whose members are all its neighbours, and leaves one
 * in which it has no neighbour. The model alone misses the first for a hub, and for a small group beside a large one,
 * because it divides a node's edges equally.
 */
final class Completion {
    private Completion() {}

    /** For each node its communities, ascending. Only the {@code strong} edges can make it join. */
    static IntLists of(Mixture mixture, Graph strong, Arena arena, Workers workers) {
        Graph graph = mixture.graph();
        IntSets sets = mixture.sets();
        try (Arena scratch = arena.child()) {
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(mixture.communityLimit(), scratch));
            return ListBuilder.build(graph.nodeCount(), arena, workers, (worker, node, out) -> {
                graph.prefetchAhead(node, sets);
                Slots neighbours = tallies.get(worker);
                neighbours.clear();
                count(strong, sets, node, 1, neighbours);
                if (strong != graph) {
                    count(graph, sets, node, 0, neighbours);
                }
                long start = out.size();
                for (int slot = 0; slot < neighbours.size(); slot++) {
                    int community = neighbours.key(slot);
                    if (neighbours.sum(slot) >= Math.max(2, mixture.size(community))
                            || sets.contains(node, community)) {
                        out.add(community);
                    }
                }
                out.values().sort(start, out.size());
            });
        }
    }

    private static void count(Graph graph, IntSets sets, int node, int amount, Slots neighbours) {
        for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int other = graph.neighbour(arc);
            for (long at = sets.start(other), last = sets.end(other); at < last; at++) {
                neighbours.add(sets.get(at), amount);
            }
        }
    }
}
