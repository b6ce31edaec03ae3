package org.neo4jitem.memory;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.annotation.PublicApi;

/**
 * Owns native arrays, charges them to a {@link MemoryBudget}, and frees whatever is left when it is closed. Any thread
 * may allocate. Close it only after the threads that use its arrays have finished.
 */
@PublicApi
public final class Arena implements AutoCloseable {
    private static final AtomicLong LIVE_BYTES = new AtomicLong();

    private final Totals totals;
    private final @Nullable Arena parent;
    private final Set<NativeArray> arrays = new HashSet<>();
    private final List<Arena> children = new ArrayList<>();
    private boolean closed;

    public Arena(MemoryBudget budget) {
        this(new Totals(budget), null);
    }

    private Arena(Totals totals, @Nullable Arena parent) {
        this.totals = totals;
        this.parent = parent;
    }

    /** The native bytes that all arenas in this JVM hold now. */
    public static long liveBytes() {
        return LIVE_BYTES.get();
    }

    /** An arena for the temporary arrays of one step. It shares this one's budget, and closes with it at the latest. */
    public Arena child() {
        synchronized (totals) {
            requireOpen();
            Arena child = new Arena(totals, this);
            children.add(child);
            return child;
        }
    }

    public IntArray ints(long length) {
        return adopt(new IntArray(this, true), length);
    }

    public LongArray longs(long length) {
        return adopt(new LongArray(this, true), length);
    }

    public FloatArray floats(long length) {
        return adopt(new FloatArray(this, true), length);
    }

    public DoubleArray doubles(long length) {
        return adopt(new DoubleArray(this, true), length);
    }

    /**
     * Ints of any value, for a caller that writes each before reading it. Pages are then first touched by the threads
     * that fill them, where clearing would touch them all on one.
     */
    public IntArray unclearedInts(long length) {
        return adopt(new IntArray(this, false), length);
    }

    /** Like {@link #unclearedInts}. */
    public LongArray unclearedLongs(long length) {
        return adopt(new LongArray(this, false), length);
    }

    /** Like {@link #unclearedInts}. */
    public DoubleArray unclearedDoubles(long length) {
        return adopt(new DoubleArray(this, false), length);
    }

    /** Fails now, as the budget would later, unless this many more bytes are to be had. */
    public void require(long bytes) {
        synchronized (totals) {
            totals.budget.reserve(bytes);
            totals.budget.release(bytes);
        }
    }

    /** The most bytes held at once by the root arena and all its children. */
    public long peakBytes() {
        synchronized (totals) {
            return totals.peak;
        }
    }

    @Override
    public void close() {
        synchronized (totals) {
            closed = true;
            List.copyOf(children).forEach(Arena::close);
            List.copyOf(arrays).forEach(NativeArray::close);
            if (parent != null) {
                parent.children.remove(this);
            }
        }
    }

    void account(NativeArray array, long bytes) {
        synchronized (totals) {
            if (!arrays.contains(array)) {
                throw new IllegalStateException("The array is closed.");
            }
            totals.change(bytes);
        }
    }

    void forget(NativeArray array, long bytes) {
        synchronized (totals) {
            if (arrays.remove(array)) {
                totals.change(-bytes);
            }
        }
    }

    private <T extends NativeArray> T adopt(T array, long length) {
        synchronized (totals) {
            requireOpen();
            arrays.add(array);
        }
        array.resize(length);
        return array;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The arena is closed.");
        }
    }

    /** The totals, and the lock, that an arena shares with its children. */
    private static final class Totals {
        private final MemoryBudget budget;
        private long used;
        private long peak;

        Totals(MemoryBudget budget) {
            this.budget = budget;
        }

        void change(long bytes) {
            if (bytes > 0) {
                budget.reserve(bytes);
            }
            used += bytes;
            peak = Math.max(peak, used);
            LIVE_BYTES.addAndGet(bytes);
            if (bytes < 0) {
                budget.release(-bytes);
            }
        }
    }
}
