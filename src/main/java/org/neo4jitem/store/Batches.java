package org.neo4jitem.store;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.Tally.Event;

/**
 * Runs numbered steps in transactions: in batches of their own on several threads, or all in the caller's transaction
 * if that has uncommitted work. A batch that fails for a passing reason is run again, and one that is too large for
 * the memory limits is run in halves, so a step must leave no trace outside its transaction and its tally.
 */
final class Batches implements AutoCloseable {
    /** How long to wait for a lock, and to go on retrying. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    // Commits that share a node take turns, so more threads would hold more heap and gain nothing.
    private static final int MAX_WRITERS = 2;
    // A change takes one or two kilobytes in each writer until it is committed; most of the heap stays for others.
    private static final int HEAP_FOR_EACH_CHANGE = 8192;
    private static final int READS_PER_TRANSACTION = 512;
    private static final long FIRST_PAUSE_NANOS = 5_000_000;
    private static final long LONGEST_PAUSE_NANOS = 300_000_000;

    private final Caller caller;
    private final boolean inCaller;
    private final int batchSize;
    private final Workers workers;
    private final Duration patience;
    private final Watchdog watchdog;
    private final Tally total = new Tally();
    private final AtomicLong stepsDone = new AtomicLong();
    private long stepsPlanned;

    /** One change. */
    @FunctionalInterface
    interface Step {
        void apply(Transaction transaction, int index, Tally tally);
    }

    Batches(Caller caller, boolean inCaller, int batchSize, Workers workers, String phase, Duration patience) {
        this.caller = caller;
        this.inCaller = inCaller;
        this.batchSize = (int) Math.min(batchSize, Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH_CHANGE);
        this.workers = workers;
        this.patience = patience;
        this.watchdog = Watchdog.start(workers, phase, patience);
    }

    Caller caller() {
        return caller;
    }

    /** All that has been committed, or done in the caller's transaction. */
    Tally total() {
        return total;
    }

    /** Sets the number of steps by which progress is measured. */
    void expect(long steps) {
        stepsPlanned = steps;
    }

    /** Runs numbered reads on all threads, unless only the caller's transaction can see what there is to read. */
    void read(int count, ObjIntConsumer<Transaction> read) {
        Step step = (transaction, index, tally) -> read.accept(transaction, index);
        if (inCaller) {
            run(step, caller.transaction(), 0, count, total);
            return;
        }
        workers.forTasks(parts(count, READS_PER_TRANSACTION), (worker, part) -> {
            int from = part * READS_PER_TRANSACTION;
            try (Transaction transaction = caller.database().beginTx()) {
                run(step, transaction, from, from + Math.min(READS_PER_TRANSACTION, count - from), total);
            }
        });
    }

    /** Runs steps that each make one change. All have been committed when this returns. */
    void write(int count, Step step) {
        int batches = parts(count, batchSize);
        AtomicInteger next = new AtomicInteger();
        Workers.Task writer = (worker, task) -> {
            for (int batch = next.getAndIncrement(); batch < batches; batch = next.getAndIncrement()) {
                int from = batch * batchSize;
                int length = Math.min(batchSize, count - from);
                writeBatch(step, from, from + length);
                stepsDone.addAndGet(length);
                if (worker == 0) {
                    workers.monitor().progress(Math.min(1, (double) stepsDone.get() / Math.max(1, stepsPlanned)));
                }
            }
        };
        if (inCaller) {
            writer.run(0, 0);
        } else {
            workers.forTasks(Math.min(MAX_WRITERS, batches), writer);
        }
    }

    /** Makes a small change in one transaction, which does not count as a batch. */
    void change(Consumer<Transaction> change) {
        retrying((transaction, tally) -> change.accept(transaction));
    }

    /**
     * Makes a change in a transaction of its own and rolls it back. A role whose rights depend on labels may be denied
     * this and still be allowed the real changes, so a denial is ignored.
     */
    void rehearse(Consumer<Transaction> change) {
        watchdog.beat();
        try (Transaction discarded = caller.database().beginTx()) {
            watched(discarded, () -> change.accept(discarded));
        } catch (RuntimeException e) {
            if (Failure.of(e) != Failure.FORBIDDEN) {
                throw e;
            }
        }
    }

    @Override
    public void close() {
        watchdog.close();
    }

    private void writeBatch(Step step, int from, int to) {
        try {
            retrying((transaction, tally) -> {
                run(step, transaction, from, to, tally);
                tally.add(Event.BATCH, inCaller ? 0 : 1);
            });
        } catch (RuntimeException e) {
            if (Failure.of(e) != Failure.OUT_OF_MEMORY || (to - from == 1 && !inCaller)) {
                throw e;
            }
            if (inCaller) {
                throw Failure.explain(
                        e,
                        "The result does not fit in the calling transaction, where it must go because that has "
                                + "uncommitted changes or locks. Commit first, so that it can be written in batches. "
                                + e.getMessage());
            }
            int middle = (from + to) >>> 1;
            writeBatch(step, from, middle);
            writeBatch(step, middle, to);
        }
    }

    private void run(Step step, Transaction transaction, int from, int to, Tally tally) {
        for (int index = from; index < to; index++) {
            watchdog.beat();
            step.apply(transaction, index, tally);
        }
    }

    private void retrying(BiConsumer<Transaction, Tally> work) {
        long start = System.nanoTime();
        for (long pause = FIRST_PAUSE_NANOS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS)) {
            try {
                attempt(work);
                return;
            } catch (RuntimeException e) {
                if (inCaller || Failure.of(e) != Failure.TRANSIENT || System.nanoTime() - start > patience.toNanos()) {
                    throw e;
                }
            }
            watchdog.beat();
            LockSupport.parkNanos(pause);
        }
    }

    private void attempt(BiConsumer<Transaction, Tally> work) {
        watchdog.beat();
        Tally tally = new Tally();
        if (inCaller) {
            watched(caller.transaction(), () -> work.accept(caller.transaction(), tally));
        } else {
            try (Transaction transaction = caller.database().beginTx()) {
                watched(transaction, () -> {
                    work.accept(transaction, tally);
                    transaction.commit();
                });
            }
        }
        total.addAll(tally);
    }

    private void watched(Transaction transaction, Runnable work) {
        Watchdog.Watch watch = watchdog.watch(transaction);
        try (watch) {
            work.run();
        } catch (RuntimeException e) {
            // If the watchdog ended the transaction, its reason says more than "terminated".
            watchdog.beat();
            throw e;
        }
    }

    private static int parts(int count, int size) {
        return count == 0 ? 0 : (count - 1) / size + 1;
    }
}
