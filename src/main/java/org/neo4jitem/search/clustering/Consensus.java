package org.neo4jitem.search.clustering;

import java.util.List;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.Workers;

/**
 * Clusters that depend less on chance than one run of {@link Louvain}. Several runs, at up to twice the resolution, are
 * made first, and the sets of nodes that none of them parts are clustered in place of the nodes.
 */
public final class Consensus {
    private Consensus() {}

    /** {@code links} are those of a {@link Network}. A node without any is in no cluster. */
    public static Partition of(IntLists links, double resolution, int runs, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            Network network = Network.of(links, resolution, scratch, workers);
            Partition sets = Louvain.cluster(network, scratch, workers);
            if (runs == 1) {
                return sets.copy(arena);
            }
            for (int run = 1; run < runs; run++) {
                Network finer = Network.of(links, resolution * (runs + run) / runs, scratch, workers);
                sets = intersection(sets, Louvain.cluster(finer, scratch, workers), scratch, workers);
            }
            Partition top = Louvain.cluster(network.merged(sets, scratch, workers), scratch, workers);
            int count = top.count();
            for (int set = 0; set < sets.count(); set++) {
                if (top.of(set) == Partition.NONE) {
                    top.parts().set(set, count++);
                }
            }
            return Partition.chained(List.of(sets, new Partition(top.parts(), count)), arena, workers);
        }
    }

    private static Partition intersection(Partition first, Partition second, Arena arena, Workers workers) {
        IntLists members = first.members(arena, workers);
        IntArray labels = first.copy(arena).parts();
        Slots seen = new Slots(second.count(), arena);
        int count = 0;
        for (int part = 0; part < first.count(); part++) {
            for (long at = members.start(part); at < members.end(part); at++) {
                labels.set(members.get(at), count + seen.open(second.of(members.get(at))));
            }
            count += seen.size();
            seen.clear();
        }
        return Partition.ofLabels(labels, count, arena);
    }
}
