package org.neo4jitem.store.members;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.store.format.PropertyMap;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.result.NumberedResult;

/** How the values of one property key are read and changed. */
public interface PropertyTransport {
    /** A change to one node. It may be rolled back and repeated, so it leaves no trace but on its arguments. */
    interface Edit {
        /** {@code node} is locked, or null if it has been deleted. */
        void apply(int index, @Nullable PropertyMap node, WriteCounts counts);
    }

    /** Gives a new form each value that the key has on any node. */
    PropertyForm read(Supplier<PropertyForm> empty);

    /** Changes some nodes of a result's graph, given by their numbers there. */
    void editMembers(NumberedResult result, IntVector nodes, Edit edit);

    /** Changes some nodes that were found by {@link #read}. */
    void editNodes(LongVector nodeIds, Edit edit);
}
