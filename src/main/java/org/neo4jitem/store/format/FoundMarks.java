package org.neo4jitem.store.format;

import java.util.function.LongPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.result.StoredContent;
import org.neo4jitem.store.result.StoredMemberships;

/** The labels of one prefix or the values of one key, as they were found: the result's own, and the others. */
public abstract class FoundMarks implements StoredContent {
    protected final Arena arena;
    protected final Workers workers;
    protected final LongPredicate isOwn;

    private final StoredMemberships stored;
    private final LongVector ownMarks;
    private final LongVector strayMarks;
    private long foreignCount;
    private String foreignExample = "";

    protected FoundMarks(LongPredicate isOwn, Arena arena, Workers workers) {
        this.isOwn = isOwn;
        this.arena = arena;
        this.workers = workers;
        this.stored = new StoredMemberships(arena);
        this.ownMarks = new LongVector(arena);
        this.strayMarks = new LongVector(arena);
    }

    /** The config key and value that chose this place. */
    protected abstract String setting();

    @Override
    public final StoredMemberships stored() {
        return stored;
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
    protected final boolean foundOwn(long nodeId, String place, long... ids) {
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

    protected final synchronized void foundForeign(String what, String elementId) {
        if (foreignCount++ == 0) {
            foreignExample = what + " on the node with the element id " + elementId;
        }
    }
}
