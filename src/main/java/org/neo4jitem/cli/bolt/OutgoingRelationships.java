package org.neo4jitem.cli.bolt;

import static org.neo4j.driver.Values.value;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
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

    /** Takes each relationship, by the ids of its ends. */
    interface Sink {
        /** The weighing is a pair of its weight and its id, or the null value if weights are not read. */
        void accept(String type, long source, long target, Value weighing);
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

    void read(TransactionContext transaction, LongArray nodeIds, Sink sink) {
        long step = FIRST_NODES;
        for (long from = 0; from < nodeIds.length(); ) {
            int to = (int) Math.min(nodeIds.length(), from + step);
            long count = read(transaction, nodeIds, (int) from, to, sink);
            // The next lists will be half full if the degrees stay as they are.
            step = Math.max(1, Math.min(limit.nodes(), step * limit.relationships() / (2 * count + 1)));
            from = to;
        }
    }

    /** Returns their number. */
    private long read(TransactionContext transaction, LongArray nodeIds, int from, int to, Sink sink) {
        IntFunction<Value> rows = node -> value(nodeIds.get(node));
        List<Record> lists = Cypher.runRows(transaction, inLists, from, to, rows);
        boolean whole = lists.stream().mapToLong(list -> list.get(1).size()).sum() < limit.relationships();
        Iterator<Record> found = whole ? lists.iterator() : Cypher.streamRows(transaction, singly, from, to, rows);
        long count = 0;
        while (found.hasNext()) {
            Record list = found.next();
            String type = list.get(0).asString();
            Value weighings = list.get(3);
            for (int at = 0; at < list.get(1).size(); at++, count++) {
                sink.accept(
                        type,
                        list.get(1).get(at).asLong(),
                        list.get(2).get(at).asLong(),
                        weighings.isNull() ? weighings : weighings.get(at));
            }
        }
        return count;
    }
}
