package org.neo4jitem.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.detection.Detection;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.parallel.Workers;

/**
 * What a graph's predictions are made from.
 *
 * @param forward the predicted links that are known, from source to target
 * @param backward the same from target to source
 * @param clues the other links, a type each
 * @param toNewcomers for each clue, its arcs that end at offered targets without a predicted link
 */
record Evidence(
        Relation relation,
        Arcs forward,
        Arcs backward,
        List<Arcs> clues,
        List<Arcs> toNewcomers,
        EligibleTargets eligible,
        CommunityEvidence communities,
        Companions companions,
        Patterns patterns,
        Closure closure) {
    /**
     * @param forward some or all of the relation's arcs
     * @param detection of a graph with those
     * @param targets the only ones to offer, or null for all
     */
    static Evidence of(
            Relation relation,
            Arcs forward,
            LocalityOrder order,
            Detection detection,
            @Nullable IntVector targets,
            Arena arena,
            Workers workers) {
        boolean symmetric = !relation.isNamed() && !relation.isDirected();
        Arcs backward = symmetric ? forward : forward.reversed(arena, workers);
        EligibleTargets eligible = new EligibleTargets(relation, forward, backward, targets, arena, workers);
        List<Arcs> clues = new ArrayList<>(relation.otherTypes());
        if (relation.isOwnClue()) {
            // Followed in these ways too, the links show who answers a link, and who passes one on.
            clues.addAll(List.of(forward, backward));
        }
        IntPredicate isNewcomer = node -> backward.degree(node) == 0 && eligible.contains(node);
        return new Evidence(
                relation,
                forward,
                backward,
                clues,
                clues.stream()
                        .map(clue -> clue.endingAt(isNewcomer, arena, workers))
                        .toList(),
                eligible,
                new CommunityEvidence(detection.cover(), detection.graph(), eligible::contains, arena, workers),
                new Companions(forward, backward, order, arena, workers),
                new Patterns(forward, backward, arena, workers),
                new Closure(forward, order, arena, workers));
    }
}
