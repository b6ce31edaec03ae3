package org.neo4jitem.neo4j.store.transactions;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.store.Caller;
import org.neo4jitem.neo4j.store.transactions.RangeQueue.Range;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;

/**
 * Runs numbered steps in batches: on several threads as far as they get {@link Transactions} of their own, and the rest
 * on the calling thread. A batch may be rolled back and run again, in halves if it is too large for the memory limits,
 * so a step must leave no trace outside its transaction and its tally.
 */
public final class Batches implements AutoCloseable {
    /** How long to wait for a lock, and to go on retrying. */
    public static final Duration PATIENCE = Duration.ofSeconds(30);

    // Commits that share a node take turns, so more threads would hold more heap and gain nothing.
    private static final int MAX_WRITERS = 2;
    // A change takes one or two kilobytes in each writer until it is committed; most of the heap stays for others.
    private static final int HEAP_FOR_EACH_CHANGE = 8192;
    private static final int READS_AT_ONCE = 512;

    private final Caller caller;
    private final int batchSize;
    private final Workers workers;
    private final Watchdog watchdog;
    private final Transactions transactions;
    private final WriteCounts total = new WriteCounts();
    private final AtomicLong stepsDone = new AtomicLong();
    private long stepsPlanned;

    /** One change. */
    @FunctionalInterface
    public interface Step {
        void apply(Transaction transaction, int index, WriteCounts tally);
    }

    public Batches(Caller caller, boolean inCaller, int batchSize, Workers workers, String phase, Duration patience) {
        this.caller = caller;
        this.batchSize = (int) Math.min(batchSize, Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH_CHANGE);
        this.workers = workers;
        this.watchdog = new Watchdog(workers, phase, patience);
        this.transactions = new Transactions(caller, inCaller, watchdog, patience, total);
        watchdog.start();
    }

    public Caller caller() {
        return caller;
    }

    /** Whether changes go into the caller's transaction, from the start or by now. */
    public boolean inCaller() {
        return transactions.inCaller();
    }

    /** All that has been committed, or done in the caller's transaction. */
    public WriteCounts total() {
        return total;
    }

    /** Sets the number of steps by which progress is measured. */
    public void expect(long steps) {
        stepsPlanned = steps;
    }

    /**
     * Runs numbered reads in the caller's transaction. Other threads help if they can see what there is to read, and
     * if the database has room for their transactions.
     */
    public void read(int count, ObjIntConsumer<Transaction> read) {
        RangeQueue ranges = new RangeQueue(count, READS_AT_ONCE);
        Consumer<Transaction> reader = transaction -> {
            for (Range range = ranges.take(); range != null; range = ranges.take()) {
                for (int index = range.from(); index < range.to(); index++) {
                    watchdog.beat();
                    read.accept(transaction, index);
                }
            }
        };
        if (!inCaller()) {
            workers.forTasks(Math.min(workers.concurrency(), ranges.size()), (worker, task) -> {
                if (worker == 0) {
                    reader.accept(caller.transaction());
                } else {
                    readIfThereIsRoom(reader);
                }
            });
        }
        reader.accept(caller.transaction());
    }

    /** Runs steps that each make one change. When this returns, all are committed or in the caller's transaction. */
    public void write(int count, Step step) {
        RangeQueue ranges = new RangeQueue(count, batchSize);
        if (!inCaller()) {
            workers.forTasks(
                    Math.min(MAX_WRITERS, ranges.size()),
                    (worker, task) -> writeWhilePossible(ranges, step, worker, transactions::tryCommit));
        }
        writeWhilePossible(ranges, step, 0, work -> {
            transactions.write(work);
            return true;
        });
    }

    /** Makes a small change in one transaction, which does not count as a batch. */
    public void change(Consumer<Transaction> change) {
        transactions.write((transaction, tally) -> change.accept(transaction));
    }

    /** Reads the schema, which takes locks that the caller's transaction had better not keep. */
    public <T> T inspect(Function<Transaction, T> read) {
        return transactions.inspect(read);
    }

    /**
     * Makes a change in a transaction of its own, if one can be had, and rolls it back. A role whose rights depend on
     * labels may be denied this and still be allowed the real changes, so a denial is ignored.
     */
    public void rehearse(Consumer<Transaction> change) {
        try {
            transactions.discard(change);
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

    private void readIfThereIsRoom(Consumer<Transaction> reader) {
        Transaction transaction;
        try {
            transaction = transactions.begin();
        } catch (RuntimeException e) {
            if (Set.of(Failure.NO_ROOM, Failure.TRANSIENT, Failure.UNCERTAIN).contains(Failure.of(e))) {
                return;
            }
            throw e;
        }
        try (transaction) {
            reader.accept(transaction);
        }
    }

    private void writeWhilePossible(
            RangeQueue ranges, Step step, int worker, Predicate<BiConsumer<Transaction, WriteCounts>> writer) {
        for (Range range = ranges.take(); range != null; range = ranges.take()) {
            try {
                if (!writer.test(batch(step, range))) {
                    ranges.giveBack(range);
                    return;
                }
                long done = stepsDone.addAndGet(range.length());
                if (worker == 0) {
                    workers.monitor().progress(Math.min(1, (double) done / Math.max(1, stepsPlanned)));
                }
            } catch (RuntimeException e) {
                requireSplittable(range, e);
                ranges.giveBackInHalves(range);
            }
        }
    }

    private BiConsumer<Transaction, WriteCounts> batch(Step step, Range range) {
        return (transaction, tally) -> {
            for (int index = range.from(); index < range.to(); index++) {
                watchdog.beat();
                step.apply(transaction, index, tally);
            }
            tally.add(Event.BATCH, inCaller() ? 0 : 1);
        };
    }

    private void requireSplittable(Range range, RuntimeException failure) {
        if (Failure.of(failure) != Failure.OUT_OF_MEMORY || (range.length() == 1 && !inCaller())) {
            throw failure;
        }
        if (inCaller()) {
            throw Failure.explain(
                    failure,
                    "The result does not fit in the calling transaction, where it must go because " + whyInCaller()
                            + " " + failure.getMessage());
        }
    }

    private String whyInCaller() {
        if (total.get(Event.NO_ROOM) > 0) {
            return "the database has no room for another. Raise db.transaction.concurrent.maximum, and call again.";
        }
        if (total.get(Event.WAITED_FOR_CALLER) > 0) {
            return "a batch had to wait for one of its locks. Call again, in a transaction that does nothing else, "
                    + "while no index or constraint is being created.";
        }
        return "that has uncommitted changes or locks. Commit first, so that it can be written in batches.";
    }
}
