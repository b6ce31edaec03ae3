package org.neo4jitem.search.levels;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.Partition;

/**
 * The unions of groups of communities, numbered by falling size. Groups with the same members are one.
 *
 * @param parents for each community of the level below its union
 * @param members for each union its nodes, members or not, in any order
 */
record Level(Partition parents, IntLists members) {
    static Level of(Partition groups, IntLists below, int nodeCount, Members counted, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists unions = unions(groups, below, nodeCount, scratch, workers);
            LongArray hashes = hashes(unions, counted, scratch, workers);
            IntArray sizes = counted.counts(unions, scratch, workers);
            IntArray order = scratch.unclearedInts(groups.count());
            for (int group = 0; group < groups.count(); group++) {
                order.set(group, group);
            }
            order.sort(0, order.length(), (a, b) -> {
                int bySize = Integer.compare(sizes.get(b), sizes.get(a));
                return bySize != 0 ? bySize : Long.compare(hashes.get(a), hashes.get(b));
            });
            IntArray numbers = scratch.unclearedInts(groups.count());
            IntVector distinct = new IntVector(scratch);
            for (int i = 0; i < groups.count(); i++) {
                if (i == 0 || hashes.get(order.get(i)) != hashes.get(order.get(i - 1))) {
                    distinct.add(order.get(i));
                }
                numbers.set(order.get(i), distinct.intSize() - 1);
            }
            IntArray parents = arena.unclearedInts(below.count());
            for (int community = 0; community < below.count(); community++) {
                parents.set(community, numbers.get(groups.of(community)));
            }
            IntLists members = ListBuilder.build(
                    distinct.intSize(),
                    arena,
                    workers,
                    (worker, union, out) -> out.addAll(unions, distinct.get(union)));
            return new Level(new Partition(parents, distinct.intSize()), members);
        }
    }

    static IntLists unions(Partition groups, IntLists below, int nodeCount, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists children = groups.members(scratch, workers);
            PerWorker<Bits> seen = new PerWorker<>(workers, () -> new Bits(nodeCount, scratch));
            return ListBuilder.build(groups.count(), arena, workers, (worker, group, out) -> {
                Bits nodes = seen.get(worker);
                long start = out.size();
                for (long child = children.start(group), last = children.end(group); child < last; child++) {
                    appendUnseen(below, children.get(child), nodes, out);
                }
                for (long at = start; at < out.size(); at++) {
                    nodes.remove(out.get(at));
                }
            });
        }
    }

    private static void appendUnseen(IntLists lists, int list, Bits seen, IntVector out) {
        for (long at = lists.start(list), end = lists.end(list); at < end; at++) {
            if (!seen.contains(lists.get(at))) {
                seen.add(lists.get(at));
                out.add(lists.get(at));
            }
        }
    }

    private static LongArray hashes(IntLists lists, Members counted, Arena arena, Workers workers) {
        LongArray hashes = arena.longs(lists.count());
        workers.forRanges(lists.count(), (worker, from, to) -> {
            for (int list = from; list < to; list++) {
                for (long at = lists.start(list), end = lists.end(list); at < end; at++) {
                    hashes.add(list, counted.contains(lists.get(at)) ? HashCommon.murmurHash3(lists.get(at) + 1L) : 0);
                }
            }
        });
        return hashes;
    }
}
