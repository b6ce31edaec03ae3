package org.neo4jitem.cli.bolt;

import static org.neo4j.driver.Values.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.memory.LongArray;

/**
 * Reads the relationships that leave some nodes. Those of many nodes come together in lists, unless there are too many.
 */
final class OutgoingRelationships {
    private static final int FIRST_NODES = 256;

    private final ListLimit limit;

    private final String inLists;
    private final String singly;

    /**
     * Relationships of one type, by the ids of their ends. Each has a pair of its weight and id, if weights are read.
     */
    record Bundle(String type, Value sources, Value targets, Value weights) {
        private Bundle(Record row) {
            this(row.get(0).asString(), row.get(1), row.get(2), row.get(3));
        }

        int size() {
            return sources.size();
        }

        long source(int index) {
            return sources.get(index).asLong();
        }

        long target(int index) {
            return targets.get(index).asLong();
        }

        @Nullable
        Object weight(int index) {
            return weights.isNull() ? null : weights.get(index).get(0).asObject();
        }

        long id(int index) {
            return weights.get(index).get(1).asLong();
        }
    }

    /** Only those of the types. Some may lead to nodes without any of the labels. */
    OutgoingRelationships(Selection labels, Selection types, @Nullable String weightProperty, ListLimit limit) {
        this.limit = limit;
        // Checking labels reads each target's record, and spares few relationships of a type that was named.
        String match = "MATCH (a) WHERE id(a) = row MATCH (a)-[r%s]->(b%s) "
                .formatted(Cypher.anyOf(types.names()), types.isAll() ? Cypher.anyOf(labels.names()) : "");
        List<String> columns = new ArrayList<>(List.of("row", "id(b)"));
        if (weightProperty != null) {
            columns.add("[r." + Cypher.name(weightProperty) + ", id(r)]");
        }
        inLists = match + "WITH row, r, b LIMIT " + limit.relationships() + " RETURN type(r), collect("
                + String.join("), collect(", columns) + ")";
        singly = match + "RETURN type(r), [" + String.join("], [", columns) + "]";
    }

    void read(TransactionContext transaction, LongArray nodeIds, Consumer<Bundle> action) {
        long step = FIRST_NODES;
        for (long from = 0; from < nodeIds.length(); ) {
            int to = (int) Math.min(nodeIds.length(), from + step);
            long count = read(transaction, nodeIds, (int) from, to, action);
            // The next lists will be half full if the degrees stay as they are.
            step = Math.max(1, Math.min(limit.nodes(), step * limit.relationships() / (2 * count + 1)));
            from = to;
        }
    }

    /** Returns their number. */
    private long read(TransactionContext transaction, LongArray nodeIds, int from, int to, Consumer<Bundle> action) {
        IntFunction<Value> rows = node -> value(nodeIds.get(node));
        List<Bundle> bundles = Cypher.runRows(transaction, inLists, from, to, rows).stream()
                .map(Bundle::new)
                .toList();
        long count = bundles.stream().mapToLong(Bundle::size).sum();
        if (count < limit.relationships()) {
            bundles.forEach(action);
            return count;
        }
        count = 0;
        for (Result found = Cypher.streamRows(transaction, singly, from, to, rows); found.hasNext(); count++) {
            action.accept(new Bundle(found.next()));
        }
        return count;
    }
}
