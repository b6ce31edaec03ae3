package org.neo4jitem.store.format;

import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.store.result.StoredContent;

/** One place that holds a result in one of its forms: a label prefix, a property key, or the community nodes. */
public interface Form {
    /** What is there, as it was just read. */
    StoredContent content();

    /** Adds the {@link Ledger}'s marks for all that is there and is the plugin's. */
    void addOwnMarks(LongVector marks);

    /** Plans the removal of all that is the plugin's. The entries must have been located. */
    Update emptying();
}
