package org.neo4jitem.neo4j.procedure;

import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;

/** Rows made from native memory one at a time, as they are asked for. A row whose node is gone by then is left out. */
final class Rows<T> extends Spliterators.AbstractSpliterator<T> {
    private final Transaction transaction;
    private final LongArray nodeIds;
    private final long count;
    private final Maker<T> maker;
    private long next;

    /** Makes the rows, whose indexes come in ascending order. An index may have none. */
    interface Maker<T> {
        @Nullable
        T row(long index, IntFunction<Node> nodes);
    }

    Rows(Transaction transaction, LongArray nodeIds, long count, Maker<T> maker) {
        super(Long.MAX_VALUE, ORDERED | NONNULL);
        this.transaction = transaction;
        this.nodeIds = nodeIds;
        this.count = count;
        this.maker = maker;
    }

    @Override
    public synchronized boolean tryAdvance(Consumer<? super T> action) {
        while (next < count) {
            T row = rowOrNull(next++);
            if (row != null) {
                action.accept(row);
                return true;
            }
        }
        return false;
    }

    /** Frees the memory behind the rows. The lock keeps a close from another thread clear of a read. */
    synchronized void end(Arena arena) {
        next = count;
        arena.close();
    }

    @SuppressWarnings("removal") // The projection knows nodes by numeric id.
    private @Nullable T rowOrNull(long index) {
        try {
            return maker.row(index, node -> transaction.getNodeById(nodeIds.get(node)));
        } catch (NotFoundException deleted) {
            return null;
        }
    }
}
