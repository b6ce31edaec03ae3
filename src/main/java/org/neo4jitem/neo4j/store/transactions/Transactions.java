package org.neo4jitem.neo4j.store.transactions;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.kernel.LockClient;
import org.neo4jitem.neo4j.store.Caller;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;

/**
 * Finds a transaction for each piece of work. That is one of its own, tried again after a passing failure, unless the
 * caller's has uncommitted work. When one of its own cannot succeed while the caller's is open, this work and all that
 * follows goes into the caller's.
 */
final class Transactions {
    private static final Duration WAIT_FOR_ROOM = Duration.ofSeconds(2);
    private static final long FIRST_PAUSE_NANOS = 5_000_000;
    private static final long LONGEST_PAUSE_NANOS = 300_000_000;

    private final Caller caller;
    private final Optional<LockClient> callersLocks;
    private final Watchdog watchdog;
    private final Duration patience;
    private final WriteCounts total;
    private boolean inCaller;

    /** What became of work in a transaction of its own. Unless it is done, it has left no trace. */
    private enum Outcome {
        DONE,
        WAITED_FOR_CALLER,
        NO_ROOM
    }

    /** What the work counts is added to {@code total} once it has succeeded. */
    Transactions(Caller caller, boolean inCaller, Watchdog watchdog, Duration patience, WriteCounts total) {
        this.caller = caller;
        this.callersLocks = LockClient.of(caller.transaction());
        this.inCaller = inCaller;
        this.watchdog = watchdog;
        this.patience = patience;
        this.total = total;
    }

    /** Whether changes go into the caller's transaction by now. */
    boolean inCaller() {
        return inCaller;
    }

    /** Commits work in a transaction of its own, and tells whether that was possible. For any thread. */
    boolean tryCommit(BiConsumer<Transaction, WriteCounts> work) {
        return commit(work) == Outcome.DONE;
    }

    /** Does work in whichever transaction can do it. For the calling thread, while no other is at work. */
    void write(BiConsumer<Transaction, WriteCounts> work) {
        long start = System.nanoTime();
        for (long pause = FIRST_PAUSE_NANOS; !inCaller; pause = longer(pause)) {
            Outcome outcome = commit(work);
            if (outcome == Outcome.DONE) {
                return;
            }
            if (outcome == Outcome.NO_ROOM && !isOver(WAIT_FOR_ROOM, start)) {
                LockSupport.parkNanos(pause);
            } else {
                inCaller = true;
                total.add(outcome == Outcome.NO_ROOM ? Event.NO_ROOM : Event.WAITED_FOR_CALLER);
            }
        }
        WriteCounts tally = new WriteCounts();
        useCallers(transaction -> work.accept(transaction, tally));
        total.addAll(tally);
    }

    /** Does work in a transaction of its own and rolls it back, or leaves it undone if that is not possible. */
    void discard(Consumer<Transaction> work) {
        useOwn(work);
    }

    /** Reads what takes locks, if possible in a transaction of its own, so that they are held no longer than that. */
    <T> T inspect(Function<Transaction, T> read) {
        AtomicReference<T> answer = new AtomicReference<>();
        Consumer<Transaction> work = transaction -> answer.set(read.apply(transaction));
        if (useOwn(work) != Outcome.DONE) {
            useCallers(work);
        }
        return Objects.requireNonNull(answer.get());
    }

    /** Without a timeout, which would be the server's even if the caller has a longer one. The caller's stops both. */
    Transaction begin() {
        return caller.database().beginTx(0, TimeUnit.MILLISECONDS);
    }

    private Outcome commit(BiConsumer<Transaction, WriteCounts> work) {
        long start = System.nanoTime();
        for (long pause = FIRST_PAUSE_NANOS; ; pause = longer(pause)) {
            WriteCounts tally = new WriteCounts();
            try {
                Outcome outcome = useOwn(transaction -> {
                    work.accept(transaction, tally);
                    transaction.commit();
                });
                if (outcome == Outcome.DONE) {
                    total.addAll(tally);
                }
                return outcome;
            } catch (RuntimeException e) {
                if (Failure.of(e) != Failure.TRANSIENT || isOver(patience, start)) {
                    throw e;
                }
            }
            watchdog.beat();
            LockSupport.parkNanos(pause);
        }
    }

    private Outcome useOwn(Consumer<Transaction> work) {
        watchdog.beat();
        try (Transaction transaction = begin()) {
            String database = caller.database().databaseName();
            Watchdog.Watch watch = watchdog.watchBatch(
                    transaction, callersLocks.flatMap(locks -> CallerWait.begin(database, locks, transaction)));
            try (watch) {
                work.accept(transaction);
                return Outcome.DONE;
            } catch (RuntimeException e) {
                // If the watchdog ended the transaction, its reason says more than "terminated".
                watchdog.beat();
                if (watch.waitedForCaller()) {
                    return Outcome.WAITED_FOR_CALLER;
                }
                throw e;
            }
        } catch (RuntimeException e) {
            // Not only at the start: Neo4j registers a new label, type or key in yet another transaction.
            if (Failure.of(e) == Failure.NO_ROOM) {
                return Outcome.NO_ROOM;
            }
            throw e;
        }
    }

    private void useCallers(Consumer<Transaction> work) {
        watchdog.beat();
        Watchdog.Watch watch = watchdog.watchCaller(caller.transaction());
        try (watch) {
            work.accept(caller.transaction());
        } catch (RuntimeException e) {
            watchdog.beat();
            throw e;
        }
    }

    private static boolean isOver(Duration limit, long startNanos) {
        return System.nanoTime() - startNanos > limit.toNanos();
    }

    private static long longer(long pauseNanos) {
        return Math.min(2 * pauseNanos, LONGEST_PAUSE_NANOS);
    }
}
