package org.neo4jitem.detection;

import java.util.Optional;
import java.util.OptionalDouble;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.search.refinement.Refinement;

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
        Optional<Detection.Finding> unseeded) {

    /** Of a search that had no seeds. */
    static Found of(Refinement.Result result) {
        return new Found(
                result.memberships(),
                result.communityLimit(),
                0,
                0,
                result.settled(),
                OptionalDouble.of(result.overlapPenalty()),
                Optional.empty());
    }

    /** With the seeds of the search that it has continued. */
    Found after(Found first) {
        return new Found(
                memberships, communityLimit, first.seedCount, first.iterations, converged, overlapPenalty, unseeded);
    }
}
