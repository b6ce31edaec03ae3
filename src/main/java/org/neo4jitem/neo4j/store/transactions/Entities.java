package org.neo4jitem.neo4j.store.transactions;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.PropertyMap;

/**
 * Nodes and relationships by their numeric ids, while other clients may delete them. Those ids are deprecated in favour
 * of element ids, but these are strings and do not fit in arrays.
 */
@SuppressWarnings("removal")
public final class Entities {
    private Entities() {}

    public static long id(Entity entity) {
        return entity.getId();
    }

    public static Node node(Transaction transaction, long id) {
        return transaction.getNodeById(id);
    }

    public static Relationship relationship(Transaction transaction, long id) {
        return transaction.getRelationshipById(id);
    }

    /** Visits nodes and closes their iterator. A node that another client deletes during its visit is passed over. */
    public static void forEachNode(ResourceIterator<Node> nodes, Workers workers, Consumer<Node> visit) {
        try (nodes) {
            for (long index = 0; nodes.hasNext(); index++) {
                workers.checkNowAndThen(index);
                Node node = nodes.next();
                unlessDeleted(() -> visit.accept(node));
            }
        }
    }

    /** Does something to a node or relationship, and tells whether it was still there. */
    public static boolean unlessDeleted(Runnable action) {
        try {
            action.run();
            return true;
        } catch (NotFoundException deleted) {
            return false;
        }
    }

    public static PropertyMap properties(Entity entity) {
        return new EntityProperties(entity);
    }

    private record EntityProperties(Entity entity) implements PropertyMap {
        @Override
        public @Nullable Object get(String key) {
            return entity.getProperty(key, null);
        }

        @Override
        public void set(String key, @Nullable Object value) {
            if (value == null) {
                entity.removeProperty(key);
            } else {
                entity.setProperty(key, value);
            }
        }

        @Override
        public Iterable<String> keys() {
            return entity.getPropertyKeys();
        }
    }
}
