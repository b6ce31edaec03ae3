package org.neo4jitem.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;

/** Numbers distinct texts from 0, in the order in which they come: 16 to 32 off-heap bytes each, besides the text. */
@Internal
public final class TextIndex implements AutoCloseable {
    public static final int ABSENT = -1;

    private static final int FIRST_SLOTS = 64;

    private final Texts texts;
    private final Arena arena;

    /** Open addressing. A slot holds a text's hash in its high half, and its number plus 1 in the low. */
    private LongArray slots;

    /** Adds to a list that is empty so far, and that outlasts this index. */
    public TextIndex(Texts texts, Arena arena) {
        this.texts = texts;
        this.arena = arena;
        this.slots = arena.longs(FIRST_SLOTS);
    }

    public int find(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return (int) slots.get(slotOf(bytes, hashOf(bytes))) - 1;
    }

    /** The text's number, which is the next one if it is new. */
    public int number(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int hash = hashOf(bytes);
        long slot = slotOf(bytes, hash);
        if (slots.get(slot) != 0) {
            return (int) slots.get(slot) - 1;
        }
        int number = texts.add(bytes);
        slots.set(slot, (long) hash << Integer.SIZE | (number + 1L));
        if (2L * texts.size() > slots.length()) {
            grow();
        }
        return number;
    }

    @Override
    public void close() {
        slots.close();
    }

    private long slotOf(byte[] bytes, int hash) {
        long mask = slots.length() - 1;
        for (long slot = hash & mask; ; slot = (slot + 1) & mask) {
            long held = slots.get(slot);
            if (held == 0 || ((int) (held >> Integer.SIZE) == hash && texts.holdsAt((int) held - 1, bytes))) {
                return slot;
            }
        }
    }

    private void grow() {
        try (LongArray old = slots) {
            slots = arena.longs(2 * old.length());
            long mask = slots.length() - 1;
            for (long from = 0; from < old.length(); from++) {
                long held = old.get(from);
                if (held != 0) {
                    long slot = (held >> Integer.SIZE) & mask;
                    while (slots.get(slot) != 0) {
                        slot = (slot + 1) & mask;
                    }
                    slots.set(slot, held);
                }
            }
        }
    }

    private static int hashOf(byte[] bytes) {
        long hash = 0;
        for (byte next : bytes) {
            hash = HashCommon.mix(hash + next + 1);
        }
        return (int) hash;
    }
}
