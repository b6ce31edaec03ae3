package org.neo4jitem.neo4j.store.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.store.Caller;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.StorageNames;

/**
 * One call's sole right to a name, and to the label prefix or property that it writes. Claims live in this JVM's
 * memory and nowhere else, so a crash leaves none behind.
 *
 * <p>A call that writes in its caller's transaction is not done until that transaction ends, so its claim lingers until
 * then. Only a later call in the same transaction may pass it, and proves that by seeing the uncommitted change.
 */
public final class NameClaim implements AutoCloseable {
    // Long enough for a call that was just stopped to wind down, so that its client can try again at once.
    private static final Duration GRACE = Duration.ofMillis(1500);
    private static final Duration POLL = Duration.ofMillis(20);
    private static final List<NameClaim> CLAIMS = new ArrayList<>();

    private final String database;
    private final Transaction transaction;
    private final String name;
    private final StorageNames places;
    private @Nullable Predicate<Transaction> seesChange;
    private boolean running = true;

    private NameClaim(Caller caller, String name, StorageNames places) {
        this.database = caller.database().databaseName();
        this.transaction = caller.transaction();
        this.name = name;
        this.places = places;
    }

    public static NameClaim acquire(
            Caller caller, boolean inCaller, String name, StorageNames places, Workers workers) {
        NameClaim claim = new NameClaim(caller, name, places);
        long start = System.nanoTime();
        for (Optional<String> refusal = claim.tryAcquire(inCaller);
                refusal.isPresent();
                refusal = claim.tryAcquire(inCaller)) {
            if (System.nanoTime() - start > GRACE.toNanos()) {
                throw new IllegalStateException(refusal.get());
            }
            workers.check();
            LockSupport.parkNanos(POLL.toNanos());
        }
        return claim;
    }

    /** Keeps the claim after it is closed, until the caller's transaction ends. */
    public void linger(Predicate<Transaction> seesChange) {
        synchronized (CLAIMS) {
            CLAIMS.removeIf(
                    earlier -> !earlier.running && earlier.database.equals(database) && earlier.name.equals(name));
            this.seesChange = seesChange;
        }
    }

    @Override
    public void close() {
        synchronized (CLAIMS) {
            running = false;
            CLAIMS.removeIf(NameClaim::isOver);
        }
    }

    private Optional<String> tryAcquire(boolean inCaller) {
        synchronized (CLAIMS) {
            CLAIMS.removeIf(NameClaim::isOver);
            for (NameClaim other : CLAIMS) {
                Optional<String> shared = sharedWith(other);
                if (shared.isPresent() && !(inCaller && other.isVisibleTo(transaction))) {
                    return Optional.of("The " + shared.get() + " is in use by another call"
                            + (other.running ? " that is still running" : " whose transaction is still open")
                            + ". Wait for it to end (SHOW TRANSACTIONS lists it), or choose another.");
                }
            }
            CLAIMS.add(this);
            return Optional.empty();
        }
    }

    private Optional<String> sharedWith(NameClaim other) {
        if (!database.equals(other.database)) {
            return Optional.empty();
        }
        return name.equals(other.name) ? Optional.of("name '" + name + "'") : places.clashWith(other.places);
    }

    private boolean isVisibleTo(Transaction viewer) {
        return !running && seesChange != null && seesChange.test(viewer);
    }

    private boolean isOver() {
        return !running && (seesChange == null || !isOpen(transaction));
    }

    /** The public API has no such question, but this call does nothing except throw once the transaction has ended. */
    private static boolean isOpen(Transaction transaction) {
        try {
            return transaction.schema() != null;
        } catch (RuntimeException ended) {
            return false;
        }
    }
}
