package org.neo4jitem.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.annotation.PublicApi;

/**
 * Runs loops on a fixed number of threads, of which the caller is worker 0.
 *
 * <p>A loop is cut into ranges by its length alone, so a sum over ranges is the same at any concurrency. A loop returns
 * or throws only when no thread is inside it any more. Threads stop by flag and are never interrupted, because an
 * interrupt can close a file channel that the database is using.
 */
@PublicApi
public final class Workers implements AutoCloseable {
    /** The start of the name of every thread. */
    public static final String THREAD_NAME = "item-worker-";

    private static final int MIN_RANGE = 16;
    private static final int MAX_RANGE = 512;
    private static final int RANGES_WANTED = 128;
    private static final int STEPS_BETWEEN_CHECKS = 1024;
    // The refinement runs hundreds of short loops; a brief spin saves waking a parked thread for each.
    private static final long SPIN_NANOS = 300_000;

    private final int concurrency;
    private final Monitor monitor;
    private final long spinNanos;
    private final List<Thread> threads = new ArrayList<>();
    private volatile @Nullable Loop current;
    private volatile boolean closed;

    /** The body of a loop, for the indexes {@code from} up to but not including {@code to}. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int worker, int from, int to);
    }

    /** One of several long tasks. */
    @FunctionalInterface
    public interface Task {
        void run(int worker, int index);
    }

    /** A range's part of a sum. */
    @FunctionalInterface
    public interface RangeSum {
        double sum(int worker, int from, int to);
    }

    public Workers(int concurrency, Monitor monitor) {
        if (concurrency < 1) {
            throw new IllegalArgumentException("The concurrency must be at least 1, but is " + concurrency);
        }
        this.concurrency = concurrency;
        this.monitor = monitor;
        // With more threads than processors, one that spins keeps one with work from running.
        spinNanos = concurrency > Runtime.getRuntime().availableProcessors() ? 0 : SPIN_NANOS;
    }

    public int concurrency() {
        return concurrency;
    }

    public Monitor monitor() {
        return monitor;
    }

    /** Throws if the run must stop. Loops call it before each range; a long task calls it itself. */
    public void check() {
        monitor.check();
        Loop loop = current;
        if (loop != null) {
            loop.rethrowFailure();
        }
    }

    /** For a long loop of short steps: {@linkplain #check checks} at one step of many. */
    public void checkNowAndThen(long step) {
        if ((step + 1) % STEPS_BETWEEN_CHECKS == 0) {
            check();
        }
    }

    /** Runs the indexes below {@code count} in ranges. */
    public void forRanges(int count, RangeTask task) {
        forRanges(count, rangeLength(count, MIN_RANGE), task);
    }

    private void forRanges(int count, int length, RangeTask task) {
        forTasks(rangeCount(count, length), (worker, range) -> {
            int from = range * length;
            task.run(worker, from, (int) Math.min(count, (long) from + length));
        });
    }

    /** Like {@link #forRanges}, where a few indexes may be all the work: a range may be a single one. */
    public void forFineRanges(int count, RangeTask task) {
        forRanges(count, rangeLength(count, 1), task);
    }

    /** Like {@link #forRanges}, but in order and on the calling thread, for a loop that cannot be split. */
    public void forRangesInOrder(int count, RangeTask task) {
        for (long from = 0; from < count; from += MAX_RANGE) {
            check();
            task.run(0, (int) from, (int) Math.min(count, from + MAX_RANGE));
        }
    }

    /** Adds up the ranges' sums in the order of the ranges. */
    public double sum(int count, RangeSum task) {
        int length = rangeLength(count, MIN_RANGE);
        double[] sums = new double[rangeCount(count, length)];
        forRanges(count, (worker, from, to) -> sums[from / length] = task.sum(worker, from, to));
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        return total;
    }

    /** Runs each index below {@code count} as a task of its own. Throws the first failure. Loops do not nest. */
    public void forTasks(int count, Task task) {
        if (closed || current != null) {
            throw new IllegalStateException("The workers are closed or busy.");
        }
        startThreads(Math.min(concurrency, count) - 1);
        Loop loop = new Loop(count, task);
        current = loop;
        if (count > 1) {
            threads.forEach(LockSupport::unpark);
        }
        loop.work(0);
        await(() -> loop.unfinished.get() == 0);
        current = null;
        loop.rethrowFailure();
    }

    /** Ends the threads and waits for them. */
    @Override
    public void close() {
        closed = true;
        threads.forEach(LockSupport::unpark);
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static int rangeLength(int count, int least) {
        return Math.max(least, Math.min(MAX_RANGE, count / RANGES_WANTED));
    }

    private static int rangeCount(int count, int length) {
        return count == 0 ? 0 : (count - 1) / length + 1;
    }

    private void startThreads(int wanted) {
        while (threads.size() < wanted) {
            int worker = threads.size() + 1;
            Thread thread = new Thread(() -> serve(worker), THREAD_NAME + worker);
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
    }

    private void serve(int worker) {
        while (!closed) {
            await(() -> {
                Loop loop = current;
                return closed || (loop != null && loop.hasUnclaimedTasks());
            });
            Loop loop = current;
            if (loop != null) {
                loop.work(worker);
            }
        }
    }

    private void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start < spinNanos) {
                Thread.onSpinWait();
            } else {
                LockSupport.park();
            }
        }
    }

    private final class Loop {
        private final Claims claims;
        private final Task task;
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger unfinished;
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int count, Task task) {
            claims = new Claims(count, concurrency);
            this.task = task;
            this.unfinished = new AtomicInteger(count);
        }

        boolean hasUnclaimedTasks() {
            return !claims.isExhausted();
        }

        void work(int worker) {
            int done = 0;
            for (int index = claims.next(worker); index != Claims.NONE; index = claims.next(worker)) {
                if (failure.get() == null) {
                    attempt(worker, index);
                }
                done++;
            }
            if (unfinished.addAndGet(-done) == 0 && worker != 0) {
                LockSupport.unpark(caller);
            }
        }

        private void attempt(int worker, int index) {
            try {
                monitor.check();
                task.run(worker, index);
            } catch (Throwable e) {
                failure.compareAndSet(null, e);
            }
        }

        void rethrowFailure() {
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw new IllegalStateException(thrown.getMessage(), thrown);
            }
        }
    }
}
