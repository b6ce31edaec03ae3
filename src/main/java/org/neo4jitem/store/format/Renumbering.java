package org.neo4jitem.store.format;

import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.NumberedResult;

/**
 * Recognises what the plugin wrote when the nodes have got new ids, as in an export and import. The {@link Ledger}'s
 * node ids mean nothing then, but it still tells how often each label, value or relationship was written. One that is
 * found no more often than that is the plugin's. If it is found more often, a user has added one, and since nothing
 * shows which, all of them count as the user's.
 *
 * <p>Nodes have new ids if the run node has. A copy of a database may give the run node its old id again, though, so
 * the marks are asked too. The less is known of where the ledger was written, the more they must show. Nodes count as
 * renumbered if it was written:
 *
 * <ul>
 *   <li>in this database, and each mark's hash is there exactly as often as it was written, but most on other nodes;
 *   <li>without the run node's mark, and that holds, or closing gaps between ids explains all that was found;
 *   <li>in another database, and any hash is gone from one node and is on another.
 * </ul>
 */
public final class Renumbering {
    private final Ledger ledger;
    private final long runId;
    private final LongVector found;
    private final LongVector unlisted;
    private final Arena arena;
    private final Workers workers;

    private Renumbering(LongVector found, Ledger ledger, long runId, Arena arena, Workers workers) {
        this.ledger = ledger;
        this.runId = runId;
        this.found = found;
        this.unlisted = new LongVector(arena);
        this.arena = arena;
        this.workers = workers;
        StoppableLoops.forEach(found.size(), workers, index -> {
            if (!ledger.contains(found.get(index))) {
                unlisted.add(found.get(index));
            }
        });
    }

    /**
     * The test for the plugin's marks if the nodes have new ids, and empty if the ledger holds as it is.
     *
     * @param found the marks of all that one place holds and that the plugin could have written, which this may reorder
     */
    public static Optional<LongPredicate> detect(
            LongVector found, Ledger ledger, RunRecord run, Arena arena, Workers workers) {
        try (Arena scratch = arena.child()) {
            if (!run.isMoved() && !new Renumbering(found, ledger, run.id(), scratch, workers).isShownByMarks(run)) {
                return Optional.empty();
            }
        }
        LongVector written = sortedHashes(ledger.size(), ledger::get, arena, workers);
        LongVector present = sortedHashes(found.size(), found::get, arena, workers);
        return Optional.of(mark -> count(present, mark) > 0 && count(present, mark) <= count(written, mark));
    }

    /** Whether the ledger says that it was written in another database. One without the run node's mark is silent. */
    public static boolean isCopy(Ledger ledger, RunRecord run) {
        return ledger.hasMarkOn(run.id()) && !ledger.contains(run.ownMark());
    }

    private static LongVector sortedHashes(int count, IntToLongFunction marks, Arena arena, Workers workers) {
        LongVector hashes = new LongVector(arena);
        StoppableLoops.forEach(count, workers, index -> hashes.add(Ledger.hash(marks.applyAsLong(index))));
        hashes.sort();
        return hashes;
    }

    private static int count(LongVector hashes, long mark) {
        return hashes.firstAtLeast(Ledger.hash(mark) + 1L) - hashes.firstAtLeast(Ledger.hash(mark));
    }

    private boolean isShownByMarks(RunRecord run) {
        if (unlisted.size() == 0) {
            return false;
        }
        found.sort();
        if (isCopy(ledger, run)) {
            return hasAnyMarkChangedNodes();
        }
        return haveMostMarksChangedNodes() || (!ledger.contains(run.ownMark()) && fitsCompaction());
    }

    /** Whether a label or value is gone from a node that had it, and is on one that had not. */
    private boolean hasAnyMarkChangedNodes() {
        Bits lost = new Bits(Ledger.HASHES, arena);
        StoppableLoops.forEach(ledger.size(), workers, index -> {
            if (!found.contains(ledger.get(index))) {
                lost.add(Ledger.hash(ledger.get(index)));
            }
        });
        for (int index = 0; index < unlisted.size(); index++) {
            if (lost.contains(Ledger.hash(unlisted.get(index)))) {
                return true;
            }
        }
        return false;
    }

    /** Whether each label or value is there exactly as often as it was written, but mostly on other nodes. */
    private boolean haveMostMarksChangedNodes() {
        long difference = 0;
        for (int index = 0; index < ledger.size(); index++) {
            difference += Ledger.nodeId(ledger.get(index)) == runId ? 0 : spread(ledger.get(index));
        }
        for (int index = 0; index < found.size(); index++) {
            difference -= spread(found.get(index));
        }
        return difference == 0 && unlisted.size() > found.size() / 2;
    }

    /**
     * Whether closing the gaps between ids can have led from the ledger to all that was found. That keeps the order of
     * the nodes, and moves each down at least as far as the one before. The run node stayed, so none before it moved.
     */
    private boolean fitsCompaction() {
        long shift = 0;
        int entry = 0;
        for (int index = 0; index < found.size(); index++, entry++) {
            long mark = found.get(index);
            while (entry < ledger.size() && !canBecome(ledger.get(entry), mark, shift)) {
                entry++;
            }
            if (entry == ledger.size()) {
                return false;
            }
            shift = Ledger.nodeId(ledger.get(entry)) - Ledger.nodeId(mark);
            if (shift > 0 && Ledger.nodeId(mark) < runId) {
                return false;
            }
        }
        return true;
    }

    private static boolean canBecome(long written, long mark, long leastShift) {
        return Ledger.hash(written) == Ledger.hash(mark) && Ledger.nodeId(written) - Ledger.nodeId(mark) >= leastShift;
    }

    /** Sums of these are equal only if the hashes are, in any order. */
    private static long spread(long mark) {
        return NumberedResult.mix(NumberedResult.mix(0, Ledger.hash(mark)), 0);
    }
}
