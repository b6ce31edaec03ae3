package org.neo4jitem.neo4j.store.run;

import java.util.function.Consumer;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.store.result.StoredContent;

/** The content of one place in the database, and the way from there to another result. */
public interface Form extends StoredContent {
    /**
     * Changes that are planned, and their number. Applying none at all opens no transaction.
     *
     * @param upgrade brings the rest up to today's format, if a write takes place anyway
     */
    record Update(long size, Consumer<Batches> apply, Consumer<Batches> upgrade) {
        public Update(long size, Consumer<Batches> apply) {
            this(size, apply, batches -> {});
        }
    }

    /** The removal of all that is stored, once its entries have been located among no nodes. */
    Update emptying();
}
