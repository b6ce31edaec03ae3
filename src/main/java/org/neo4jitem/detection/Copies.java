package org.neo4jitem.detection;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.search.clustering.ClusteredOrder;
import org.neo4jitem.search.model.Excerpt;
import org.neo4jitem.search.model.Layers;

/**
 * The copies of some layers on which a search's starts run, each in a {@link ClusteredOrder} of its own. Only the
 * latest is kept, since it is most of a start's memory; an earlier one is made again, and comes out the same.
 */
final class Copies {
    private final Searched.Source source;
    private final Excerpt excerpt;
    private final Arena arena;
    private final Workers workers;
    private @Nullable Copy latest;

    record Copy(int start, ClusteredOrder order, Layers layers, Arena arena) {}

    /** The graph may be a part of a larger one. */
    Copies(Searched.Source source, Excerpt excerpt, Arena arena, Workers workers) {
        this.source = source;
        this.excerpt = excerpt;
        this.arena = arena;
        this.workers = workers;
    }

    /** Valid until that of another start is asked for. */
    Copy of(int start) {
        if (latest == null || latest.start() != start) {
            if (latest != null) {
                latest.arena().close();
            }
            latest = make(start);
        }
        return latest;
    }

    private Copy make(int start) {
        Arena own = arena.child();
        try (Arena original = arena.child()) {
            Searched searched = source.make(original);
            Layers layers = searched.layers().asPart(excerpt);
            ClusteredOrder order;
            try (Arena scratch = own.child()) {
                order = new ClusteredOrder(
                        layers.balanced(scratch, workers),
                        CanonicalOrder.of(searched.reach(), start, scratch, workers),
                        own,
                        workers);
            }
            return new Copy(start, order, layers.copy(order, own, workers), own);
        }
    }
}
