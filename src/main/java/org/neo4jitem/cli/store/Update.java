package org.neo4jitem.cli.store;

import java.util.function.BiConsumer;
import org.neo4jitem.cli.bolt.BoltBatches;
import org.neo4jitem.store.format.WriteCounts;

/** Changes that are planned, and their number. */
record Update(long size, BiConsumer<BoltBatches, WriteCounts> apply) {
    Update andThen(Update next) {
        return new Update(size + next.size, apply.andThen(next.apply));
    }
}
