package org.neo4jitem.search.moves.group;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.search.rules.Rules;

/**
 * Remembers which communities withstood one kind of move, so that it need not be tried on them again while they stay
 * as they are. Threads may use different communities at once.
 */
final class Verdicts {
    /** A verdict lapses when the size has changed by more than this share. */
    private static final double TOLERANCE = 0.25;

    /** It is <em>narrow</em> if the move would lose less than this for each member, in nats. */
    private static final double CLEAR_MARGIN = 1;

    /** For each community its size at the verdict, negated if that was narrow. */
    private final IntArray soundSizes;

    Verdicts(Arena arena) {
        soundSizes = arena.ints(0);
    }

    void ensureCommunities(int limit) {
        soundSizes.ensureLength(limit);
    }

    /** Whether a community has a member that is open, and no verdict that holds. */
    boolean isDue(int community, IntLists members, Rules rules) {
        int size = members.size(community);
        if (size == 0 || Math.abs(size - Math.abs(soundSizes.get(community))) <= TOLERANCE * size) {
            return false;
        }
        return !rules.keeps(community) || rules.hasOpenMember(members, community);
    }

    void foundSound(int community, int size, double margin) {
        soundSizes.set(community, margin < CLEAR_MARGIN * size ? -size : size);
    }

    /** For when nodes have moved or the objective has changed. */
    void forgetNarrow() {
        for (long community = 0; community < soundSizes.length(); community++) {
            soundSizes.set(community, Math.max(0, soundSizes.get(community)));
        }
    }
}
