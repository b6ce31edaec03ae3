package org.neo4jitem.detection;

import java.util.Optional;
import java.util.OptionalDouble;
import org.neo4jitem.collect.IntLists;

/**
 * A cover before its communities are numbered, and how the run came to it.
 *
 * @param unseeded why the paper's algorithm found nothing, if it had no seed
 */
record Found(
        IntLists memberships,
        int communityLimit,
        int seedCount,
        int iterations,
        boolean converged,
        OptionalDouble overlapPenalty,
        Optional<Detection.Finding> unseeded) {}
