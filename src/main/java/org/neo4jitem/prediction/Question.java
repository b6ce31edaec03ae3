package org.neo4jitem.prediction;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.collect.IntVector;

/**
 * Which predictions are wanted.
 *
 * @param type the relationship type to predict, or null for links of any type
 * @param sources the nodes to predict for; one that cannot start such a link gets no rows
 * @param targets the only candidates, or null for all
 */
public record Question(
        @Nullable String type, IntVector sources, @Nullable IntVector targets, int topK) {}
