package org.neo4jitem.neo4j.store.transactions;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.kernel.LockClient;
import org.neo4jitem.parallel.Workers;

/**
 * A thread that ends the waits of the writing threads. One that waits for a lock cannot see that the call was stopped,
 * and Neo4j lets it wait for ever. Terminating its transaction wakes it, and unlike an interrupt is safe at any moment.
 *
 * <p>It also wakes a batch that waits for its own caller, which would otherwise wait for the batch for ever.
 */
public final class Watchdog implements AutoCloseable {
    public static final String WAITING = "waiting for a lock that another transaction holds";

    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration SILENCE = Duration.ofSeconds(1);
    // The lock manager's view of who waits for whom can be out of date for a moment.
    private static final int SIGHTINGS_NEEDED = 2;
    // Thread.join would have to give up on an interrupt, and leave the thread behind.
    private static final Duration JOIN_POLL = Duration.ofNanos(50_000);

    private final Workers workers;
    private final String phase;
    private final Duration patience;

    private final Set<Watch> watches = new HashSet<>();
    private final Thread thread = new Thread(this::patrol, Workers.THREAD_NAME + "watchdog");
    private volatile boolean moved;
    private volatile boolean closed;
    private volatile @Nullable RuntimeException verdict;
    private Duration waited = Duration.ZERO;
    private boolean announced;

    /** Watches over a phase, and gives up when all its threads have waited as long as {@code patience}. */
    Watchdog(Workers workers, String phase, Duration patience) {

        this.workers = workers;
        this.phase = phase;
        this.patience = patience;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Watches the calling transaction while the current thread works in it, until the watch is closed. */
    Watch watchCaller(Transaction transaction) {
        return add(new Watch(transaction, false, Optional.empty()));
    }

    /** Likewise a batch. Closing the watch closes the caller's wait, which is absent if the server hides its locks. */
    Watch watchBatch(Transaction transaction, Optional<CallerWait> callerWait) {
        return add(new Watch(transaction, true, callerWait));
    }

    /** Notes that work is getting done, and throws if it must stop. */
    void beat() {
        // Threads that wrote the flag at every step would take its cache line from each other.
        if (!moved) {
            moved = true;
        }
        RuntimeException reason = verdict;
        if (reason != null) {
            throw reason;
        }
        workers.check();
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        while (thread.isAlive()) {
            LockSupport.parkNanos(JOIN_POLL.toNanos());
        }
    }

    private synchronized Watch add(Watch watch) {
        watches.add(watch);
        moved = true;
        return watch;
    }

    private void patrol() {
        while (!closed) {
            try {
                workers.check();
                measureWait();
                breakDeadlocks();
            } catch (RuntimeException reason) {
                if (verdict == null) {
                    verdict = reason;
                }
            }
            if (verdict != null) {
                wakeSleepers();
            }
            LockSupport.parkNanos(TICK.toNanos());
        }
    }

    /** Only time in which every thread waits for a lock counts, and not that of a long commit or a slow disk. */
    private void measureWait() {
        if (moved) {
            moved = false;
            waited = Duration.ZERO;
        } else if (allBlocked()) {
            waited = waited.plus(TICK);
        }
        boolean waiting = waited.compareTo(SILENCE) >= 0;
        if (waiting != announced) {
            announced = waiting;
            workers.monitor().phase(waiting ? WAITING : phase);
        }
        if (waited.compareTo(patience) >= 0) {
            throw new IllegalStateException("Gave up after waiting " + patience.toSeconds()
                    + " s for a lock that another transaction holds. Find it with SHOW TRANSACTIONS, let it end, "
                    + "and repeat this call, which finishes the work.");
        }
    }

    private synchronized void breakDeadlocks() {
        for (Watch watch : watches) {
            watch.outerSightings = watch.waitsForOuter() ? watch.outerSightings + 1 : 0;
            if (watch.outerSightings >= SIGHTINGS_NEEDED) {
                throw new IllegalStateException("The write needs a lock that the query around "
                        + "CALL { ... } IN TRANSACTIONS holds until this call has returned. Repeat the call outside "
                        + "of IN TRANSACTIONS: it writes in batches by itself, and finishes the work.");
            }
            watch.sightings = watch.seemsToWaitForCaller() ? watch.sightings + 1 : 0;
            if (watch.sightings >= SIGHTINGS_NEEDED) {
                watch.waitedForCaller = true;
                watch.wake();
            }
        }
    }

    private synchronized boolean allBlocked() {
        return !watches.isEmpty() && watches.stream().allMatch(Watch::isBlocked);
    }

    /** A running thread stops by itself at its next beat, or finishes its commit. */
    private synchronized void wakeSleepers() {
        watches.stream().filter(Watch::isAsleep).forEach(Watch::wake);
    }

    /** One transaction under watch. */
    final class Watch implements AutoCloseable {
        private final Transaction transaction;
        private final boolean batch;
        private final Optional<CallerWait> callerWait;
        private final Thread worker = Thread.currentThread();
        private final Optional<LockClient> locks;
        private int sightings;
        private int outerSightings;
        private volatile boolean waitedForCaller;

        private Watch(Transaction transaction, boolean batch, Optional<CallerWait> callerWait) {
            this.transaction = transaction;
            this.locks = LockClient.of(transaction);
            this.batch = batch;
            this.callerWait = callerWait;
        }

        /** Whether the transaction was ended because it waited for the caller's. */
        boolean waitedForCaller() {
            return waitedForCaller;
        }

        /** Where the server does not tell, any long wait may be for the caller, who can safely take the work over. */
        private boolean seemsToWaitForCaller() {
            return batch && callerWait.map(CallerWait::isDeadlocked).orElse(announced);
        }

        /** The caller cannot take this work over, as it would wait just the same. */
        private boolean waitsForOuter() {
            return batch
                    ? callerWait.filter(CallerWait::isBlockedByOuter).isPresent()
                    : locks.filter(own -> own.waitsForOuterOf(own)).isPresent();
        }

        /** Where the server does not tell, any sleep may be for a lock. */
        private boolean isBlocked() {
            return locks.map(LockClient::isWaiting).orElseGet(this::isAsleep);
        }

        private void wake() {
            transaction.terminate();
            callerWait.ifPresent(CallerWait::wakeBatch);
        }

        private boolean isAsleep() {
            Thread.State state = worker.getState();
            return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
        }

        @Override
        public void close() {
            synchronized (Watchdog.this) {
                watches.remove(this);
            }
            callerWait.ifPresent(CallerWait::close);
            moved = true;
        }
    }
}
