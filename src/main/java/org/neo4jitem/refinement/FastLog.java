package org.neo4jitem.refinement;

/** The natural logarithm to within 0.0003, from a table: the refinement takes one for nearly every step it makes. */
final class FastLog {
    private static final int TABLE_BITS = 11;
    private static final int MANTISSA_BITS = 52;
    private static final double LOG_2 = StrictMath.log(2);
    private static final float[] OF_MANTISSA = new float[1 << TABLE_BITS];

    static {
        for (int i = 0; i < OF_MANTISSA.length; i++) {
            OF_MANTISSA[i] = (float) StrictMath.log(1 + (i + 0.5) / OF_MANTISSA.length);
        }
    }

    private FastLog() {}

    /** For a positive, normal {@code x}. */
    static double of(double x) {
        int top = (int) (Double.doubleToRawLongBits(x) >>> (MANTISSA_BITS - TABLE_BITS));
        return ((top >> TABLE_BITS) - Double.MAX_EXPONENT) * LOG_2 + OF_MANTISSA[top & (OF_MANTISSA.length - 1)];
    }
}
