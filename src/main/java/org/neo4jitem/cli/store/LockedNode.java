package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import java.util.List;
import java.util.function.IntFunction;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.Snapshot;

/**
 * A node that this transaction has locked and then read, so that nobody's change can come between a look and a write.
 *
 * @param index of its row
 * @param more what else was asked of it
 */
record LockedNode(int index, long id, Snapshot properties, Value more) {
    /**
     * Finds the nodes that still exist. Each row ends in its index.
     *
     * @param condition on {@code n} and {@code row}
     * @param key a property, which is set to the value that it has
     * @param expressions of {@code n}: a map of its properties, and perhaps one more
     */
    static List<LockedNode> find(
            TransactionContext transaction,
            String condition,
            String key,
            String expressions,
            int from,
            int to,
            IntFunction<Value> rows) {
        String statement = "MATCH (n) WHERE %s SET n.%s = n.%2$s RETURN row[-1], id(n), %s"
                .formatted(condition, Cypher.name(key), expressions);
        return Cypher.runRows(transaction, statement, from, to, rows).stream()
                .map(row ->
                        new LockedNode(row.get(0).asInt(), row.get(1).asLong(), new Snapshot(row.get(2)), row.get(3)))
                .toList();
    }

    /** Writes what was set on some nodes, and then runs further clauses on each {@code n}. */
    static void save(TransactionContext transaction, List<LockedNode> nodes, String clauses) {
        Cypher.runRows(
                transaction,
                "MATCH (n) WHERE id(n) = row[0] SET n += row[1] " + clauses,
                0,
                nodes.size(),
                index -> value(
                        value(nodes.get(index).id()),
                        nodes.get(index).properties().takeChanges()));
    }
}
