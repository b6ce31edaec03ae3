package org.neo4jitem.neo4j.procedure.memory;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4jitem.memory.ByteText;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.neo4j.kernel.KernelBudget;

/** The calling transaction's memory, with a refusal that names the call's whole need so far and not its last step. */
public final class TransactionBudget implements MemoryBudget {
    // Neo4j's error has the limit and the setting only in its message.
    private static final Pattern LIMIT_REACHED =
            Pattern.compile("more than the limit (.+?)\\. Currently using (.+?)\\. (\\S+) threshold reached");

    private final MemoryBudget kernel;
    private final GraphDatabaseService database;
    private long held;

    private TransactionBudget(MemoryBudget kernel, GraphDatabaseService database) {
        this.kernel = kernel;
        this.database = database;
    }

    public static MemoryBudget of(Transaction transaction, GraphDatabaseService database, Log log) {
        try {
            return new TransactionBudget(KernelBudget.of(transaction), database);
        } catch (LinkageError | ClassCastException e) {
            log.warn("item: this server's internal API differs, so the plugin counts its own memory: %s", e.toString());
            return new SettingsBudget(MemoryLimit.configured(database));
        }
    }

    @Override
    public void reserve(long bytes) {
        try {
            kernel.reserve(bytes);
        } catch (RuntimeException e) {
            Matcher limit = LIMIT_REACHED.matcher(String.valueOf(e.getMessage()));
            if (!limit.find()) {
                throw e;
            }
            throw new MemoryRefusal(
                    held + bytes,
                    ByteText.parse(limit.group(2)).orElse(0) - held,
                    MemoryLimit.parse(limit.group(3), limit.group(1)),
                    MemoryLimit.configured(database));
        }
        held += bytes;
    }

    @Override
    public void release(long bytes) {
        held -= bytes;
        kernel.release(bytes);
    }
}
