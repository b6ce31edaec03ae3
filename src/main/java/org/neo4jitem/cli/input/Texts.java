package org.neo4jitem.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;

/** A growing off-heap list of texts, in UTF-8: 12 bytes each, and their length rounded up to four. */
public final class Texts {
    private final LongArray starts;

    /** For each text its length in bytes, and then those. */
    private final IntArray words;

    private long end;
    private int size;

    public Texts(Arena arena) {
        starts = arena.longs(0);
        words = arena.ints(0);
    }

    public int size() {
        return size;
    }

    /** Returns its index. */
    public int add(String text) {
        return add(text.getBytes(UTF_8));
    }

    public String get(int index) {
        long start = starts.get(index);
        byte[] bytes = new byte[words.get(start)];
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = (byte) (words.get(start + 1 + at / Integer.BYTES) >>> (at % Integer.BYTES * Byte.SIZE));
        }
        return new String(bytes, UTF_8);
    }

    int add(byte[] bytes) {
        starts.ensureLength(size + 1L);
        starts.set(size, end);
        words.ensureLength(end + 2 + bytes.length / Integer.BYTES);
        words.set(end++, bytes.length);
        for (int at = 0; at < bytes.length; at += Integer.BYTES) {
            words.set(end++, word(bytes, at));
        }
        size = Math.incrementExact(size);
        return size - 1;
    }

    boolean holdsAt(int index, byte[] bytes) {
        long start = starts.get(index);
        boolean same = words.get(start) == bytes.length;
        for (int at = 0; same && at < bytes.length; at += Integer.BYTES) {
            same = words.get(++start) == word(bytes, at);
        }
        return same;
    }

    private static int word(byte[] bytes, int from) {
        int word = 0;
        for (int at = Math.min(bytes.length, from + Integer.BYTES) - 1; at >= from; at--) {
            word = word << Byte.SIZE | (bytes[at] & 0xFF);
        }
        return word;
    }
}
