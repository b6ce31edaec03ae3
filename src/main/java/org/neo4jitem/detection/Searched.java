package org.neo4jitem.detection;

import java.util.Optional;
import org.neo4jitem.cover.EarlierResult;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;
import org.neo4jitem.search.refinement.LightEdges;
import org.neo4jitem.search.refinement.Resumption;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * What a search runs on.
 *
 * @param reach the edges along which a node can be placed: those too that were left out as light, but none that are
 *     noise
 */
record Searched(Layers layers, Graph reach) {
    /** A search from scratch works on {@link Copies}, and does not keep what it has copied. */
    interface Source {
        /** The same each time. */
        Searched make(Arena own);

        /** The edges of that, which are asked for once the search has given back its memory. */
        Graph reach();
    }

    /** From a graph's own layers. The weights of several layers are tempered already. */
    static Searched of(Layers own, Arena arena, Workers workers) {
        if (own.isSingle()) {
            return new Searched(Layers.single(LightEdges.forSearch(own.graph(), arena, workers)), own.graph());
        }
        Layers layers = own.forSearch(arena, workers);
        return new Searched(layers, layers.graph());
    }

    /** Weighing a single layer is dear, so that is done once. */
    static Source source(Layers layers, Arena arena, Workers workers) {
        Optional<Searched> single = layers.isSingle() ? Optional.of(of(layers, arena, workers)) : Optional.empty();
        return new Source() {
            @Override
            public Searched make(Arena own) {
                return single.orElseGet(() -> of(layers, own, workers));
            }

            @Override
            public Graph reach() {
                return layers.withoutNoise(arena, workers);
            }
        };
    }

    Found resume(EarlierResult earlier, Settings settings, SizeLimits limits, Arena arena, Workers workers) {
        return Found.of(
                new Resumption(layers, reach, earlier.memberships(), earlier.communityCount(), earlier.changed())
                        .run(settings.overlapPenalty(), limits, settings.maxIterations(), arena, workers));
    }
}
