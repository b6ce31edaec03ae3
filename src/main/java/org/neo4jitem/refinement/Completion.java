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
 * The last step: a node also joins each community of two or more whose members are all its neighbours. The model alone
 * misses that for a hub, and for a small group beside a large one, because it divides a node's edges equally.
 */
final class Completion {
    private Completion() {}

    /** For each node its communities, ascending. Only the backbone's edges can make a node join. */
    static IntLists of(Mixture mixture, Graph backbone, Arena arena, Workers workers) {
        IntSets sets = mixture.sets();
        try (Arena scratch = arena.child()) {
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(mixture.communityLimit(), scratch));
            return ListBuilder.build(backbone.nodeCount(), arena, workers, (worker, node, out) -> {
                Slots neighbours = tallies.get(worker);
                neighbours.clear();
                backbone.prefetchAhead(node, sets);
                sets.tally(node, Double.POSITIVE_INFINITY, neighbours);
                for (long arc = backbone.firstArc(node), end = backbone.endArc(node); arc < end; arc++) {
                    sets.tally(backbone.neighbour(arc), 1, neighbours);
                }
                long start = out.size();
                for (int slot = 0; slot < neighbours.size(); slot++) {
                    if (neighbours.sum(slot) >= 2 && neighbours.sum(slot) >= mixture.size(neighbours.key(slot))) {
                        out.add(neighbours.key(slot));
                    }
                }
                out.values().sort(start, out.size());
            });
        }
    }
}
