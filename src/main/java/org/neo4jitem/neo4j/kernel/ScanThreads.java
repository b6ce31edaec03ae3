package org.neo4jitem.neo4j.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.api.OverridableSecurityContext;
import org.neo4jitem.parallel.Workers;

/** Gives each worker its own view of the calling transaction, which only the calling thread may open or close. */
final class ScanThreads implements AutoCloseable {
    private final List<ScanThread> threads = new ArrayList<>();
    private final KernelTransaction transaction;
    private final KernelScope scope;
    private final List<? extends RelationshipSink> sinks;
    private final Workers workers;
    private final AtomicLong done = new AtomicLong();

    interface Task {
        void run(ScanThread thread, int index);
    }

    interface RangeTask {
        void run(ScanThread thread, int from, int to);
    }

    ScanThreads(
            KernelTransaction transaction, KernelScope scope, List<? extends RelationshipSink> sinks, Workers workers) {
        this.transaction = transaction;
        this.scope = scope;
        this.sinks = sinks;
        this.workers = workers;
    }

    void forTasks(int count, Task task) {
        open();
        workers.forTasks(count, (worker, index) -> {
            task.run(threads.get(worker), index);
            report(worker, 1, count);
        });
    }

    void forRanges(int count, RangeTask task) {
        open();
        workers.forRanges(count, (worker, from, to) -> {
            task.run(threads.get(worker), from, to);
            report(worker, to - from, count);
        });
    }

    @Override
    public void close() {
        threads.forEach(ScanThread::close);
    }

    private void open() {
        while (threads.size() < workers.concurrency()) {
            ExecutionContext context = transaction.createExecutionContext();
            threads.add(new ScanThread(context, scope, sinks.get(threads.size()), workers));
            giveRightsOfCall(context);
        }
    }

    /**
     * A new context has the rights that the transaction began with, but a procedure may run with more, as under
     * EXECUTE BOOSTED, or with fewer. No method changes them in every Neo4j series.
     */
    private void giveRightsOfCall(ExecutionContext context) {
        try {
            Field rights = context.getClass().getDeclaredField("overridableSecurityContext");
            rights.setAccessible(true);
            // Never reverted: the context ends with the scan.
            ((OverridableSecurityContext) rights.get(context)).overrideWith(transaction.securityContext());
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw new UnsupportedOperationException("Other threads cannot be given the call's rights: " + e, e);
        }
    }

    private void report(int worker, int steps, int count) {
        long total = done.addAndGet(steps);
        if (worker == 0) {
            workers.monitor().progress((double) total / count);
        }
    }
}
