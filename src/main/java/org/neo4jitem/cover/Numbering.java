package org.neo4jitem.cover;

import java.util.function.IntPredicate;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.parallel.Workers;

/**
 * The final numbers of the communities: from 0, largest first, then by their members. Small communities and repeated
 * ones get none.
 *
 * @param memberships for each node its communities, ascending
 */
public record Numbering(IntLists memberships, int communityCount) {

    /**
     * Also sets {@code numbers}, which has a place for each old number, to the new one or -1. Communities that differ
     * only in nodes that are not {@code counted} become one.
     */
    public static Numbering of(
            IntLists memberships, IntArray numbers, int minSize, Members counted, Arena arena, Workers workers) {
        return of(memberships, numbers, minSize, any -> false, counted, arena, workers);
    }

    /** The same where a {@code fixed} community gets a number of its own, however small it is or like another. */
    public static Numbering of(
            IntLists memberships,
            IntArray numbers,
            int minSize,
            IntPredicate fixed,
            Members counted,
            Arena arena,
            Workers workers) {
        int numberLimit = (int) numbers.length();
        try (Arena scratch = arena.child()) {
            IntLists members = counted.only(memberships, scratch, workers).transpose(numberLimit, scratch, workers);
            IntVector order = new IntVector(scratch);
            for (int community = 0; community < numberLimit; community++) {
                if (members.size(community) >= (fixed.test(community) ? 1 : Math.max(1, minSize))) {
                    order.add(community);
                }
            }
            order.values().sort(0, order.size(), (a, b) -> {
                int bySize = Integer.compare(members.size(b), members.size(a));
                int byMembers = bySize != 0 ? bySize : members.compare(a, b);
                return byMembers != 0 ? byMembers : Boolean.compare(fixed.test(b), fixed.test(a));
            });
            numbers.fill(-1);
            int count = 0;
            for (int i = 0; i < order.size(); i++) {
                if (i == 0 || fixed.test(order.get(i)) || members.compare(order.get(i - 1), order.get(i)) != 0) {
                    numbers.set(order.get(i), count++);
                } else if (!counted.areAll()) {
                    numbers.set(order.get(i), count - 1);
                }
            }
            return new Numbering(renumber(memberships, numbers, arena, workers), count);
        }
    }

    private static IntLists renumber(IntLists memberships, IntArray numbers, Arena arena, Workers workers) {
        return ListBuilder.build(memberships.count(), arena, workers, (worker, node, out) -> {
            long start = out.size();
            for (long at = memberships.start(node), end = memberships.end(node); at < end; at++) {
                if (numbers.get(memberships.get(at)) >= 0) {
                    out.add(numbers.get(memberships.get(at)));
                }
            }
            out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
        });
    }
}
