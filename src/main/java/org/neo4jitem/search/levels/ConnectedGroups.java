package org.neo4jitem.search.levels;

import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Walk;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/**
 * Takes apart the given groups of communities whose members are not connected. The links between communities cannot
 * tell that: two communities that meet only in a node whose home is a third have no link.
 */
final class ConnectedGroups {
    private ConnectedGroups() {}

    /**
     * @param groups a community in none becomes a group by itself
     * @param pieces the groups as the links between the communities would take them apart
     */
    static Partition of(
            Partition groups, Partition pieces, IntLists members, Graph graph, Arena arena, Workers workers) {
        IntArray labels = arena.unclearedInts(members.count());
        try (Arena scratch = arena.child()) {
            IntLists unions =
                    Level.unions(doubtful(groups, pieces, scratch), members, graph.nodeCount(), scratch, workers);
            Bits broken = disconnected(unions, graph, scratch, workers);
            for (int community = 0; community < members.count(); community++) {
                int group = groups.of(community);
                boolean apart = group == Partition.NONE || broken.contains(group);
                labels.set(community, apart ? groups.count() + pieces.of(community) : group);
            }
        }
        return Partition.ofLabels(labels, groups.count() + pieces.count(), arena);
    }

    /** The groups of several pieces; the others are left empty. */
    private static Partition doubtful(Partition groups, Partition pieces, Arena arena) {
        int count = (int) groups.parts().length();
        IntArray somePiece = arena.ints(groups.count());
        for (int community = 0; community < count; community++) {
            if (groups.of(community) != Partition.NONE) {
                somePiece.set(groups.of(community), pieces.of(community));
            }
        }
        Bits several = new Bits(groups.count(), arena);
        for (int community = 0; community < count; community++) {
            int group = groups.of(community);
            if (group != Partition.NONE && somePiece.get(group) != pieces.of(community)) {
                several.add(group);
            }
        }
        IntArray parts = arena.unclearedInts(count);
        for (int community = 0; community < count; community++) {
            int group = groups.of(community);
            parts.set(community, group != Partition.NONE && several.contains(group) ? group : Partition.NONE);
        }
        return new Partition(parts, groups.count());
    }

    private static Bits disconnected(IntLists unions, Graph graph, Arena arena, Workers workers) {
        Bits broken = new Bits(unions.count(), arena);
        PerWorker<Walk> walks = new PerWorker<>(workers, () -> new Walk(graph, arena, workers));
        workers.forRanges(unions.count(), (worker, from, to) -> {
            Walk walk = walks.get(worker);
            for (int union = from; union < to; union++) {
                walk.visit(unions, union);
                if (walk.endOfPiece(0) < unions.size(union)) {
                    broken.addAtomically(union);
                }
            }
        });
        return broken;
    }
}
