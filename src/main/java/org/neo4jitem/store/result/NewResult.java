package org.neo4jitem.store.result;

import java.util.Optional;
import java.util.function.Predicate;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.memory.LongArray;

/**
 * What a call has found and wants stored.
 *
 * @param nodeIds the Neo4j id of each node, ascending
 * @param level the lowest level to store
 * @param origin what it was computed from, if that is known
 * @param warm whether it was continued from the stored result
 * @param sameConfiguration whether a stored text, which may lack the keys of later releases, says the same
 */
public record NewResult(
        LongArray nodeIds,
        Hierarchy hierarchy,
        int level,
        ResultDetails details,
        Optional<Origin> origin,
        boolean warm,
        String configuration,
        Predicate<String> sameConfiguration) {
    /** Every change of a graph shifts nearly every strength a little, and a warm start leaves those as they are. */
    private static final double WARM_MARGIN = 0.1;

    /** How far a stored strength may be from this result's. */
    double margin() {
        return details.defersToStored() ? 1 : warm ? WARM_MARGIN : 0;
    }
}
