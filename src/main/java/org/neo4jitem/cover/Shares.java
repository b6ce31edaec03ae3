package org.neo4jitem.cover;

import java.util.Optional;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.FloatArray;
import org.neo4jitem.memory.IntArray;
import org.neo4jitem.parallel.Workers;

/** One way of dividing each edge among the communities that its ends share. */
public interface Shares {
    Cover cover();

    double modularity();

    IntArray edgeCommunities(Arena arena, Workers workers);

    /** For each membership of a cover of the members, the chance that it is real. Empty without a fitted model. */
    Optional<FloatArray> confidences(Cover members, Arena arena, Workers workers);

    /** The share of a node's weight that a community explains, kept above 0 and at most 1. */
    static double strength(double explained, double volume) {
        return explained > 0 ? Math.max(Float.MIN_NORMAL, Math.min(1, explained / volume)) : Float.MIN_NORMAL;
    }
}
