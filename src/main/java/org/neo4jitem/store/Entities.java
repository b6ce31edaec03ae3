package org.neo4jitem.store;

import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Neo4j's numeric ids. They are deprecated in favour of element ids, but those are strings and do not fit in arrays.
 */
@SuppressWarnings("removal")
final class Entities {
    private Entities() {}

    static long id(Entity entity) {
        return entity.getId();
    }

    static Node node(Transaction transaction, long id) {
        return transaction.getNodeById(id);
    }

    static Relationship relationship(Transaction transaction, long id) {
        return transaction.getRelationshipById(id);
    }
}
