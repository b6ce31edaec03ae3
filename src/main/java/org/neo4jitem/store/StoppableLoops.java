package org.neo4jitem.store;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4jitem.parallel.Workers;

/** Loops on one thread that stop when the call is stopped. */
final class StoppableLoops {
    private StoppableLoops() {}

    static void forEach(int count, Workers workers, IntConsumer step) {
        workers.check();
        for (int index = 0; index < count; index++) {
            workers.checkNowAndThen(index);
            step.accept(index);
        }
    }

    /** Visits nodes and closes their iterator. A node that another client deletes during its visit is passed over. */
    static void forEachNode(ResourceIterator<Node> nodes, Workers workers, Consumer<Node> visit) {
        try (nodes) {
            for (long index = 0; nodes.hasNext(); index++) {
                workers.checkNowAndThen(index);
                Node node = nodes.next();
                unlessDeleted(() -> visit.accept(node));
            }
        }
    }

    /** Does something to a node or relationship, and tells whether it was still there. */
    static boolean unlessDeleted(Runnable action) {
        try {
            action.run();
            return true;
        } catch (NotFoundException deleted) {
            return false;
        }
    }
}
