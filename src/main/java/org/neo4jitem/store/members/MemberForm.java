package org.neo4jitem.store.members;

import java.util.function.LongPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.Form;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.Update;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.StoredContent;
import org.neo4jitem.store.result.StoredMemberships;

/**
 * The labels of one prefix or the values of one key, as they were found. They are on the users' own nodes, where only
 * the {@link Ledger} tells which of them the plugin wrote.
 */
public abstract class MemberForm implements Form {
    protected final StoredMemberships stored;
    protected final LongPredicate isOwn;
    protected final Arena arena;
    protected final Workers workers;
    private final LongVector marks;
    private long foreignCount;
    private String foreignExample = "";

    protected MemberForm(LongPredicate isOwn, Arena arena, Workers workers) {
        this.stored = new StoredMemberships(arena);
        this.isOwn = isOwn;
        this.arena = arena;
        this.workers = workers;
        this.marks = new LongVector(arena);
    }

    /** Plans the changes that make this place hold a result. The entries must have been located. */
    public abstract Update updateTo(NumberedResult result);

    /** The config key and value that chose this place. */
    protected abstract String setting();

    @Override
    public final StoredContent content() {
        return () -> stored;
    }

    @Override
    public final void addOwnMarks(LongVector own) {
        StoppableLoops.forEach(marks.size(), workers, index -> {
            if (isOwn.test(marks.get(index))) {
                own.add(marks.get(index));
            }
        });
    }

    @Override
    public final Update emptying() {
        return updateTo(NumberedResult.empty(arena, workers));
    }

    /** The marks of all that the plugin could have written, whoever did. */
    public final LongVector marks() {
        return marks;
    }

    public final long foreignCount() {
        return foreignCount;
    }

    /** Refuses a place that holds anything of a user's. */
    public final void refuseForeign(String name, boolean renumbered) {
        if (foreignCount == 0) {
            return;
        }
        String doubt = " The nodes have new ids, as after an import, so your labels or values cannot be told from the"
                + " result's equal ones, which are counted here too. Removing yours is enough.";
        throw new IllegalArgumentException("The " + setting() + " already holds data that the result '" + name
                + "' did not write: " + foreignExample
                + (foreignCount > 1 ? ", and " + (foreignCount - 1) + " more" : "")
                + ". Nothing was changed. Choose another, or remove that data." + (renumbered ? doubt : ""));
    }

    /** Takes in a label or a list of ids that was found, and tells whether the plugin wrote it. For any thread. */
    protected final boolean found(long nodeId, String place, long... ids) {
        long mark = Ledger.mark(nodeId, place, ids);
        boolean own = isOwn.test(mark);
        synchronized (this) {
            marks.add(mark);
            for (int index = 0; own && index < ids.length; index++) {
                stored.add(nodeId, (int) ids[index]);
            }
        }
        return own;
    }

    protected final synchronized void foundForeign(String what, String elementId) {
        if (foreignCount++ == 0) {
            foreignExample = what + " on the node with the element id " + elementId;
        }
    }
}
