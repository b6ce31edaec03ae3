package org.neo4jitem.memory;

import java.lang.reflect.Field;
import java.util.Objects;
import sun.misc.Unsafe;

/**
 * A block of native memory, indexed by {@code long}. This is the only class that touches raw addresses.
 *
 * <p>Every access is checked against the length, and a closed array has length 0, so a stray index or a use after
 * close throws instead of crashing the server. Threads may share an array, but not while it is resized or closed.
 */
@SuppressWarnings("removal") // Java 17 has no other way past 2 GiB.
public abstract class NativeArray implements AutoCloseable {
    private static final Unsafe UNSAFE = unsafe();
    // Large blocks are zeroed and copied in steps, so that the JVM never waits long for a safepoint.
    private static final long BULK_STEP = 1 << 22;

    private final Arena arena;
    private final int elementBytes;
    private final boolean cleared;
    private long address;
    private long length;

    NativeArray(Arena arena, int elementBytes, boolean cleared) {
        this.cleared = cleared;
        this.arena = arena;
        this.elementBytes = elementBytes;
    }

    public final long length() {
        return length;
    }

    /** Changes the length, keeping the contents; new elements are zero unless the array was made uncleared. */
    public final void resize(long newLength) {
        if (newLength < 0) {
            throw new IllegalArgumentException("An array cannot have the length " + newLength);
        }
        long oldBytes = length * elementBytes;
        long newBytes = Math.multiplyExact(newLength, elementBytes);
        arena.account(this, newBytes - oldBytes);
        try {
            address = UNSAFE.reallocateMemory(address, newBytes);
        } catch (OutOfMemoryError e) {
            arena.account(this, oldBytes - newBytes);
            throw new IllegalStateException(
                    "The operating system refused " + newBytes + " bytes of native memory. "
                            + "Free memory on this machine, or run on a smaller graph.",
                    e);
        }
        length = newLength;
        if (cleared) {
            zero(oldBytes, newBytes);
        }
    }

    /** Grows, by half at least, if the array is shorter than {@code needed}. */
    public final void ensureLength(long needed) {
        if (needed > length) {
            resize(Math.max(needed, length + length / 2));
        }
    }

    /** Sets every element to zero. */
    public final void clear() {
        zero(0, length * elementBytes);
    }

    /** Frees the memory now instead of with the arena. Closing twice does no harm. */
    @Override
    public final void close() {
        long bytes = length * elementBytes;
        length = 0;
        UNSAFE.freeMemory(address);
        address = 0;
        arena.forget(this, bytes);
    }

    private void zero(long fromByte, long toByte) {
        for (long at = fromByte; at < toByte; at += BULK_STEP) {
            UNSAFE.setMemory(address + at, Math.min(BULK_STEP, toByte - at), (byte) 0);
        }
    }

    final void copyFrom(long index, NativeArray source, long sourceIndex, long count) {
        long to = address + Objects.checkFromIndexSize(index, count, length) * elementBytes;
        long from = source.address + Objects.checkFromIndexSize(sourceIndex, count, source.length) * elementBytes;
        for (long done = 0, bytes = count * elementBytes; done < bytes; done += BULK_STEP) {
            UNSAFE.copyMemory(from + done, to + done, Math.min(BULK_STEP, bytes - done));
        }
    }

    /**
     * For a {@link Prefetch}: reads the elements that a range of {@code indexes} names, {@link Prefetch#MOST} at most.
     * The fewer instructions a read takes, the more of them are under way at once, so the range is checked only once.
     */
    public final long touch(IntArray indexes, long from, long to) {
        Objects.checkFromToIndex(from, to, indexes.length());
        long first = ((NativeArray) indexes).address + from * Integer.BYTES;
        long sum = 0;
        for (int i = 0, count = (int) Math.min(to - from, Prefetch.MOST); i < count; i++) {
            long index = UNSAFE.getInt(first + (long) i * Integer.BYTES);
            sum += UNSAFE.getByte(address + Objects.checkIndex(index, length) * elementBytes);
        }
        return sum;
    }

    // Checks the range once and steps by address, which takes half the instructions of a loop over the accessors.
    final void addKeyedDoubles(NativeArray source, long from, long to, long keyMask) {
        Objects.checkFromToIndex(from, to, source.length);
        for (long at = source.address + (from << 3), end = source.address + (to << 3); at != end; at += Long.BYTES) {
            long bits = UNSAFE.getLong(at);
            long sum = address + (Objects.checkIndex(bits & keyMask, length) << 3);
            UNSAFE.putDouble(sum, UNSAFE.getDouble(sum) + Double.longBitsToDouble(bits & ~keyMask));
        }
    }

    /** The first index of a range whose element is at least a value, or {@code to}. Only the masked bits count. */
    final long bisect(long from, long to, long value, long mask) {
        long low = from;
        long high = to;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (((elementBytes == Long.BYTES ? read64(middle) : read32(middle)) & mask) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    // Without the null, each of these would be one more call for the compiler to inline, in thousands of places.
    final int read32(long index) {
        return UNSAFE.getInt(null, address + (Objects.checkIndex(index, length) << 2));
    }

    final void write32(long index, int value) {
        UNSAFE.putInt(null, address + (Objects.checkIndex(index, length) << 2), value);
    }

    final long read64(long index) {
        return UNSAFE.getLong(null, address + (Objects.checkIndex(index, length) << 3));
    }

    final void write64(long index, long value) {
        UNSAFE.putLong(null, address + (Objects.checkIndex(index, length) << 3), value);
    }

    final long addAtomically64(long index, long delta) {
        return UNSAFE.getAndAddLong(null, address + (Objects.checkIndex(index, length) << 3), delta);
    }

    final boolean compareAndSet64(long index, long expected, long value) {
        return UNSAFE.compareAndSwapLong(null, address + (Objects.checkIndex(index, length) << 3), expected, value);
    }

    private static Unsafe unsafe() {
        try {
            Field field = Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            return (Unsafe) field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This JVM gives no access to native memory.", e);
        }
    }
}
