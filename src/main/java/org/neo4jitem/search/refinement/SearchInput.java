package org.neo4jitem.search.refinement;

import java.util.Optional;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.model.Layers;

/**
 * What a search runs on.
 *
 * @param reach the edges along which a node can be placed: those too that were left out as light, but none that are
 *     noise
 */
public record SearchInput(Layers layers, Graph reach) {
    /** A search from scratch works on {@link Copies}, and does not keep what it has copied. */
    public interface Source {
        /** The same each time. */
        SearchInput make(Arena own);

        /** The edges of that, which are asked for once the search has given back its memory. */
        Graph reach();
    }

    /** From a graph's own layers. The weights of several layers are tempered already. */
    public static SearchInput of(Layers own, Arena arena, Workers workers) {
        if (own.isSingle()) {
            return new SearchInput(Layers.single(LightEdges.forSearch(own.graph(), arena, workers)), own.graph());
        }
        Layers layers = own.forSearch(arena, workers);
        return new SearchInput(layers, layers.graph());
    }

    /** Weighing a single layer is dear, so that is done once. */
    public static Source source(Layers layers, Arena arena, Workers workers) {
        Optional<SearchInput> single = layers.isSingle() ? Optional.of(of(layers, arena, workers)) : Optional.empty();
        return new Source() {
            @Override
            public SearchInput make(Arena own) {
                return single.orElseGet(() -> of(layers, own, workers));
            }

            @Override
            public Graph reach() {
                return layers.withoutNoise(arena, workers);
            }
        };
    }
}
