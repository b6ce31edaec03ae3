package org.neo4jitem.cli.store;

import static org.neo4j.driver.Values.value;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.neo4j.driver.Record;
import org.neo4j.driver.TransactionContext;
import org.neo4jitem.cli.bolt.BoltBatches;
import org.neo4jitem.cli.bolt.Cypher;
import org.neo4jitem.cli.bolt.ServerFailure;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.RunRecord;

/**
 * Keeps two writers of one name apart, and leaves nothing behind that would block the next if this one is killed.
 *
 * <p>Each transaction locks the run node, checks that its {@code updatedAt} is what this writer last saw, and moves it
 * on by a nanosecond. So whoever finds it moved by another stops, and a batch whose reply was lost is not repeated.
 */
final class Fence implements BoltBatches.Guard {
    private static final String LOCK = "MATCH (n:%s) WHERE id(n) = $id SET n.%s = n.%2$s RETURN n.%s"
            .formatted(WriteSettings.RUN_LABEL, RunRecord.NAME, RunRecord.UPDATED);
    private static final String MOVE = "MATCH (n) WHERE id(n) = $id SET n.%s = $time".formatted(RunRecord.UPDATED);

    private final String name;
    private final long runId;
    private final ZonedDateTime start;
    private Optional<ZonedDateTime> seen;
    private ZonedDateTime next;

    private Fence(String name, long runId, Optional<ZonedDateTime> seen, ZonedDateTime start) {
        this.name = name;
        this.runId = runId;
        this.seen = seen;
        this.start = start;
        this.next = first(start);
    }

    /** For a run node that was read before anything else that it has stored. */
    static Fence of(RunRecord run, ZonedDateTime start) {
        return new Fence(run.name(), run.id(), run.updatedAt(), start);
    }

    /** For a run node that this writer has created with its {@link #first} time. */
    static Fence ofNew(String name, long runId, ZonedDateTime start) {
        Fence fence = new Fence(name, runId, Optional.empty(), start);
        fence.committed();
        return fence;
    }

    /** The time that a write's first transaction leaves. */
    static ZonedDateTime first(ZonedDateTime start) {
        return start.plusNanos(1);
    }

    static ServerFailure busy(String name) {
        return new ServerFailure(
                "Another call is writing the result " + CypherText.literal(name) + ", or has just changed"
                        + " it, so this one has stopped. Repeat it when that has ended, or choose another --name.");
    }

    /** The time that the next transaction leaves. */
    ZonedDateTime next() {
        return next;
    }

    /** The next transaction is the last, and leaves the time at which the write began. */
    void lift() {
        next = start;
    }

    @Override
    public boolean admits(TransactionContext transaction, boolean repeated) {
        List<Record> found =
                Cypher.run(transaction, LOCK, Map.of("id", value(runId))).list();
        if (found.isEmpty()) {
            throw busy(name);
        }
        Optional<ZonedDateTime> time =
                found.get(0).get(0).asObject() instanceof ZonedDateTime held ? Optional.of(held) : Optional.empty();
        if (repeated && time.equals(Optional.of(next))) {
            return false;
        }
        if (!time.equals(seen)) {
            throw busy(name);
        }
        Cypher.run(transaction, MOVE, Map.of("id", value(runId), "time", value(next)));
        return true;
    }

    @Override
    public void committed() {
        seen = Optional.of(next);
        next = next.plusNanos(1);
    }
}
