package org.neo4jitem.memory;

/** Off-heap {@code long}s. */
public final class LongArray extends NativeArray {
    LongArray(Arena arena, boolean cleared) {
        super(arena, Long.BYTES, cleared);
    }

    public long get(long index) {
        return read64(index);
    }

    public void set(long index, long value) {
        write64(index, value);
    }

    /** Adds to an element and returns its earlier value. */
    public long add(long index, long delta) {
        long before = read64(index);
        write64(index, before + delta);
        return before;
    }

    /** Like {@link #add}, for an element that several threads add to. */
    public long addAtomically(long index, long delta) {
        return addAtomically64(index, delta);
    }

    /** Sets some bits of an element that several threads set bits of. */
    public void orAtomically(long index, long bits) {
        long before = read64(index);
        while ((before | bits) != before && !compareAndSet64(index, before, before | bits)) {
            before = read64(index);
        }
    }

    /** The first index of an ascending range whose element is at least {@code value}, or {@code to}. */
    public long lowerBound(long from, long to, long value) {
        return bisect(from, to, value, -1);
    }

    /** The same where only the masked bits of the elements count, and ascend. */
    public long lowerBound(long from, long to, long value, long mask) {
        return bisect(from, to, value, mask);
    }

    /** Replaces each element by the sum of those before it, and returns the sum of all. */
    public long toPrefixSums() {
        long sum = 0;
        for (long i = 0; i < length(); i++) {
            long value = read64(i);
            write64(i, sum);
            sum += value;
        }
        return sum;
    }
}
