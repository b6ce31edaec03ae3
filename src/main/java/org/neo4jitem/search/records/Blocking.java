package org.neo4jitem.search.records;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.ListBuilder;
import org.neo4jitem.memory.collect.ListsOfLists;
import org.neo4jitem.memory.collect.Slots;
import org.neo4jitem.parallel.PerWorker;
import org.neo4jitem.parallel.Workers;

/**
 * The pairs of records that are worth comparing, a bounded number for each record. They lie in a common <em>block</em>:
 * the holders of a rare value of a fine field, or of two commoner ones together.
 */
final class Blocking {
    /** A value with more holders is common. */
    private static final int BLOCK = 24;
    /** In a larger block, a record is compared with only about {@link #BLOCK} others. */
    private static final int WHOLE = 128;

    private Blocking() {}

    /** For each record its later partners, ascending. */
    static IntLists of(Fields fields, Arena arena, Workers workers) {
        int nodeCount = fields.holders().count();
        try (Arena scratch = arena.child()) {
            PerWorker<Slots> slots = new PerWorker<>(workers, () -> new Slots(nodeCount, scratch));
            IntLists blocks =
                    ListsOfLists.build(nodeCount, new IntVector(scratch), scratch, workers, (worker, value, out) -> {
                        if (fields.isFineValue(value)) {
                            appendBlocks(fields, value, slots.get(worker), out);
                        }
                    });
            IntLists ofRecords = blocks.transpose(nodeCount, scratch, workers);
            return ListBuilder.build(nodeCount, arena, workers, (worker, node, out) -> {
                long start = out.size();
                for (long at = ofRecords.start(node); at < ofRecords.end(node); at++) {
                    appendPartners(node, blocks, ofRecords.get(at), out);
                }
                out.setSize(start + out.values().moveDistinctToFront(start, out.size()));
            });
        }
    }

    /** Appends each block's size and then its records. A key's value is a block however common it is. */
    private static void appendBlocks(Fields fields, int value, Slots others, IntVector out) {
        IntLists holders = fields.holders();
        if (holders.size(value) <= BLOCK || fields.get(fields.of(value)).isKey) {
            out.add(holders.size(value));
            out.addAll(holders, value);
        }
        if (holders.size(value) <= BLOCK) {
            return;
        }
        forEachOther(fields, value, (node, other) -> others.countAt(others.open(other), 1));
        for (int slot = 0; slot < others.size(); slot++) {
            if (others.count(slot) > 1) {
                out.add(others.count(slot));
                others.addAt(slot, (double) out.extend(others.count(slot)));
            }
        }
        forEachOther(fields, value, (node, other) -> {
            int slot = others.find(other);
            if (others.count(slot) > 1) {
                out.values().set((long) others.sum(slot), node);
                others.addAt(slot, 1);
            }
        });
        others.clear();
    }

    /** Gives each holder of a value with each of its later values that are common too. */
    private static void forEachOther(Fields fields, int value, HolderAction action) {
        IntLists holders = fields.holders();
        for (long at = holders.start(value); at < holders.end(value); at++) {
            int node = holders.get(at);
            for (int i = fields.valueCount(node) - 1; fields.value(node, i) > value; i--) {
                int other = fields.value(node, i);
                if (holders.size(other) > BLOCK && fields.isFineValue(other)) {
                    action.accept(node, other);
                }
            }
        }
    }

    /** In a large block the steps grow geometrically, so that no stretch of it looks like a group. */
    private static void appendPartners(int node, IntLists blocks, int block, IntVector out) {
        long own = blocks.find(block, node);
        double growth = blocks.size(block) <= WHOLE ? 1 : Math.pow(blocks.size(block), 1.0 / BLOCK);
        for (long step = 1; own + step < blocks.end(block); step = Math.max(step + 1, (long) (step * growth))) {
            out.add(blocks.get(own + step));
        }
    }

    /** Takes a record and a value. */
    private interface HolderAction {
        void accept(int node, int value);
    }
}
