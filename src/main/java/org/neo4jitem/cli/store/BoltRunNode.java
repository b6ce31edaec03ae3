package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4j.driver.summary.ResultSummary;
import org.neo4jitem.cli.bolt.BoltBatches;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.Snapshot;
import org.neo4jitem.cli.bolt.StoredResults;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.RunRecord;

/** A run node over Bolt. Changes to it are collected, and then saved. */
final class BoltRunNode extends RunRecord {
    private static final String LEDGER = "ledger";
    private static final String FIND = "MATCH (n) WHERE id(n) = $id ";

    private final Snapshot snapshot;

    /** The ledger can be larger than the heap, so its pages are fetched one by one and not kept. */
    private static final class WithLedger extends Snapshot {
        private final List<String> keys;
        private final Function<String, Value> fetch;

        WithLedger(Value others, List<String> keys, Function<String, Value> fetch) {
            super(others);
            this.keys = new ArrayList<>(keys);
            this.fetch = fetch;
        }

        @Override
        public @Nullable Object get(String key) {
            return key.startsWith(LEDGER) ? fetch.apply(key).asObject() : super.get(key);
        }

        @Override
        public void set(String key, @Nullable Object value) {
            keys.add(key);
            super.set(key, value);
            if (key.startsWith(LEDGER)) {
                forget(key);
            }
        }

        @Override
        public Iterable<String> keys() {
            return keys;
        }
    }

    private BoltRunNode(Snapshot snapshot, long id, String elementId) {
        super(snapshot, id, () -> elementId);
        this.snapshot = snapshot;
    }

    /** Empty if it has just been deleted. */
    static Optional<BoltRunNode> read(Server server, long id) {
        return server
                .read(transaction -> Cypher.run(
                                transaction,
                                FIND + "RETURN keys(n), [key IN keys(n)"
                                        + " WHERE NOT key STARTS WITH $ledger | [key, n[key]]], elementId(n)",
                                Map.of("id", value(id), "ledger", value(LEDGER)))
                        .list())
                .stream()
                .findFirst()
                .map(row -> {
                    Map<String, Value> others = new HashMap<>();
                    row.get(1).values().forEach(pair -> others.put(pair.get(0).asString(), pair.get(1)));
                    List<String> keys = row.get(0).asList(Value::asString);
                    return new BoltRunNode(
                            new WithLedger(value(others), keys, key -> fetch(server, id, key)),
                            id,
                            row.get(2).asString());
                });
    }

    /**
     * Creates the run node of a name, with its first changes. Empty if another writer does so at the same time: no lock
     * can prevent that, so each looks afterwards, and withdraws unless it is alone.
     */
    static Optional<BoltRunNode> create(Server server, String name, ZonedDateTime start, Consumer<RunRecord> begin) {
        Optional<ZonedDateTime> mine = Optional.of(Fence.first(start));
        long id = server.write(transaction -> {
            List<RunRecord> named = named(transaction, name);
            if (named.isEmpty()) {
                return createNode(transaction, name, mine.get(), begin);
            }
            return named.stream()
                    .filter(run -> run.updatedAt().equals(mine))
                    .findFirst()
                    .orElseThrow(() -> Fence.busy(name))
                    .id();
        });
        // As a write, so that a cluster's leader answers.
        if (server.write(transaction -> named(transaction, name)).size() == 1) {
            return Optional.of(read(server, id).orElseThrow(() -> Fence.busy(name)));
        }
        new BoltBatches(server, 1, Fence.ofNew(name, id, start), Monitor.NONE)
                .change(transaction -> Cypher.run(transaction, FIND + "DELETE n", Map.of("id", value(id)))
                        .consume());
        return Optional.empty();
    }

    void save(BoltBatches batches, Consumer<RunRecord> change) {
        change.accept(this);
        Value changes = snapshot.takeChanges();
        if (!changes.isEmpty()) {
            batches.change(transaction -> set(transaction, id(), changes));
        }
    }

    private static long createNode(
            TransactionContext transaction, String name, ZonedDateTime time, Consumer<RunRecord> begin) {
        Record created = transaction
                .run("CREATE (n:" + WriteSettings.RUN_LABEL + ") RETURN id(n), elementId(n)")
                .single();
        long id = created.get(0).asLong();
        Snapshot properties = Snapshot.empty();
        initialise(properties, id, name);
        begin.accept(new BoltRunNode(properties, id, created.get(1).asString()));
        properties.set(UPDATED, time);
        set(transaction, id, properties.takeChanges());
        return id;
    }

    private static List<RunRecord> named(TransactionContext transaction, String name) {
        return StoredResults.read(transaction).runs().stream()
                .filter(run -> run.name().equals(name))
                .toList();
    }

    private static ResultSummary set(TransactionContext transaction, long id, Value changes) {
        return Cypher.run(transaction, FIND + "SET n += $changes", Map.of("id", value(id), "changes", changes))
                .consume();
    }

    private static Value fetch(Server server, long id, String key) {
        return server.read(transaction ->
                Cypher.run(transaction, FIND + "RETURN n[$key]", Map.of("id", value(id), "key", value(key))).stream()
                        .findFirst()
                        .map(row -> row.get(0))
                        .orElse(Values.NULL));
    }
}
