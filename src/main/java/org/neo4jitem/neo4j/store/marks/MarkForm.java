package org.neo4jitem.neo4j.store.marks;

import java.util.function.LongPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.neo4j.store.run.Form;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.FoundMarks;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.result.NumberedResult;

/** A form that is written on the users' own nodes, where only the {@link Ledger} tells what the plugin wrote. */
public abstract class MarkForm extends FoundMarks implements Form {
    MarkForm(LongPredicate isOwn, Arena arena, Workers workers) {
        super(isOwn, arena, workers);
    }

    /** The difference between what is stored and a result. */
    public abstract Update updateTo(NumberedResult result);

    /** Adds the marks that a result leaves here, once the update to it has been planned. */
    public abstract void addMarksOf(NumberedResult result, LongVector marks);

    @Override
    public final Update emptying() {
        return updateTo(NumberedResult.empty(arena, workers));
    }
}
