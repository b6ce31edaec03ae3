package org.neo4jitem.result;

import org.neo4jitem.annotation.Internal;
import org.neo4jitem.portrait.Naming;

/** What is stored of a result beside its memberships and their strengths. */
@Internal
@FunctionalInterface
public interface Particulars {
    /** May take a pass over the graph with the call's workers. */
    Naming naming(int level);

    /** Whether what is stored on a membership is better than what this result says of it. */
    default boolean defersToStored() {
        return false;
    }
}
