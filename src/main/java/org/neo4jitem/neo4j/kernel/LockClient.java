package org.neo4jitem.neo4j.kernel;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.query.ExecutingQuery;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/**
 * One transaction as Neo4j's lock manager knows it. The manager works out whom each transaction waits for, in order to
 * find deadlocks, but tells nobody. Get it on the transaction's own thread; then any thread may use it.
 */
public final class LockClient {
    private final Object client;
    private final Method isWaitingFor;
    private final Method transactionId;
    private final Method copyWaitList;
    private final Field awaitedLock;
    private final Field timeout;
    private final Object ownId;
    private final Optional<Long> outerId;

    private LockClient(Object client, Optional<Long> outerId) throws ReflectiveOperationException {
        this.client = client;
        this.outerId = outerId;
        this.isWaitingFor = client.getClass().getDeclaredMethod("isWaitingFor", client.getClass());
        this.transactionId = client.getClass().getMethod("getTransactionId");
        this.timeout = client.getClass().getDeclaredField("lockAcquisitionTimeoutNano");
        this.copyWaitList = client.getClass().getDeclaredMethod("copyWaitListTo", Set.class);
        this.awaitedLock = client.getClass().getDeclaredField("waitingForLock");
        isWaitingFor.setAccessible(true);
        copyWaitList.setAccessible(true);
        awaitedLock.setAccessible(true);
        timeout.setAccessible(true);
        this.ownId = transactionId.invoke(client);
    }

    /** Empty on a server whose internal API differs. */
    public static Optional<LockClient> of(Transaction transaction) {
        try {
            return Optional.of(new LockClient(Internals.clientOf(transaction), outerOf(transaction)));
        } catch (LinkageError | ClassCastException | ReflectiveOperationException | InaccessibleObjectException e) {
            return Optional.empty();
        }
    }

    /** Whether this waits for any lock. */
    public boolean isWaiting() {
        try {
            return isCurrent() && awaitedLock.get(client) != null;
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            return false;
        }
    }

    /** Whether this waits for the transaction whose {@code CALL { ... } IN TRANSACTIONS} began the other. */
    public boolean waitsForOuterOf(LockClient inner) {
        if (inner.outerId.isEmpty()) {
            return false;
        }
        try {
            Set<Object> awaited = new HashSet<>();
            copyWaitList.invoke(client, awaited);
            for (Object other : awaited) {
                if (inner.outerId.get().equals(transactionId.invoke(other))) {
                    return isWaiting();
                }
            }
            return false;
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            return false;
        }
    }

    /** Whether this waits for a lock of the other, which is of the same database, directly or through any chain. */
    public boolean waitsFor(LockClient other) {
        try {
            return isCurrent() && other.isCurrent() && Boolean.TRUE.equals(isWaitingFor.invoke(client, other.client));
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            return false;
        }
    }

    /**
     * Makes the wait for a lock time out. Neo4j takes some locks inside the commit, before it writes anything, and
     * there it ignores a termination.
     */
    public void endWait() {
        try {
            if (isCurrent()) {
                timeout.setLong(client, 1);
            }
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            // The wait then lasts until the lock is free.
        }
    }

    private static Optional<Long> outerOf(Transaction transaction) {
        try {
            return Internals.outerOf(transaction);
        } catch (LinkageError | ClassCastException | ReflectiveOperationException | InaccessibleObjectException e) {
            return Optional.empty();
        }
    }

    /** Neo4j hands the client on to another transaction when this one ends. */
    private boolean isCurrent() throws ReflectiveOperationException {
        return ownId.equals(transactionId.invoke(client));
    }

    /** A class of its own, so that a missing type fails inside the {@code try} above. */
    private static final class Internals {
        static Optional<Long> outerOf(Transaction transaction) throws ReflectiveOperationException {
            KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
            Method executingQuery = kernel.getClass().getDeclaredMethod("executingQuery");
            executingQuery.setAccessible(true);
            return ((Optional<?>) executingQuery.invoke(kernel))
                    .map(query -> ((ExecutingQuery) query).getOuterTransactionSequenceNumber())
                    .filter(outer -> outer != kernel.getTransactionSequenceNumber());
        }

        static Object clientOf(Transaction transaction) throws ReflectiveOperationException {
            Object kernel = ((InternalTransaction) transaction).kernelTransaction();
            return kernel.getClass().getMethod("lockClient").invoke(kernel);
        }
    }
}
