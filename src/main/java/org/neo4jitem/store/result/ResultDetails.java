package org.neo4jitem.store.result;

import java.util.Map;
import java.util.function.LongToIntFunction;
import org.neo4jitem.cover.portrait.Captioner;

/** What is stored of a result beside its memberships and their strengths. */
@FunctionalInterface
public interface ResultDetails {
    /** May take a pass over the graph with the call's workers. */
    Captioner naming(int level);

    /** For each property that is stored, the code of its value on each membership of the lowest stored level. */
    default Map<MembershipProperty, LongToIntFunction> membershipProperties() {
        return Map.of();
    }

    /** Whether what is stored on a membership is better than what this result says of it. */
    default boolean defersToStored() {
        return false;
    }
}
