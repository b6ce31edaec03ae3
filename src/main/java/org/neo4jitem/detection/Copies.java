package org.neo4jitem.detection;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.clustering.ClusteredOrder;
import org.neo4jitem.graph.CanonicalOrder;
import org.neo4jitem.graph.Graph;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.model.Layers;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.refinement.Budget;

/**
 * The copies of some layers on which a search's starts run, each in a {@link ClusteredOrder} of its own. Only the
 * latest is kept, since it is most of a start's memory; an earlier one is made again, and comes out the same.
 */
final class Copies {
    private final Layers layers;
    private final Graph whole;
    private final Arena arena;
    private final Workers workers;
    private @Nullable Copy latest;

    record Copy(int start, ClusteredOrder order, Layers layers, Arena arena) {}

    /** {@code whole} has the layers' nodes and edges, and may have more. Several layers' ports are taken over. */
    Copies(Layers layers, Graph whole, Arena arena, Workers workers) {
        this.layers = layers;
        this.whole = whole;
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
        ClusteredOrder order;
        try (Arena scratch = own.child()) {
            order = new ClusteredOrder(
                    layers.balanced(scratch, workers), CanonicalOrder.of(whole, start, scratch, workers), own, workers);
        }
        Layers copy = layers.copy(order, own, workers);
        if (layers.count() > 1 && Budget.of(copy).starts() == 1) {
            layers.closePorts();
        }
        return new Copy(start, order, copy, own);
    }
}
