package org.neo4jitem.neo4j.store.transactions;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.kernel.LockClient;

/**
 * A calling transaction's wait for one of its batches. Neo4j knows nothing of it, and so sees no deadlock when the
 * batch waits for the caller in turn. All such waits in this JVM are listed, since the chain may lead through another
 * call's.
 */
final class CallerWait implements AutoCloseable {
    private static final Set<CallerWait> OPEN = ConcurrentHashMap.newKeySet();

    private final String database;
    private final LockClient caller;
    private final LockClient batch;

    private CallerWait(String database, LockClient caller, LockClient batch) {
        this.database = database;
        this.caller = caller;
        this.batch = batch;
    }

    /** Empty on a server that does not tell who waits for whom. */
    static Optional<CallerWait> begin(String database, LockClient caller, Transaction batch) {
        Optional<CallerWait> wait = LockClient.of(batch).map(client -> new CallerWait(database, caller, client));
        wait.ifPresent(OPEN::add);
        return wait;
    }

    boolean isDeadlocked() {
        return leadsTo(caller, new HashSet<>());
    }

    /** Whether the batch waits for the transaction around the caller's. */
    boolean isBlockedByOuter() {
        return batch.waitsForOuterOf(caller);
    }

    /** Ends the batch's wait for a lock, even inside its commit. */
    void wakeBatch() {
        batch.endWait();
    }

    @Override
    public void close() {
        OPEN.remove(this);
    }

    private boolean leadsTo(LockClient target, Set<CallerWait> seen) {
        if (!seen.add(this)) {
            return false;
        }
        return batch.waitsFor(target)
                || OPEN.stream()
                        .filter(other -> other.database.equals(database) && batch.waitsFor(other.caller))
                        .anyMatch(other -> other.leadsTo(target, seen));
    }
}
