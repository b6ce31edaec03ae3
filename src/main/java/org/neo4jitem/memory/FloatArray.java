package org.neo4jitem.memory;

/** Off-heap {@code float}s. */
public final class FloatArray extends NativeArray {
    FloatArray(Arena arena, boolean cleared) {
        super(arena, Float.BYTES, cleared);
    }

    public float get(long index) {
        return Float.intBitsToFloat(read32(index));
    }

    public void set(long index, float value) {
        write32(index, Float.floatToRawIntBits(value));
    }
}
