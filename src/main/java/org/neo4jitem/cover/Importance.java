package org.neo4jitem.cover;

import org.neo4jitem.graph.Documents;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.DoubleArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * The paper's {@code p(v|C)} for the members of a cover: the odds that a document which holds the node belongs to the
 * community, normalised to a sum of 1 in each community. A member counts as held by one such document at least.
 */
public final class Importance {
    private Importance() {}

    /** One value for each membership of the cover. */
    public static DoubleArray of(
            Cover cover, Documents documents, IntArray edgeCommunities, Arena arena, Workers workers) {
        try (LongArray inside = arena.longs(cover.membershipCount());
                LongArray all = arena.longs(cover.nodeCount())) {
            workers.forRanges(documents.graph().edgeCount(), (worker, from, to) -> {
                for (int edge = from; edge < to; edge++) {
                    int community = edgeCommunities.get(edge);
                    for (int i = 0; community >= 0 && i < documents.size(edge); i++) {
                        long membership = cover.membershipOf(documents.term(edge, i), community);
                        if (membership >= 0) {
                            inside.addAtomically(membership, 1);
                        }
                        all.addAtomically(documents.term(edge, i), 1);
                    }
                }
            });
            DoubleArray importances = arena.doubles(cover.membershipCount());
            workers.forRanges(cover.communityCount(), (worker, from, to) -> {
                for (int community = from; community < to; community++) {
                    normalise(cover, community, inside, all, importances);
                }
            });
            return importances;
        }
    }

    private static void normalise(Cover cover, int community, LongArray inside, LongArray all, DoubleArray out) {
        double sum = 0;
        for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
            long own = inside.get(cover.membership(member));
            double odds = (double) Math.max(1, own) / (double) (all.get(cover.node(member)) - own + 1);
            out.set(cover.membership(member), odds);
            sum += odds;
        }
        for (long member = cover.firstMember(community); member < cover.endMember(community); member++) {
            out.set(cover.membership(member), out.get(cover.membership(member)) / sum);
        }
    }
}
