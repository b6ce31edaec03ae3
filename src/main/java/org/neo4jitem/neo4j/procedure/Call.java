package org.neo4jitem.neo4j.procedure;

import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.neo4j.procedure.memory.MemoryRefusal;
import org.neo4jitem.neo4j.procedure.memory.TransactionBudget;
import org.neo4jitem.parallel.Workers;

/**
 * The threads and the native memory of one call. However the call ends, the threads end first, and before any row is
 * returned; then the memory is freed, at once or, if rows are still to be read from it, with their stream.
 */
final class Call {
    private final Injected neo4j;
    private final String title;
    private final int concurrency;

    /** The work of a call. */
    interface Body<T> {
        T run(Arena arena, Workers workers);
    }

    Call(Injected neo4j, String procedure, @Nullable String name, int concurrency) {
        this.neo4j = neo4j;
        this.title = name == null ? procedure : procedure + " " + CypherText.excerpt(name);
        this.concurrency = concurrency;
    }

    <T> Stream<T> oneRow(Body<T> body) {
        try (Arena arena = newArena()) {
            return Stream.of(run(body, arena));
        }
    }

    /** Neo4j closes the stream at its end, on an error, and at the latest with the statement or the transaction. */
    <T> Stream<T> manyRows(Body<Rows<T>> body) {
        return stream(arena -> run(body, arena));
    }

    /** The same without a status or a log of the phases. */
    <T> Stream<T> quietRows(Body<Rows<T>> body) {
        return stream(arena -> {
            try (Workers workers = new Workers(concurrency, neo4j.guard::check)) {
                return body.run(arena, workers);
            } catch (MemoryRefusal refusal) {
                throw refusal.withRemedy("lower maxNodes, or pass fewer nodes");
            }
        });
    }

    private <T> Stream<T> stream(Function<Arena, Rows<T>> work) {
        Arena arena = newArena();
        try {
            Rows<T> rows = work.apply(arena);
            return StreamSupport.stream(rows, false).onClose(() -> rows.end(arena));
        } catch (RuntimeException | Error e) {
            arena.close();
            throw e;
        }
    }

    private Arena newArena() {
        return new Arena(TransactionBudget.of(neo4j.transaction, neo4j.database, neo4j.log));
    }

    private <T> T run(Body<T> body, Arena arena) {
        Progress progress = new Progress(neo4j, title, arena);
        T result;
        try (Workers workers = new Workers(concurrency, progress)) {
            result = body.run(arena, workers);
        } catch (MemoryRefusal refusal) {
            progress.stopped();
            // The graph and its communities have fitted by then, and what grows is the rows.
            throw progress.hasReached("prediction")
                    ? refusal.withRemedy("lower topK, or pass fewer sourceNodes")
                    : refusal;
        } catch (RuntimeException | Error e) {
            progress.stopped();
            throw e;
        }
        progress.finished();
        return result;
    }
}
