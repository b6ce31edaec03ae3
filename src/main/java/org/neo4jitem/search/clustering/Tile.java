package org.neo4jitem.search.clustering;

import java.util.function.IntPredicate;
import org.neo4jitem.memory.collect.Bits;

/** Consecutive nodes that one thread goes through in a {@link Schedule}. The first is a multiple of 64. */
public final class Tile {
    public static final int END = -1;
    private static final long[] NO_WORDS = {};

    private final int from;
    private final int to;
    private final Bits allAwake;
    /** During its round the tile has its own nodes' bits, so that what other threads wake counts only afterwards. */
    private long[] awake = NO_WORDS;

    Tile(int from, int to, Bits allAwake) {
        this.from = from;
        this.to = to;
        this.allAwake = allAwake;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    /** Puts the first node that is awake, from this one on, to sleep, and returns it or {@link #END}. */
    public int nextAwake(int node) {
        long rest = -1L << node;
        for (int word = (node - from) >>> 6; word < awake.length; word++, rest = -1) {
            long bit = Long.lowestOneBit(awake[word] & rest);
            if (bit != 0) {
                awake[word] ^= bit;
                return from + Long.SIZE * word + Long.numberOfTrailingZeros(bit);
            }
        }
        return END;
    }

    /** Wakes a node of any tile. */
    public void wake(int node) {
        if (Integer.compareUnsigned(node - from, to - from) < 0) {
            awake[(node - from) >>> 6] |= 1L << node;
        } else {
            allAwake.addAtomically(node);
        }
    }

    void wakeAll(IntPredicate due) {
        for (int node = from; node < to; node++) {
            if (due.test(node)) {
                allAwake.add(node);
            }
        }
    }

    /** Returns whether any node is awake. */
    boolean takeAwake() {
        long[] words = new long[((to - from - 1) >>> 6) + 1];
        long any = 0;
        for (int word = 0; word < words.length; word++) {
            words[word] = allAwake.takeWord((from >>> 6) + word);
            any |= words[word];
        }
        awake = any == 0 ? NO_WORDS : words;
        return any != 0;
    }

    void returnAwake() {
        for (int word = 0; word < awake.length; word++) {
            allAwake.addWordAtomically((from >>> 6) + word, awake[word]);
        }
        awake = NO_WORDS;
    }
}
