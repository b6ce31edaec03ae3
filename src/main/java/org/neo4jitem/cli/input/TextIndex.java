package org.neo4jitem.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.HashCommon;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;

/** Numbers distinct texts from 0, in the order in which they come: 32 to 64 off-heap bytes each, besides the text. */
public final class TextIndex implements AutoCloseable {
    public static final int ABSENT = -1;

    private static final int FIRST_SLOTS = 64;

    private final Texts texts;
    private final Arena arena;

    /** Open addressing. A slot holds a text's {@linkplain #keyOf key}, and then its number plus 1. */
    private LongArray slots;

    /** Adds to a list that is empty so far, and that outlasts this index. */
    public TextIndex(Texts texts, Arena arena) {
        this.texts = texts;
        this.arena = arena;
        this.slots = arena.longs(2 * FIRST_SLOTS);
    }

    public int find(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return numberAt(slotOf(bytes, keyOf(bytes)));
    }

    /** The text's number, which is the next one if it is new. */
    public int number(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        long key = keyOf(bytes);
        long slot = slotOf(bytes, key);
        if (numberAt(slot) != ABSENT) {
            return numberAt(slot);
        }
        int number = texts.add(bytes);
        put(slot, key, number);
        if (4L * texts.size() > slots.length()) {
            grow();
        }
        return number;
    }

    @Override
    public void close() {
        slots.close();
    }

    private long slotOf(byte[] bytes, long key) {
        long slot = firstSlot(key);
        while (numberAt(slot) != ABSENT
                && !(slots.get(slot) == key && (key >= 0 || texts.holdsAt(numberAt(slot), bytes)))) {
            slot = nextSlot(slot);
        }
        return slot;
    }

    private void grow() {
        try (LongArray old = slots) {
            slots = arena.longs(2 * old.length());
            for (long from = 0; from < old.length(); from += 2) {
                if (old.get(from + 1) != 0) {
                    long slot = firstSlot(old.get(from));
                    while (numberAt(slot) != ABSENT) {
                        slot = nextSlot(slot);
                    }
                    put(slot, old.get(from), (int) old.get(from + 1) - 1);
                }
            }
        }
    }

    private long firstSlot(long key) {
        return HashCommon.mix(key) & (slots.length() - 2);
    }

    private long nextSlot(long slot) {
        return (slot + 2) & (slots.length() - 2);
    }

    private int numberAt(long slot) {
        return (int) slots.get(slot + 1) - 1;
    }

    private void put(long slot, long key, int number) {
        slots.set(slot, key);
        slots.set(slot + 1, number + 1L);
    }

    /**
     * A short text is its own key, which saves two trips to memory for comparing it. A longer one gets a negative hash.
     */
    private static long keyOf(byte[] bytes) {
        boolean fits = bytes.length < Long.BYTES;
        long key = bytes.length;
        for (byte next : bytes) {
            key = fits ? key << Byte.SIZE | (next & 0xFF) : HashCommon.mix(key + next + 1);
        }
        return fits ? key : key | Long.MIN_VALUE;
    }
}
