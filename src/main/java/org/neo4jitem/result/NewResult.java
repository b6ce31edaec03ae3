package org.neo4jitem.result;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.neo4jitem.annotation.Internal;
import org.neo4jitem.cover.Hierarchy;
import org.neo4jitem.memory.LongArray;

/**
 * What a call has found and wants stored.
 *
 * @param nodeIds the Neo4j id of each node, ascending
 * @param level the lowest level to store
 * @param volumes the weight of each node's edges, by which captions choose their members
 * @param origin what it was computed from, if that is known
 * @param warm whether it was continued from the stored result
 */
@Internal
public record NewResult(
        LongArray nodeIds,
        Hierarchy hierarchy,
        int level,
        IntToDoubleFunction volumes,
        Optional<Origin> origin,
        boolean warm,
        String configuration) {
    private static final Pattern PENALTY = Pattern.compile("overlapPenalty: [^,]*");

    /** A warm start may choose another penalty for the same communities. One that was given is part of the origin. */
    public boolean hasConfiguration(String stored) {
        return warm ? withoutPenalty(configuration).equals(withoutPenalty(stored)) : configuration.equals(stored);
    }

    private static String withoutPenalty(String text) {
        return PENALTY.matcher(text).replaceFirst("");
    }
}
