package org.neo4jitem.prediction;

import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;

/**
 * The predicted links that are known, under one {@link Weighting}, and what was fitted to them.
 *
 * @param forward from source to target
 * @param backward from target to source
 */
record KnownLinks(Arcs forward, Arcs backward, Companions companions, Patterns patterns) {
    static KnownLinks of(Relation relation, Arcs forward, LocalityOrder order, Arena arena, Workers workers) {
        boolean symmetric = !relation.isNamed() && !relation.isDirected();
        Arcs backward = symmetric ? forward : forward.reversed(arena, workers);
        return new KnownLinks(
                forward,
                backward,
                new Companions(forward, backward, order, arena, workers),
                new Patterns(forward, backward, arena, workers));
    }
}
