package org.neo4jitem.store.format;

import java.util.function.LongPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Bits;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.NumberedResult;

/**
 * Tells whether labels or values that the {@link Ledger} does not list are the plugin's on nodes with new ids, or a
 * user's. The run node's own id does not always tell, since a copy of a database may give it the same one again.
 *
 * <p>The less is known of where the ledger was written, the more the marks themselves must show. Nodes count as
 * renumbered if it was written:
 *
 * <ul>
 *   <li>in this database, and each label or value is there exactly as often as it was written, but most on other nodes;
 *   <li>without the run node's mark, and that holds, or closing gaps between ids explains all that was found;
 *   <li>in another database, and any label or value is gone from one node and is on another.
 * </ul>
 *
 * <p>Every label or value that the ledger has on any node is then taken for the plugin's.
 */
public final class Renumbering {
    private final Ledger ledger;
    private final long runId;
    private final LongVector strays;
    private final LongVector found;
    private final Arena arena;
    private final Workers workers;

    private Renumbering(FoundMarks form, Ledger ledger, long runId, Arena arena, Workers workers) {
        this.ledger = ledger;
        this.runId = runId;
        this.strays = form.strayMarks();
        this.found = new LongVector(arena);
        this.arena = arena;
        this.workers = workers;
        form.addOwnMarks(found);
        StoppableLoops.forEach(strays.size(), workers, index -> found.add(strays.get(index)));
        found.sort();
    }

    /** Whether new node ids explain the stray marks of a place that was read by the ledger. */
    public static boolean explains(FoundMarks form, Ledger ledger, RunRecord run, Arena arena, Workers workers) {
        if (form.strayMarks().size() == 0) {
            return false;
        }
        try (Arena scratch = arena.child()) {
            Renumbering signs = new Renumbering(form, ledger, run.id(), scratch, workers);
            if (isCopy(ledger, run)) {
                return signs.hasAnyMarkChangedNodes();
            }
            return signs.haveMostMarksChangedNodes() || (!ledger.contains(run.ownMark()) && signs.fitsCompaction());
        }
    }

    /** Whether the ledger says that it was written in another database. One without the run node's mark is silent. */
    public static boolean isCopy(Ledger ledger, RunRecord run) {
        return ledger.hasMarkOn(run.id()) && !ledger.contains(run.ownMark());
    }

    /** Tests whether the ledger has a mark's label or value on any node at all. */
    public static LongPredicate onAnyNode(Ledger ledger, Arena arena, Workers workers) {
        Bits hashes = new Bits(Ledger.HASHES, arena);
        StoppableLoops.forEach(ledger.size(), workers, index -> hashes.add(Ledger.hash(ledger.get(index))));
        return mark -> hashes.contains(Ledger.hash(mark));
    }

    /** Whether a label or value is gone from a node that had it, and is on one that had not. */
    private boolean hasAnyMarkChangedNodes() {
        Bits lost = new Bits(Ledger.HASHES, arena);
        StoppableLoops.forEach(ledger.size(), workers, index -> {
            if (!found.contains(ledger.get(index))) {
                lost.add(Ledger.hash(ledger.get(index)));
            }
        });
        for (int index = 0; index < strays.size(); index++) {
            if (lost.contains(Ledger.hash(strays.get(index)))) {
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
        return difference == 0 && strays.size() > found.size() / 2;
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
