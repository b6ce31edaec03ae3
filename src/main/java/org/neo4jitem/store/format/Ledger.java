package org.neo4jitem.store.format;

import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Grouping;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.NumberedResult;

/**
 * The record, on a run node, of the labels, property values and membership relationships that its result wrote. Those
 * do not show who wrote them, so without it a user's own could be neither told from the plugin's nor spared.
 *
 * <p>A mark is a member's node id followed by a 24-bit hash of what was written there. Marks are stored in pages by
 * node id, so that no more than a page is ever on the heap. The encoding is part of the stored format:
 *
 * <ul>
 *   <li>A mark is {@code id << 24 | hash >>> 40}, where {@code id} is the node's internal id.
 *   <li>The 64-bit hash starts as the {@link String#hashCode} of the prefix or key, sign-extended. For the label's
 *       community id, or for each id of the list in turn, it becomes {@code x ^ x >>> 29} with {@code x = (hash *
 *       0x9E3779B97F4A7C15 + communityId + 1) * 0xBF58476D1CE4E5B9}.
 *   <li>From format 4 on, a membership relationship has a mark too. Its hash starts with the relationship's type, and
 *       takes in the community id, the {@link Float#floatToIntBits bits} of the strength as a float, and the codes of
 *       {@code role} and {@code links}, each -1 unless the result wrote it.
 *   <li>{@code ledgerN} holds the marks with {@code mark >>> 40 = N}, ascending and without repeats. Each is the gap
 *       from the one before, the first from {@code (N << 40) - 1}, as unsigned LEB128; the bytes are Base64 text.
 *   <li>The run node may have a mark too, made with its element id as the key and 0 as the community id. An element id
 *       names its database, so this mark tells where the ledger was written. A ledger without it is just as valid.
 * </ul>
 */
public final class Ledger {
    private static final int HASH_BITS = 24;
    /** How many different hashes there are. */
    static final int HASHES = 1 << HASH_BITS;

    private static final int PAGE_SHIFT = HASH_BITS + 16;
    private static final String KEY_PREFIX = "ledger";
    private static final Pattern KEY = Pattern.compile(KEY_PREFIX + "(0|[1-9][0-9]{0,6})");

    private final LongVector marks;

    private Ledger(LongVector marks) {
        this.marks = marks;
    }

    public static Ledger empty(Arena arena) {
        return new Ledger(new LongVector(arena));
    }

    public static Ledger read(PropertyMap run, Arena arena, Workers workers) {
        LongVector marks = new LongVector(arena);
        pagesOf(run).forEach(page -> {
            workers.check();
            decode(page, run.get(KEY_PREFIX + page), marks);
        });
        return new Ledger(marks);
    }

    /**
     * Replaces a run node's ledger, a page at a time, by marks in any order.
     *
     * @param changes makes a change to that node, in a transaction of its own
     */
    public static void write(
            LongVector marks, PropertyMap run, Consumer<Consumer<PropertyMap>> changes, Arena arena, Workers workers) {
        IntSortedSet pages = pagesOf(run);
        for (int i = 0; i < marks.size(); i++) {
            if (i == 0 || page(marks.get(i)) != page(marks.get(i - 1))) {
                pages.add(page(marks.get(i)));
            }
        }
        int pageCount = pages.isEmpty() ? 0 : pages.lastInt() + 1;
        try (IntLists byPage = Grouping.group(pageCount, marks.size(), arena, workers, (from, to, groups) -> {
            for (int i = from; i < to; i++) {
                groups.add(page(marks.get(i)), i);
            }
        })) {
            pages.forEach(page -> {
                long[] onPage = Arrays.stream(byPage.toArray(page))
                        .mapToLong(marks::get)
                        .toArray();
                Arrays.sort(onPage);
                String text = encode(page, onPage);
                changes.accept(properties -> setPage(properties, page, text));
            });
        }
    }

    static boolean isKey(String key) {
        return KEY.matcher(key).matches();
    }

    /** The mark of something on a node: {@code place} is its prefix, key or type, and the numbers tell the rest. */
    public static long mark(long nodeId, String place, long... ids) {
        long hash = place.hashCode();
        for (long id : ids) {
            hash = NumberedResult.mix(hash, id);
        }
        return nodeId << HASH_BITS | hash >>> (Long.SIZE - HASH_BITS);
    }

    public boolean contains(long mark) {
        return marks.contains(mark);
    }

    /** -1 if the mark is not listed. */
    public int indexOf(long mark) {
        int index = marks.firstAtLeast(mark);
        return index < marks.size() && marks.get(index) == mark ? index : -1;
    }

    public int size() {
        return marks.size();
    }

    /** The marks are ascending. */
    public long get(int index) {
        return marks.get(index);
    }

    /** Whether any mark is on a node. */
    public boolean hasMarkOn(long nodeId) {
        int first = marks.firstAtLeast(nodeId << HASH_BITS);
        return first < marks.size() && nodeId(marks.get(first)) == nodeId;
    }

    public static long nodeId(long mark) {
        return mark >>> HASH_BITS;
    }

    public static int hash(long mark) {
        return (int) mark & (HASHES - 1);
    }

    private static int page(long mark) {
        return (int) (mark >>> PAGE_SHIFT);
    }

    private static IntSortedSet pagesOf(PropertyMap run) {
        IntSortedSet pages = new IntAVLTreeSet();
        for (String key : run.keys()) {
            if (isKey(key)) {
                pages.add(Integer.parseInt(key.substring(KEY_PREFIX.length())));
            }
        }
        return pages;
    }

    private static void setPage(PropertyMap run, int page, String text) {
        String key = KEY_PREFIX + page;
        if (text.isEmpty()) {
            run.set(key, null);
        } else if (!text.equals(run.get(key))) {
            run.set(key, text);
        }
    }

    private static String encode(int page, long[] ascending) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        long previous = ((long) page << PAGE_SHIFT) - 1;
        for (long mark : ascending) {
            for (long gap = mark - previous; gap > 0; gap >>>= 7) {
                bytes.write((int) (gap > 0x7F ? gap | 0x80 : gap));
            }
            previous = mark;
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static void decode(int page, @Nullable Object stored, LongVector marks) {
        long mark = ((long) page << PAGE_SHIFT) - 1;
        int shift = 0;
        for (byte next : bytesOf(stored)) {
            mark += (next & 0x7FL) << shift;
            shift += 7;
            if (next >= 0) {
                marks.add(mark);
                shift = 0;
            }
        }
    }

    /** A damaged page vouches for nothing, so what it recorded is spared as a user's own. */
    private static byte[] bytesOf(@Nullable Object stored) {
        try {
            return Base64.getDecoder().decode(String.valueOf(stored));
        } catch (IllegalArgumentException damaged) {
            return new byte[0];
        }
    }
}
