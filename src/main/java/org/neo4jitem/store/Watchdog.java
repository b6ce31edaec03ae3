package org.neo4jitem.store;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.parallel.Workers;

/**
 * A thread that ends the waits of the writing threads. One that waits for a lock cannot see that the call was stopped,
 * and Neo4j lets it wait for ever. Terminating its transaction wakes it, and unlike an interrupt is safe at any moment.
 */
final class Watchdog implements AutoCloseable {
    static final String WAITING = "waiting for a lock that another transaction holds";

    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration SILENCE = Duration.ofSeconds(1);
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

    private Watchdog(Workers workers, String phase, Duration patience) {
        this.workers = workers;
        this.phase = phase;
        this.patience = patience;
    }

    /** Watches over a phase, and gives up when all its threads have waited as long as {@code patience}. */
    static Watchdog start(Workers workers, String phase, Duration patience) {
        Watchdog watchdog = new Watchdog(workers, phase, patience);
        watchdog.thread.setDaemon(true);
        watchdog.thread.start();
        return watchdog;
    }

    /** Watches a transaction that the current thread works in, until the watch is closed. */
    synchronized Watch watch(Transaction transaction) {
        Watch watch = new Watch(transaction);
        watches.add(watch);
        moved = true;
        return watch;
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

    private void patrol() {
        while (!closed) {
            try {
                workers.check();
                measureWait();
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

    /** Only time in which every thread sleeps counts, so a long commit or a slow disk is not taken for a lock. */
    private void measureWait() {
        if (moved) {
            moved = false;
            waited = Duration.ZERO;
        } else if (allAsleep()) {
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

    private synchronized boolean allAsleep() {
        return !watches.isEmpty() && watches.stream().allMatch(Watch::isAsleep);
    }

    /** A running thread stops by itself at its next beat, or finishes its commit. */
    private synchronized void wakeSleepers() {
        watches.stream().filter(Watch::isAsleep).forEach(watch -> watch.transaction.terminate());
    }

    /** One transaction under watch. */
    final class Watch implements AutoCloseable {
        private final Transaction transaction;
        private final Thread worker = Thread.currentThread();

        private Watch(Transaction transaction) {
            this.transaction = transaction;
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
            moved = true;
        }
    }
}
