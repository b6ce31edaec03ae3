package org.neo4jitem.call.input;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.LongPredicate;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/**
 * Numbers a set of Neo4j node ids from 0, in the order of the ids.
 *
 * <p>Ids are kept as bitmaps of 64, found by hashing, so the cost follows the number of nodes and not the highest id:
 * under a byte for each node where ids are dense, which keeps lookups in the processor's cache, and about 40 bytes
 * where no two are near. One thread adds; after {@link #number} any thread may look up.
 */
public final class NodeIndex {
    public static final int ABSENT = -1;

    private static final int BLOCK_BITS = 6;
    // A ticket holds a block's number and a bit's in one int.
    private static final int MAX_BLOCKS = 1 << (Integer.SIZE - BLOCK_BITS);
    private static final int KEY = 0;
    private static final int BITMAP = 1;
    private static final int FIRST_NUMBER = 2;
    private static final int FIELDS = 3;

    private final Arena arena;
    private final Workers workers;
    private final LongArray blocks;
    /** Open addressing; a slot holds its block's number plus 1. */
    private final IntArray slots;

    private int blockCount;
    private long size;
    private int steps;

    public NodeIndex(Arena arena, Workers workers) {
        this.arena = arena;
        this.workers = workers;
        this.blocks = arena.longs(0);
        this.slots = arena.ints(16);
    }

    /** Adds an id, and returns a ticket that stands for it until the numbers are known. */
    public int add(long id) {
        long key = id >>> BLOCK_BITS;
        int block = slots.get(slotOf(key)) - 1;
        if (block < 0) {
            block = newBlock(key);
        }
        long bitmap = get(block, BITMAP);
        if ((bitmap & (1L << id)) == 0) {
            set(block, BITMAP, bitmap | (1L << id));
            size++;
        }
        return (block << BLOCK_BITS) | (int) (id & (Long.SIZE - 1));
    }

    /** Takes ids out again; only before {@link #number}. */
    public void removeIf(LongPredicate unwanted) {
        for (int block = 0; block < blockCount; block++) {
            checkNowAndThen();
            for (long bits = get(block, BITMAP); bits != 0; bits &= bits - 1) {
                if (unwanted.test(lowestId(block, bits))) {
                    set(block, BITMAP, get(block, BITMAP) & ~Long.lowestOneBit(bits));
                    size--;
                }
            }
        }
    }

    /** Fixes the numbers, and returns the id of each. */
    public LongArray number(Arena owner) {
        if (size > GraphBuilder.MAX_SIZE) {
            throw tooMany();
        }
        LongArray ids = owner.longs(size);
        try (IntArray order = arena.ints(blockCount)) {
            for (int block = 0; block < blockCount; block++) {
                order.set(block, block);
            }
            order.sort(0, blockCount, (a, b) -> {
                checkNowAndThen();
                return Long.compare(get(a, KEY), get(b, KEY));
            });
            long next = 0;
            for (int rank = 0; rank < blockCount; rank++) {
                checkNowAndThen();
                int block = order.get(rank);
                set(block, FIRST_NUMBER, next);
                for (long bits = get(block, BITMAP); bits != 0; bits &= bits - 1) {
                    ids.set(next++, lowestId(block, bits));
                }
            }
        }
        return ids;
    }

    /** An id's number, or {@link #ABSENT}. */
    public int numberOf(long id) {
        int block = slots.get(slotOf(id >>> BLOCK_BITS)) - 1;
        return block < 0 ? ABSENT : numberOfBit(block, 1L << id);
    }

    public int numberOfTicket(int ticket) {
        return numberOfBit(ticket >>> BLOCK_BITS, 1L << ticket);
    }

    private long lowestId(int block, long bits) {
        return (get(block, KEY) << BLOCK_BITS) | Long.numberOfTrailingZeros(bits);
    }

    private int numberOfBit(int block, long bit) {
        long bitmap = get(block, BITMAP);
        return (bitmap & bit) == 0 ? ABSENT : (int) get(block, FIRST_NUMBER) + Long.bitCount(bitmap & (bit - 1));
    }

    /** The slot that holds a key, or the free one where it would go. */
    private long slotOf(long key) {
        long mask = slots.length() - 1;
        long slot = HashCommon.mix(key) & mask;
        while (slots.get(slot) != 0 && get(slots.get(slot) - 1, KEY) != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private int newBlock(long key) {
        if (blockCount == MAX_BLOCKS) {
            throw tooMany();
        }
        if (2L * blockCount >= slots.length()) {
            slots.clear();
            slots.resize(2 * slots.length());
            for (int block = 0; block < blockCount; block++) {
                checkNowAndThen();
                slots.set(slotOf(get(block, KEY)), block + 1);
            }
        }
        blocks.ensureLength((blockCount + 1L) * FIELDS);
        set(blockCount, KEY, key);
        slots.set(slotOf(key), blockCount + 1);
        return blockCount++;
    }

    private long get(int block, int field) {
        return blocks.get((long) block * FIELDS + field);
    }

    private void set(int block, int field, long value) {
        blocks.set((long) block * FIELDS + field, value);
    }

    private void checkNowAndThen() {
        workers.checkNowAndThen(steps++);
    }

    private IllegalArgumentException tooMany() {
        return new IllegalArgumentException("The graph has at least " + size + " nodes, which is more than can be"
                + " numbered when their ids are spread as widely as these. Choose fewer nodes.");
    }
}
