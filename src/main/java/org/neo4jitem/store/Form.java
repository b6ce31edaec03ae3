package org.neo4jitem.store;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.Consumer;

/** What one name has stored in one place, as it was just read, and the way from there to another result. */
interface Form {
    /** Changes that are planned, and their number. Applying none at all opens no transaction. */
    record Update(long size, Consumer<Batches> apply) {}

    StoredMemberships stored();

    /** The difference between what is stored and a result. */
    Update updateTo(Result result);

    /** Adds the community ids that are in use here without any member. */
    default void addIdsWithoutMembers(IntSet ids) {}
}
