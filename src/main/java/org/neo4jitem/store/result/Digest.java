package org.neo4jitem.store.result;

import static org.neo4jitem.store.result.NumberedResult.mix;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;

/**
 * A table from which a warm start learns which nodes have other edges or memberships than at the last write.
 *
 * <p>A node's id chooses a slot of 16 bits, which holds the exclusive or of its nodes' hashes. So a change is missed
 * once in 65,536 times, and makes suspects of the nodes that share its slot, which consecutive ids do not.
 *
 * <p>The last step of a write stores it under {@code plannedIds}. A node's hash covers its community ids and its {@link
 * NodeHashes#roughly edges}. An unfinished write has no digest, that of an imported result is ignored, and a missing
 * one comes with the next change. The encoding is no part of the stored format.
 */
public final class Digest {
    private static final int SETTINGS = 0;
    private static final int SLOT_COUNT = 1;
    private static final int HEADER = 2;
    private static final int SLOTS_PER_NODE = 2;
    /** Two megabytes, which pass through the heap and one transaction. */
    private static final int MAX_SLOTS = 1 << 20;

    private static final int SLOT_MASK = (1 << Short.SIZE) - 1;

    private final int[] table;

    private Digest(int[] table) {
        this.table = table;
    }

    public static int[] of(Origin origin, NumberedResult result, Workers workers) {
        if (!origin.hasGraph()) {
            return new int[] {Long.hashCode(origin.settings()), 1, 0};
        }
        Cover cover = result.cover();
        // A prime, so that ids at regular intervals use all slots.
        int slots = BigInteger.valueOf(Math.min(MAX_SLOTS, (long) SLOTS_PER_NODE * cover.nodeCount()))
                .nextProbablePrime()
                .intValue();
        Digest digest = new Digest(new int[length(slots)]);
        digest.table[SETTINGS] = Long.hashCode(origin.settings());
        digest.table[SLOT_COUNT] = slots;
        digest.toggle(cover.nodeCount(), result::nodeId, origin, workers, node -> {
            long sum = 0;
            for (long membership = cover.firstMembership(node); membership < cover.endMembership(node); membership++) {
                sum += hashOf(result.id(cover.community(membership)));
            }
            return sum;
        });
        return digest.table;
    }

    /** Today's nodes that differ from a stored table: all after a change of settings, and empty if it is damaged. */
    static Optional<Bits> changed(
            int[] stored, Origin origin, LongArray nodeIds, IntLists communityIds, Arena arena, Workers workers) {
        if (stored.length < HEADER || stored[SLOT_COUNT] < 1 || stored.length != length(stored[SLOT_COUNT])) {
            return Optional.empty();
        }
        Digest difference = new Digest(stored.clone());
        difference.toggle(communityIds.count(), nodeIds::get, origin, workers, node -> {
            long sum = 0;
            for (long at = communityIds.start(node); at < communityIds.end(node); at++) {
                sum += hashOf(communityIds.get(at));
            }
            return sum;
        });
        Bits changed = new Bits(communityIds.count(), arena);
        StoppableLoops.forEach(communityIds.count(), workers, node -> {
            if (!hasSettings(stored, origin.settings()) || difference.isSet(nodeIds.get(node))) {
                changed.add(node);
            }
        });
        return Optional.of(changed);
    }

    static boolean hasSettings(int[] stored, long settings) {
        return stored.length > SETTINGS && stored[SETTINGS] == Long.hashCode(settings);
    }

    private void toggle(
            int nodeCount, IntToLongFunction nodeIds, Origin origin, Workers workers, IntToLongFunction memberships) {
        StoppableLoops.forEach(nodeCount, workers, node -> {
            long id = nodeIds.applyAsLong(node);
            long hash = mix(mix(mix(0, id), origin.edges().applyAsInt(node)), memberships.applyAsLong(node));
            int slot = slotOf(id);
            table[HEADER + slot / 2] ^= (int) (hash >>> (Long.SIZE - Short.SIZE)) << shiftOf(slot);
        });
    }

    private boolean isSet(long id) {
        int slot = slotOf(id);
        return ((table[HEADER + slot / 2] >>> shiftOf(slot)) & SLOT_MASK) != 0;
    }

    private int slotOf(long id) {
        return Math.floorMod(id, table[SLOT_COUNT]);
    }

    private static int shiftOf(int slot) {
        return slot % 2 * Short.SIZE;
    }

    private static int length(int slots) {
        return HEADER + slots / 2 + 1;
    }

    private static long hashOf(int communityId) {
        return mix(mix(1, communityId), 0);
    }
}
