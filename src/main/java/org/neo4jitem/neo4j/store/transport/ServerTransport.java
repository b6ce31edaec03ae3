package org.neo4jitem.neo4j.store.transport;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.neo4j.store.run.NameClaim;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.transactions.Batches;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.members.MemberForm;
import org.neo4jitem.store.members.PropertyTransport;
import org.neo4jitem.store.relationships.RelationshipTransport;
import org.neo4jitem.store.write.Transport;

/** The plugin's way to a stored result: the server's own API, in the transactions that {@link Batches} finds. */
public final class ServerTransport implements Transport {
    private final String name;
    private final Batches batches;
    private final Optional<ZonedDateTime> seen;
    private final Workers workers;
    private final ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    private volatile boolean begun;

    /** {@code seen} is the run node's time from before anything stored was read. */
    public ServerTransport(String name, Batches batches, Optional<ZonedDateTime> seen, Workers workers) {
        this.name = name;
        this.batches = batches;
        this.seen = seen;
        this.workers = workers;
    }

    /** Whether a write has come as far as changing the run node. */
    public boolean hasBegun() {
        return begun;
    }

    /** Whether a transaction sees the last change of this write. */
    public boolean isFinishedFor(Transaction viewer) {
        return RunNode.find(viewer, name)
                .filter(run -> run.updatedAt().equals(Optional.of(now)) && run.isComplete())
                .isPresent();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public ZonedDateTime now() {
        return now;
    }

    @Override
    public WriteCounts counts() {
        return batches.total();
    }

    @Override
    public Optional<RunRecord> run() {
        return RunNode.find(batches.caller().transaction(), name).map(RunRecord.class::cast);
    }

    @Override
    public List<RunNode> allRuns() {
        return RunNode.all(batches.caller().transaction());
    }

    @Override
    public MemberForm readLabels(String prefix, LongPredicate isOwn, Arena arena) {
        return LabelForm.read(batches, prefix, isOwn, arena, workers);
    }

    @Override
    public PropertyTransport property(String key) {
        return new ServerProperty(key, batches);
    }

    @Override
    public RelationshipTransport relationships(StorageNames places) {
        return new ServerRelationships(name, places, batches, workers);
    }

    @Override
    public void beginRun(Consumer<RunRecord> change) {
        batches.change(transaction -> {
            RunNode run = RunNode.find(transaction, name).orElseGet(() -> RunNode.create(transaction, name));
            if (isTakenOver(transaction, run, seen)) {
                throw takenOver("Nothing was changed.");
            }
            begun = true;
            change.accept(run);
        });
    }

    @Override
    public void changeRun(Consumer<RunRecord> change) {
        batches.change(transaction -> change.accept(RunNode.get(transaction, name)));
    }

    /** If another writer has come between, the result stays unfinished, and that writer's next batch is refused. */
    @Override
    public void finishRun(StorageNames places, Consumer<RunRecord> change) {
        AtomicBoolean takenOver = new AtomicBoolean();
        batches.change(transaction -> {
            RunNode run = RunNode.get(transaction, name);
            takenOver.set(isTakenOver(transaction, run, Optional.of(now)));
            if (takenOver.get()) {
                run.begin(run.places().and(places), now);
            } else {
                change.accept(run);
            }
        });
        if (takenOver.get()) {
            throw takenOver("The result is marked as unfinished.");
        }
    }

    @Override
    public boolean isAtomic() {
        return batches.inCaller();
    }

    @Override
    public void expect(long changes) {
        batches.expect(changes);
    }

    /** The command line is outside the reach of a {@link NameClaim}, but moves the run node's time with each batch. */
    private boolean isTakenOver(Transaction transaction, RunNode run, Optional<ZonedDateTime> expected) {
        transaction.acquireWriteLock(run.node());
        Optional<ZonedDateTime> time = run.updatedAt();
        return time.isPresent() && !time.equals(expected) && !time.get().equals(now);
    }

    private IllegalStateException takenOver(String outcome) {
        return new IllegalStateException("The command line has written the result '" + name + "' during this call. "
                + outcome + " Repeat the call once that has ended.");
    }
}
