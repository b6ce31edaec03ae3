package org.neo4jitem.search.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A smooth function of a positive number, read from a table that the number's leading bits index. The search spends
 * much of its time in logarithms, and this is several times as fast. The error of a logarithm is below 0.00004.
 */
final class Curve {
    private static final int STEP_BITS = 46;
    private static final long FIRST = Double.doubleToLongBits(0x1p-64) >>> STEP_BITS;
    private static final int STEPS = (int) ((Double.doubleToLongBits(0x1p32) >>> STEP_BITS) - FIRST);

    private final DoubleUnaryOperator function;
    private final double[] values = new double[STEPS + 1];

    Curve(DoubleUnaryOperator function) {
        this.function = function;
        Arrays.setAll(values, step -> function.applyAsDouble(Double.longBitsToDouble((FIRST + step) << STEP_BITS)));
    }

    double at(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int step = (int) ((bits >>> STEP_BITS) - FIRST);
        if (step < 0 || step >= STEPS) {
            assert x > 0 : "A rate or a size is " + x;
            return function.applyAsDouble(x);
        }
        double fraction = (double) (bits & ((1L << STEP_BITS) - 1)) * (1.0 / (1L << STEP_BITS));
        return values[step] + fraction * (values[step + 1] - values[step]);
    }
}
