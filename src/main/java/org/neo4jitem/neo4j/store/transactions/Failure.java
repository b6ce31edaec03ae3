package org.neo4jitem.neo4j.store.transactions;

import java.util.List;
import org.neo4j.graphdb.TransientFailureException;
import org.neo4j.kernel.api.exceptions.Status;

/** The kinds of failed transaction that call for different answers. */
public enum Failure {
    /** A deadlock or the like: the work was rolled back, and the same may succeed a moment later. */
    TRANSIENT,
    /** Passing too, but it does not say whether a commit took effect, so the work must not simply be done again. */
    UNCERTAIN,
    /** A transaction memory limit was reached: less work may succeed. */
    OUT_OF_MEMORY,
    /** The database has as many transactions open as it allows. */
    NO_ROOM,
    CONSTRAINT,
    READ_ONLY,
    FORBIDDEN,
    OTHER;

    private static final List<String> ROLLED_BACK =
            List.of(".DeadlockDetected", ".LockAcquisitionTimeout", ".Outdated", ".ConstraintsChanged");

    /** Neo4j wraps what goes wrong in a commit, so the innermost cause that says anything decides. */
    public static Failure of(Throwable thrown) {
        Throwable cause = thrown.getCause();
        Failure inner = cause == null ? OTHER : of(cause);
        if (inner != OTHER) {
            return inner;
        }
        if (thrown instanceof Status.HasStatus failure && failure.status() != null) {
            return of(failure.status().code());
        }
        return thrown instanceof TransientFailureException ? UNCERTAIN : OTHER;
    }

    /** An error for the user. The original is not its cause, because Neo4j shows the innermost message only. */
    public static IllegalStateException explain(Throwable original, String message) {
        IllegalStateException explained = new IllegalStateException(message);
        explained.addSuppressed(original);
        return explained;
    }

    private static Failure of(Status.Code code) {
        String name = code.serialize();
        if (name.endsWith("OutOfMemoryError")) {
            return OUT_OF_MEMORY;
        }
        if (name.endsWith(".MaximumTransactionLimitReached")) {
            return NO_ROOM;
        }
        if (name.endsWith(".ConstraintValidationFailed")) {
            return CONSTRAINT;
        }
        if (name.contains("ReadOnly")) {
            return READ_ONLY;
        }
        if (name.endsWith(".Forbidden")) {
            return FORBIDDEN;
        }
        if (ROLLED_BACK.stream().anyMatch(name::endsWith)) {
            return TRANSIENT;
        }
        return code.classification() == Status.Classification.TransientError ? UNCERTAIN : OTHER;
    }
}
