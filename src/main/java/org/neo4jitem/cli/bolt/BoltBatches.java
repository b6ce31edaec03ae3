package org.neo4jitem.cli.bolt;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.neo4j.driver.TransactionCallback;
import org.neo4j.driver.TransactionContext;
import org.neo4jitem.parallel.Monitor;

/** Works through many rows, in transactions that are halved while they are too large for the server. */
public final class BoltBatches {
    /** A row takes up to a kilobyte of heap until it is sent. */
    private static final int HEAP_FOR_EACH_ROW = 4096;

    private final Server server;
    private final Monitor monitor;
    private final Guard guard;
    private int size;
    private long count;

    /** The work on a range of rows. It may be rolled back and repeated, so it leaves no trace but its answer. */
    public interface Step<T> {
        T apply(TransactionContext transaction, int from, int to);
    }

    /** Stands before each transaction. */
    public interface Guard {
        /** For statements that do no harm when they are repeated. */
        Guard NONE = (transaction, repeated) -> true;

        /**
         * False if an earlier attempt at this transaction was committed after all.
         *
         * @param repeated whether such an attempt came as far as its commit
         */
        boolean admits(TransactionContext transaction, boolean repeated);

        default void committed() {}
    }

    public BoltBatches(Server server, int size, Guard guard, Monitor monitor) {
        this.server = server;
        this.size = (int) Math.min(size, Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH_ROW);
        this.guard = guard;
        this.monitor = monitor;
    }

    /** The transactions that {@link #write} has committed. */
    public long count() {
        return count;
    }

    /**
     * Works through so many rows.
     *
     * @param committed gets the answer of each batch once, after its commit
     */
    public <T> void write(int rowCount, Step<T> step, Consumer<T> committed) {
        for (int next = 0; next < rowCount; ) {
            int from = next;
            int length = Math.min(size, rowCount - from);
            Optional<T> answer = attempt(transaction -> step.apply(transaction, from, from + length));
            if (answer.isPresent()) {
                committed.accept(answer.get());
                next += length;
                count++;
                monitor.progress((double) next / rowCount);
            } else if (length == 1) {
                throw tooLarge();
            } else {
                size = length / 2;
            }
        }
    }

    /** Makes a small change in a transaction of its own. */
    public <T> T change(TransactionCallback<T> change) {
        return attempt(change).orElseThrow(BoltBatches::tooLarge);
    }

    private <T> Optional<T> attempt(TransactionCallback<T> work) {
        // Outlasts an attempt, for the case that its commit succeeds and the reply is lost.
        AtomicReference<T> last = new AtomicReference<>();
        Optional<T> answer = Server.ifItFits(() -> server.write(transaction -> {
            if (guard.admits(transaction, last.get() != null)) {
                last.set(work.execute(transaction));
            }
            return Objects.requireNonNull(last.get());
        }));
        if (answer.isPresent()) {
            guard.committed();
        }
        return answer;
    }

    private static ServerFailure tooLarge() {
        return new ServerFailure("The server has no memory for even one change. Repeat the command when it is less"
                + " busy, or raise db.memory.transaction.max and dbms.memory.transaction.total.max.");
    }
}
