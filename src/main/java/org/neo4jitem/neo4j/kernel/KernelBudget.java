package org.neo4jitem.neo4j.kernel;

import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.memory.MemoryTracker;
import org.neo4jitem.memory.MemoryBudget;

/**
 * Charges native memory to the calling transaction, so that it shows in {@code SHOW TRANSACTIONS} and counts against
 * the limits for one transaction, for the database and for the server. It throws Neo4j's own error at a limit.
 */
public final class KernelBudget implements MemoryBudget {
    private final MemoryTracker tracker;

    private KernelBudget(MemoryTracker tracker) {
        this.tracker = tracker;
    }

    /** May throw a {@link LinkageError} or {@link ClassCastException} on a server whose internal API differs. */
    public static MemoryBudget of(Transaction transaction) {
        KernelBudget budget = new KernelBudget(
                ((InternalTransaction) transaction).kernelTransaction().memoryTracker());
        // Links both methods now, while the caller can still choose another budget.
        budget.reserve(0);
        budget.release(0);
        return budget;
    }

    @Override
    public void reserve(long bytes) {
        tracker.allocateNative(bytes);
    }

    @Override
    public void release(long bytes) {
        tracker.releaseNative(bytes);
    }
}
