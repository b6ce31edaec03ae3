package org.neo4jitem.memory;

/** Off-heap {@code double}s. */
public final class DoubleArray extends NativeArray {
    DoubleArray(Arena arena, boolean cleared) {
        super(arena, Double.BYTES, cleared);
    }

    public double get(long index) {
        return Double.longBitsToDouble(read64(index));
    }

    public void set(long index, double value) {
        write64(index, Double.doubleToRawLongBits(value));
    }

    public void add(long index, double delta) {
        set(index, get(index) + delta);
    }

    /** Adds a range of keyed doubles: of each long, the masked bits say where to add, and the others how much. */
    public void addKeyed(LongArray source, long from, long to, long keyMask) {
        addKeyedDoubles(source, from, to, keyMask);
    }
}
