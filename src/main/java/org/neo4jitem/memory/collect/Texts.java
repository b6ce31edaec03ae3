package org.neo4jitem.memory.collect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.neo4jitem.memory.Arena;

/** A {@link ListTable} of texts, in UTF-8. */
public final class Texts {
    public static final int ABSENT = ListTable.ABSENT;

    /** Fills a text's last int. UTF-8 has no such byte. */
    private static final byte PADDING = -1;

    private final ListTable table;

    public Texts(Arena arena) {
        table = new ListTable(arena);
    }

    public int size() {
        return table.count();
    }

    public int add(String text) {
        return table.add(encode(text));
    }

    public int number(String text) {
        return table.number(encode(text));
    }

    public int find(String text) {
        return table.find(encode(text));
    }

    public void closeIndex() {
        table.closeIndex();
    }

    public String get(int number) {
        int[] words = table.lists().toArray(number);
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * words.length);
        bytes.asIntBuffer().put(words);
        int length = bytes.capacity();
        while (length > 0 && bytes.get(length - 1) == PADDING) {
            length--;
        }
        return new String(bytes.array(), 0, length, UTF_8);
    }

    private static int[] encode(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int[] words = new int[(bytes.length + Integer.BYTES - 1) / Integer.BYTES];
        for (int at = 0; at < Integer.BYTES * words.length; at++) {
            byte next = at < bytes.length ? bytes[at] : PADDING;
            words[at / Integer.BYTES] = words[at / Integer.BYTES] << Byte.SIZE | Byte.toUnsignedInt(next);
        }
        return words;
    }
}
