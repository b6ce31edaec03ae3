package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.ServerNodes;
import org.neo4jitem.cli.bolt.Snapshot;
import org.neo4jitem.cli.bolt.StoredResults;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.members.PropertyForm;
import org.neo4jitem.store.members.PropertyTransport;
import org.neo4jitem.store.result.NumberedResult;

/** The values of one property key, read and changed over Bolt. */
record BoltProperty(String key, BoltTransport bolt) implements PropertyTransport {
    @Override
    public PropertyForm read(Supplier<PropertyForm> empty) {
        String statement = "MATCH (n) WHERE n.%s IS NOT NULL RETURN id(n), n {.%1$s}, (%s) OR (%s), elementId(n)"
                .formatted(Cypher.name(key), StoredResults.IS_RUN, StoredResults.IS_COMMUNITY);
        return bolt.server().read(transaction -> {
            PropertyForm form = empty.get();
            transaction
                    .run(statement)
                    .forEachRemaining(row -> form.add(
                            row.get(0).asLong(),
                            Objects.requireNonNull(new Snapshot(row.get(1)).get(key)),
                            () -> row.get(2).asBoolean(false),
                            row.get(3)::asString));
            return form;
        });
    }

    @Override
    public void editMembers(NumberedResult result, IntVector nodes, Edit edit) {
        ServerNodes members = bolt.members();
        edit(nodes.intSize(), members.isIdentified(), index -> members.identity(nodes.get(index), value(index)), edit);
    }

    @Override
    public void editNodes(LongVector nodeIds, Edit edit) {
        edit(nodeIds.size(), "id(n) = row[0]", index -> value(value(nodeIds.get(index)), value(index)), edit);
    }

    /** Each row ends in its index. Setting the property to the value that it has takes the node's lock. */
    private void edit(int count, String condition, IntFunction<Value> rows, Edit edit) {
        String lock = "MATCH (n) WHERE %s SET n.%s = n.%2$s RETURN row[-1], id(n), n {.%2$s}"
                .formatted(condition, Cypher.name(key));
        bolt.write(count, (transaction, from, to) -> {
            WriteCounts counts = new WriteCounts();
            IntSet found = new IntOpenHashSet();
            List<Value> changes = new ArrayList<>();
            for (Record row : Cypher.runRows(transaction, lock, from, to, rows)) {
                Snapshot node = new Snapshot(row.get(2));
                found.add(row.get(0).asInt());
                edit.apply(row.get(0).asInt(), node, counts);
                changes.add(value(row.get(1), node.takeChanges()));
            }
            IntStream.range(from, to)
                    .filter(index -> !found.contains(index))
                    .forEach(index -> edit.apply(index, null, counts));
            Cypher.runRows(
                    transaction, "MATCH (n) WHERE id(n) = row[0] SET n += row[1]", 0, changes.size(), changes::get);
            return counts;
        });
    }
}
