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
 * @param links all of them count, since even a low rating shows an interest
 * @param liked the same by their {@link Weighting#LIKING}, or the very same where there are no weights
 * @param clues the other links, a type each
 * @param toNewcomers for each clue, its arcs that end at offered targets without a predicted link
 */
record Evidence(
        Relation relation,
        KnownLinks links,
        KnownLinks liked,
        List<Arcs> clues,
        List<Arcs> toNewcomers,
        EligibleTargets eligible,
        CommunityEvidence communities,
        Closure closure) {
    /**
     * @param shown some or all of the relation's links
     * @param detection of a graph with those
     * @param targets the only ones to offer, or null for all
     */
    static Evidence of(
            Relation relation,
            Arcs.Filter shown,
            LocalityOrder order,
            Detection detection,
            @Nullable IntVector targets,
            Arena arena,
            Workers workers) {
        KnownLinks links = KnownLinks.of(
                relation, relation.arcs(shown, Weighting.EVIDENCE, arena, workers), order, arena, workers);
        KnownLinks liked = relation.isWeighted()
                ? KnownLinks.of(relation, relation.arcs(shown, Weighting.LIKING, arena, workers), order, arena, workers)
                : links;
        Arcs forward = links.forward();
        Arcs backward = links.backward();
        EligibleTargets eligible = new EligibleTargets(relation, forward, liked.backward(), targets, arena, workers);
        List<Arcs> clues = new ArrayList<>(relation.otherTypes());
        if (relation.isOwnClue()) {
            // Followed in these ways too, the links show who answers a link, and who passes one on.
            clues.addAll(List.of(forward, backward));
        }
        IntPredicate isNewcomer = node -> backward.degree(node) == 0 && eligible.contains(node);
        return new Evidence(
                relation,
                links,
                liked,
                clues,
                clues.stream()
                        .map(clue -> clue.endingAt(isNewcomer, arena, workers))
                        .toList(),
                eligible,
                new CommunityEvidence(detection.cover(), detection.graph(), eligible::contains, arena, workers),
                new Closure(forward, order, arena, workers));
    }

    Arcs forward() {
        return links.forward();
    }

    Arcs backward() {
        return links.backward();
    }
}
