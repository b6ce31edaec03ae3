package org.neo4jitem.search.finish;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Objective;
import org.neo4jitem.search.rules.Rules;

/**
 * Merges communities that have nearly the same members. They come from types that show the same group, and from the
 * {@link Completion} of two parts of one near-clique.
 */
final class NearCopies {
    /** Of the members of either, this share is in both. */
    private static final double SAME = 0.8;

    private NearCopies() {}

    /** Each goes into the first that it is a near copy of, if that is none itself, and is left without members. */
    static IntLists merge(IntLists members, int nodeCount, Rules rules, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            IntLists ofNodes = members.transpose(nodeCount, scratch, workers);
            IntArray firsts = scratch.unclearedInts(members.count());
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(members.count(), scratch));
            workers.forRanges(members.count(), (worker, from, to) -> {
                for (int community = from; community < to; community++) {
                    boolean due = community >= rules.fixedCount() && rules.hasOpenMember(members, community);
                    firsts.set(
                            community,
                            due ? firstLike(community, members, ofNodes, rules, tallies.get(worker)) : community);
                }
            });
            IntLists merged = Grouping.group(members.count(), members.count(), scratch, workers, (from, to, groups) -> {
                for (int community = from; community < to; community++) {
                    int first = firsts.get(community);
                    groups.add(firsts.get(first) == first ? first : community, community);
                }
            });
            return ListBuilder.build(members.count(), arena, workers, (worker, community, out) -> {
                long start = out.size();
                for (long at = merged.start(community); at < merged.end(community); at++) {
                    out.addAll(members, merged.get(at));
                }
                out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
            });
        }
    }

    /** Of a hub's communities only the first few are read, which can only hide a copy. */
    private static int firstLike(int community, IntLists members, IntLists ofNodes, Rules rules, Slots shared) {
        for (long at = members.start(community), end = members.end(community); at < end; at++) {
            long first = ofNodes.start(members.get(at));
            for (long own = first; ofNodes.get(own) < community && own < first + Objective.MAX_MEMBERSHIPS; own++) {
                shared.add(ofNodes.get(own), 1);
            }
        }
        int like = community;
        for (int slot = 0; slot < shared.size(); slot++) {
            double either = (double) members.size(community) + members.size(shared.key(slot)) - shared.sum(slot);
            boolean fits = shared.key(slot) >= rules.fixedCount() && rules.allowsSize(shared.key(slot), (long) either);
            like = fits && shared.sum(slot) >= SAME * either ? Math.min(like, shared.key(slot)) : like;
        }
        shared.clear();
        return like;
    }
}
