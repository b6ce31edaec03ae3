package org.neo4jitem.store.marks;

import java.util.function.LongPredicate;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.collect.LongVector;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.result.NumberedResult;
import org.neo4jitem.result.StoredMemberships;
import org.neo4jitem.store.run.Form;
import org.neo4jitem.store.run.Ledger;

/** A form that is written on the users' own nodes, where only the {@link Ledger} tells what the plugin wrote. */
@Internal
public abstract class MarkForm implements Form {
    final Arena arena;
    final Workers workers;
    final LongPredicate isOwn;

    private final StoredMemberships stored;
    private final LongVector ownMarks;
    private final LongVector strayMarks;
    private long foreignCount;
    private String foreignExample = "";

    MarkForm(LongPredicate isOwn, Arena arena, Workers workers) {
        this.isOwn = isOwn;
        this.arena = arena;
        this.workers = workers;
        this.stored = new StoredMemberships(arena);
        this.ownMarks = new LongVector(arena);
        this.strayMarks = new LongVector(arena);
    }

    /** The difference between what is stored and a result. */
    public abstract Update updateTo(NumberedResult result);

    /** Adds the marks that a result leaves here, once the update to it has been planned. */
    public abstract void addMarksOf(NumberedResult result, LongVector marks);

    /** The config key and value that chose this place. */
    abstract String setting();

    @Override
    public final StoredMemberships stored() {
        return stored;
    }

    @Override
    public final Update emptying() {
        return updateTo(NumberedResult.empty(arena, workers));
    }

    /** Adds the marks that were found here and are the plugin's. */
    public final void addOwnMarks(LongVector marks) {
        StoppableLoops.forEach(ownMarks.size(), workers, index -> marks.add(ownMarks.get(index)));
    }

    /** The marks of what was found here that looks like the plugin's and is not known to be. */
    final LongVector strayMarks() {
        return strayMarks;
    }

    public final long foreignCount() {
        return foreignCount;
    }

    public final void refuseForeign(String name) {
        if (foreignCount > 0) {
            throw new IllegalArgumentException("The " + setting() + " already holds data that the result '" + name
                    + "' did not write: " + foreignExample
                    + (foreignCount > 1 ? ", and " + (foreignCount - 1) + " more" : "")
                    + ". Nothing was changed. Choose another, or remove that data.");
        }
    }

    /** Takes in a label or a property value that was found, and tells whether the plugin wrote it. */
    final boolean foundOwn(long nodeId, String place, long... ids) {
        long mark = Ledger.mark(nodeId, place, ids);
        boolean own = isOwn.test(mark);
        synchronized (this) {
            if (!own) {
                strayMarks.add(mark);
                return false;
            }
            ownMarks.add(mark);
            for (long id : ids) {
                stored.add(nodeId, (int) id);
            }
        }
        return true;
    }

    final synchronized void foundForeign(String what, String elementId) {
        if (foreignCount++ == 0) {
            foreignExample = what + " on the node with the element id " + elementId;
        }
    }
}
