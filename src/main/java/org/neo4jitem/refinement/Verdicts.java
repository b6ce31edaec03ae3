package org.neo4jitem.refinement;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;

/**
 * Remembers which communities were found sound, so that they need not be judged again. Threads may use different
 * communities at once.
 */
final class Verdicts {
    /** A verdict lapses when the size has changed by more than this share. */
    private static final double TOLERANCE = 0.25;
    /** It is <em>narrow</em> if the community's end would lose less than this for each member, in nats. */
    private static final double CLEAR_MARGIN = 1;

    /** For each community its size at the verdict, negated if that was narrow. */
    private final IntArray soundSizes;

    Verdicts(Arena arena) {
        soundSizes = arena.ints(0);
    }

    void ensureCommunities(int limit) {
        soundSizes.ensureLength(limit);
    }

    /** Also true of a community that has ended. */
    boolean holds(int community, int size) {
        return size == 0 || Math.abs(size - Math.abs(soundSizes.get(community))) <= TOLERANCE * size;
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
