package org.neo4jitem.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;

/** Spells a score without an exponent, to nine decimals or six digits, several times as fast as the JDK does. */
final class NumberText {
    private static final long UNITS = 1_000_000_000;
    private static final double LEAST_QUICK = 1e-4;
    private static final MathContext DIGITS = new MathContext(6);

    private NumberText() {}

    static String of(double value) {
        if (!(value >= 0 && value < UNITS)) {
            return Double.toString(value);
        }
        if (value > 0 && value < LEAST_QUICK) {
            return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
        }
        long units = Math.round(value * UNITS);
        String fraction = Long.toString(UNITS + units % UNITS);
        int end = fraction.length();
        while (end > 2 && fraction.charAt(end - 1) == '0') {
            end--;
        }
        return new StringBuilder()
                .append(units / UNITS)
                .append('.')
                .append(fraction, 1, end)
                .toString();
    }
}
