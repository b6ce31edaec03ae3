package org.neo4jitem.store;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4jitem.parallel.Workers;

/** Loops on one thread that stop when the call is stopped. */
final class Steps {
    private static final int BETWEEN_CHECKS = 1024;

    private Steps() {}

    static void forEach(int count, Workers workers, IntConsumer step) {
        for (int index = 0; index < count; index++) {
            if (index % BETWEEN_CHECKS == 0) {
                workers.check();
            }
            step.accept(index);
        }
    }

    /** Visits nodes and closes their iterator. A node that another client deletes during its visit is passed over. */
    static void forEachNode(ResourceIterator<Node> nodes, Workers workers, Consumer<Node> visit) {
        try (nodes) {
            for (long index = 0; nodes.hasNext(); index++) {
                if (index % BETWEEN_CHECKS == 0) {
                    workers.check();
                }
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
