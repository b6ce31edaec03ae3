package org.neo4jitem.neo4j.kernel;

import java.lang.reflect.Method;
import java.util.Collection;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.lock.ActiveLock;
import org.neo4j.lock.ResourceType;
import org.neo4j.memory.EmptyMemoryTracker;
import org.neo4j.memory.MemoryTracker;

/**
 * Whether other transactions can work for a calling one. They cannot see its uncommitted changes, and they would wait
 * for its locks without Neo4j seeing a deadlock. The public API tells neither.
 */
public enum CallerState {
    /** It has changed nothing and has locked no node or relationship. */
    CLEAN,
    /** It has uncommitted changes, or locks such as {@code SET n.x = n.x} takes without changing anything. */
    HOLDS_WORK,
    /** This server's internal API is not the one the plugin was built for. */
    UNKNOWN;

    public static CallerState of(Transaction transaction) {
        try {
            return Internals.holdsWork(transaction) ? HOLDS_WORK : CLEAN;
        } catch (LinkageError | ClassCastException | ReflectiveOperationException e) {
            return UNKNOWN;
        }
    }

    /** A class of its own, so that a missing type fails inside the {@code try} above. */
    private static final class Internals {
        static boolean holdsWork(Transaction transaction) throws ReflectiveOperationException {
            KernelTransaction kernel = ((InternalTransaction) transaction).kernelTransaction();
            if (kernel.dataRead().transactionStateHasChanges()) {
                return true;
            }
            for (Object lock : activeLocks(kernel)) {
                if (guardsData(((ActiveLock) lock).resourceType())) {
                    return true;
                }
            }
            return false;
        }

        /** Every query holds shared locks on the schema that it reads; those stand in no writer's way. */
        private static boolean guardsData(ResourceType type) {
            return type.name().startsWith("NODE")
                    || (type.name().startsWith("RELATIONSHIP") && type != ResourceType.RELATIONSHIP_TYPE);
        }

        /** The method takes no argument in Neo4j 5, and a memory tracker in later versions. */
        private static Collection<?> activeLocks(KernelTransaction kernel) throws ReflectiveOperationException {
            try {
                return (Collection<?>)
                        kernel.getClass().getMethod("activeLocks").invoke(kernel);
            } catch (NoSuchMethodException e) {
                Method tracked = kernel.getClass().getMethod("activeLocks", MemoryTracker.class);
                return (Collection<?>) tracked.invoke(kernel, EmptyMemoryTracker.INSTANCE);
            }
        }
    }
}
