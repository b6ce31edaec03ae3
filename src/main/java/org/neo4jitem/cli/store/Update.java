package org.neo4jitem.cli.store;

import java.util.function.BiConsumer;
import org.neo4jitem.cli.bolt.Batches;
import org.neo4jitem.store.format.WriteCounts;

/** Changes that are planned, and their number. */
record Update(long size, BiConsumer<Batches, WriteCounts> apply) {
    Update andThen(Update next) {
        return new Update(size + next.size, apply.andThen(next.apply));
    }
}
