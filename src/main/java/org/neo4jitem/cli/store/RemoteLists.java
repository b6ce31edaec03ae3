package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.ServerNodes;
import org.neo4jitem.cli.bolt.Snapshot;
import org.neo4jitem.cli.bolt.StoredResults;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.IntVector;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.FoundMarks;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.ListDifference;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.StoredContent;

/** The property form over Bolt: a list of community ids on each node that has any. */
final class RemoteLists extends FoundMarks implements Place {
    private static final long[] NONE = {};

    private final String key;

    private RemoteLists(String key, LongPredicate isOwn, Arena arena, Workers workers) {
        super(isOwn, arena, workers);
        this.key = key;
    }

    static RemoteLists read(Server server, String key, LongPredicate isOwn, Arena arena, Workers workers) {
        String statement = "MATCH (n) WHERE n.%s IS NOT NULL RETURN id(n), n {.%1$s}, elementId(n), (%s) OR (%s)"
                .formatted(Cypher.name(key), StoredResults.IS_RUN, StoredResults.IS_COMMUNITY);
        return server.read(transaction -> {
            RemoteLists lists = new RemoteLists(key, isOwn, arena, workers);
            transaction.run(statement).forEachRemaining(lists::visit);
            return lists;
        });
    }

    Update updateTo(NumberedResult result, ListDifference difference, ServerNodes members) {
        IntVector outdated = difference.outdated();
        Update setting = new Update(
                outdated.size(),
                (batches, total) -> batches.write(
                        outdated.intSize(),
                        (tx, from, to) -> {
                            List<LockedNode> nodes = lock(
                                    tx,
                                    members.isIdentified(),
                                    from,
                                    to,
                                    index -> members.identity(outdated.get(index), value(index)));
                            IntFunction<long[]> lists = index -> result.idsOf(outdated.get(index));
                            WriteCounts counts = replace(tx, nodes, lists);
                            counts.add(
                                    Event.NODE_VANISHED,
                                    IntStream.range(from, to)
                                                    .mapToLong(index -> lists.apply(index).length)
                                                    .sum()
                                            - nodes.stream()
                                                    .mapToLong(node -> lists.apply(node.index()).length)
                                                    .sum());
                            return counts;
                        },
                        total::addAll));
        return setting.andThen(removing(difference.stale()));
    }

    @Override
    public StoredContent content() {
        return this;
    }

    @Override
    public Update emptying() {
        return removing(new ListDifference(stored(), NumberedResult.empty(arena, workers), arena, workers).stale());
    }

    @Override
    protected String setting() {
        return "writeProperty '" + key + "'";
    }

    private Update removing(LongVector ids) {
        return new Update(
                ids.size(),
                (batches, total) -> batches.write(
                        ids.size(),
                        (tx, from, to) -> replace(
                                tx,
                                lock(
                                        tx,
                                        "id(n) = row[0]",
                                        from,
                                        to,
                                        index -> value(value(ids.get(index)), value(index))),
                                index -> NONE),
                        total::addAll));
    }

    private List<LockedNode> lock(
            TransactionContext transaction, String condition, int from, int to, IntFunction<Value> rows) {
        return LockedNode.find(transaction, condition, key, "n {." + Cypher.name(key) + "}", from, to, rows);
    }

    /** Spares a value that another client has set since it was read. */
    private WriteCounts replace(TransactionContext transaction, List<LockedNode> nodes, IntFunction<long[]> lists) {
        WriteCounts counts = new WriteCounts();
        for (LockedNode node : nodes) {
            Object before = node.properties().get(key);
            long[] after = lists.apply(node.index());
            if (before == null || (before instanceof long[] ids && isOwn.test(Ledger.mark(node.id(), key, ids)))) {
                node.properties().set(key, after.length == 0 ? null : after);
                ListDifference.count(before == null ? NONE : (long[]) before, after, counts);
            } else {
                counts.add(Event.FOREIGN_KEPT);
            }
        }
        LockedNode.save(transaction, nodes, "");
        return counts;
    }

    private void visit(Record row) {
        Object found = new Snapshot(row.get(1)).get(key);
        boolean own = found instanceof long[] ids
                && ListDifference.isIdList(ids)
                && foundOwn(row.get(0).asLong(), key, ids);
        // Run nodes and community nodes have keys, such as communityId, that a user may well choose for the members.
        if (!own && !row.get(3).asBoolean(false)) {
            foundForeign("a value", row.get(2).asString());
        }
    }
}
