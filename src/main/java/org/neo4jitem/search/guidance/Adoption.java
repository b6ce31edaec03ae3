package org.neo4jitem.search.guidance;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.graph.Walk;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * Says which community of a cover is each group's, from the members alone, so that a stored result needs no record of
 * it. As many groups as can get a community of their own with all their known members. The others get one with most of
 * them, if one is left. The communities that only a group can have are given out first. Of several, a group prefers the
 * one that is smallest for its known members' edges into it.
 */
final class Adoption {
    static final int NONE = -1;

    private final IntLists memberships;
    private final IntLists members;
    private final IntLists known;
    private final IntLists choices;
    private final int least;
    private final long memberCount;
    private final IntArray communities;
    private final IntArray groups;

    /** For each community the group that would take it, in the search for a free one that last reached it. */
    private final IntArray takers;

    private final IntArray reachedBy;
    private final IntVector queue;

    Adoption(Graph graph, IntLists all, int communityLimit, Guidance guidance, Arena arena, Workers workers) {
        least = guidance.limits().least();
        communities = arena.unclearedInts(guidance.groupCount()).fill(NONE);
        groups = arena.unclearedInts(communityLimit).fill(NONE);
        try (Arena scratch = arena.child()) {
            memberships = guidance.limits().counted().only(all, scratch, workers);
            members = memberships.transpose(communityLimit, scratch, workers);
            memberCount = IntStream.range(0, all.count())
                    .filter(node -> memberships.size(node) > 0)
                    .count();
            known = guidance.known().transpose(guidance.groupCount(), scratch, workers);
            PerWorker<Slots> tallies = new PerWorker<>(workers, () -> new Slots(communityLimit, scratch));
            choices = ListBuilder.build(
                    known.count(),
                    scratch,
                    workers,
                    (worker, group, out) -> rank(graph, group, tallies.get(worker), out));
            takers = scratch.ints(communityLimit);
            reachedBy = scratch.unclearedInts(communityLimit);
            queue = new IntVector(scratch);
            // A chain never frees a community, so those of the first round stay taken.
            for (IntPredicate allowed :
                    List.<IntPredicate>of(irregular(graph, all, scratch, workers)::contains, any -> true)) {
                reachedBy.fill(NONE);
                for (int group = 0; group < known.count(); group++) {
                    workers.check();
                    takeWhole(group, allowed);
                }
            }
            IntStream.range(0, known.count()).forEach(this::takeAny);
        }
    }

    /** A group's community, or {@link #NONE}. */
    int communityOf(int group) {
        return communities.get(group);
    }

    /** A community's group, or {@link #NONE}. */
    int groupOf(int community) {
        return groups.get(community);
    }

    /** The communities that the search would not keep unless they were a group's: too small, repeated, or in pieces. */
    private Bits irregular(Graph graph, IntLists all, Arena arena, Workers workers) {
        Bits irregular = new Bits(members.count(), arena);
        IntLists nodes = all.transpose(members.count(), arena, workers);
        Walk walk = new Walk(graph, arena, workers);
        IntVector order = new IntVector(arena);
        IntStream.range(0, members.count())
                .filter(community -> members.size(community) > 0)
                .forEach(order::add);
        order.values().sort(0, order.size(), members::compare);
        for (int i = 0; i < order.size(); i++) {
            int community = order.get(i);
            walk.visit(nodes, community);
            if (members.size(community) < least
                    || walk.endOfPiece(0) < nodes.size(community)
                    || (i > 0 && members.compare(order.get(i - 1), community) == 0)
                    || (i + 1 < order.size() && members.compare(order.get(i + 1), community) == 0)) {
                irregular.add(community);
            }
        }
        return irregular;
    }

    /** Appends pairs of a community with most of the group's known members and the number it lacks, best first. */
    private void rank(Graph graph, int group, Slots tally, IntVector out) {
        for (long at = known.start(group); at < known.end(group); at++) {
            int node = known.get(at);
            for (long own = memberships.start(node); own < memberships.end(node); own++) {
                tally.countAt(tally.open(memberships.get(own)), 1);
            }
            for (long arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                for (long other = memberships.start(graph.neighbour(arc));
                        other < memberships.end(graph.neighbour(arc));
                        other++) {
                    tally.add(memberships.get(other), 1);
                }
            }
        }
        int[] slots = IntStream.range(0, tally.size())
                .filter(slot -> 4L * tally.count(slot) >= 3L * known.size(group) || isHalfAndSmall(tally, slot, group))
                .toArray();
        IntArrays.stableSort(slots, (a, b) -> {
            int byKnown = Integer.compare(tally.count(b), tally.count(a));
            int bySize = Double.compare(cost(tally, a), cost(tally, b));
            return byKnown != 0 ? byKnown : bySize != 0 ? bySize : members.compare(tally.key(a), tally.key(b));
        });
        for (int slot : slots) {
            out.add(tally.key(slot));
            out.add(known.size(group) - tally.count(slot));
        }
        tally.clear();
    }

    /** A bare majority counts only where that is twice what the community's size would give. */
    private boolean isHalfAndSmall(Slots tally, int slot, int group) {
        double share = (double) tally.count(slot) / known.size(group);
        return share > 0.5 && share > 2.0 * members.size(tally.key(slot)) / memberCount;
    }

    /** A community under the least size comes first, since it can only be there as a group's. */
    private double cost(Slots tally, int slot) {
        int size = members.size(tally.key(slot));
        return size < least ? 0 : size / (1 + tally.sum(slot));
    }

    /** Looks for the shortest chain of groups that can each make way for the one before. */
    private void takeWhole(int first, IntPredicate allowed) {
        queue.clear();
        if (communities.get(first) == NONE) {
            queue.add(first);
        }
        for (long next = 0; next < queue.size(); next++) {
            int group = queue.get(next);
            for (long at = choices.start(group); at < choices.end(group) && choices.get(at + 1) == 0; at += 2) {
                int community = choices.get(at);
                if (reachedBy.get(community) == first || !allowed.test(community)) {
                    continue;
                }
                reachedBy.set(community, first);
                takers.set(community, group);
                if (groups.get(community) == NONE) {
                    shift(community);
                    return;
                }
                queue.add(groups.get(community));
            }
        }
    }

    private void shift(int free) {
        for (int community = free; community != NONE; ) {
            int left = communities.get(takers.get(community));
            pair(takers.get(community), community);
            community = left;
        }
    }

    private void takeAny(int group) {
        for (long at = choices.start(group); at < choices.end(group) && communities.get(group) == NONE; at += 2) {
            if (groups.get(choices.get(at)) == NONE) {
                pair(group, choices.get(at));
            }
        }
    }

    private void pair(int group, int community) {
        communities.set(group, community);
        groups.set(community, group);
    }
}
