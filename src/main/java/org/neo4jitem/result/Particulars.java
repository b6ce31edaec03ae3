package org.neo4jitem.result;

import java.util.Map;
import java.util.function.LongToIntFunction;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.portrait.Naming;

/** What is stored of a result beside its memberships and their strengths. */
@Internal
@FunctionalInterface
public interface Particulars {
    /** May take a pass over the graph with the call's workers. */
    Naming naming(int level);

    /** For each property that is stored, the code of its value on each membership of the lowest stored level. */
    default Map<MembershipProperty, LongToIntFunction> membershipProperties() {
        return Map.of();
    }

    /** Whether what is stored on a membership is better than what this result says of it. */
    default boolean defersToStored() {
        return false;
    }
}
