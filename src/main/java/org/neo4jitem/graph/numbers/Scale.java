package org.neo4jitem.graph.numbers;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;

/** What a property measures. Times and durations are held as seconds. */
public enum Scale {
    NUMBER("a number", "low", "high"),
    DATE("a date", "early", "late"),
    DATE_TIME("a date and time", "early", "late"),
    TIME("a time of day", "early", "late"),
    DURATION("a duration", "short", "long"),
    POINT("a Cartesian point", "low", "high"),
    GEOGRAPHIC("a geographic point", "low", "high"),
    VECTOR("a list of numbers", "low", "high");

    static final long DAY = 86_400;
    private static final MathContext SHOWN_DIGITS = new MathContext(4);

    private final String noun;
    private final String low;
    private final String high;

    Scale(String noun, String low, String high) {
        this.noun = noun;
        this.low = low;
        this.high = high;
    }

    /** The word for values above the usual, or below. */
    public String side(boolean above) {
        return above ? high : low;
    }

    /** A number as the kind of value that it stands for. A time with a zone comes back in UTC. */
    public Object value(double number) {
        return switch (this) {
            case DATE -> LocalDate.ofEpochDay(Math.floorDiv((long) number, DAY));
            case DATE_TIME -> LocalDateTime.ofInstant(Instant.ofEpochSecond((long) number), ZoneOffset.UTC);
            case TIME -> LocalTime.ofSecondOfDay(Math.floorMod((long) number, DAY));
            case DURATION -> Duration.ofMillis(Math.round(1000 * number));
            default -> number;
        };
    }

    /** The same as a person would write it: a whole number in full, and a small one with four digits. */
    public String text(double number) {
        if (!(value(number) instanceof Double)) {
            return value(number).toString();
        }
        NumberFormat format = NumberFormat.getInstance(Locale.ROOT);
        format.setMaximumFractionDigits(Math.abs(number) >= 1000 ? 0 : Integer.MAX_VALUE);
        BigDecimal exact = BigDecimal.valueOf(number);
        return format.format(Math.abs(number) >= 1000 ? exact : exact.round(SHOWN_DIGITS));
    }

    String noun() {
        return noun;
    }

    boolean isScalar() {
        return this != POINT && this != GEOGRAPHIC && this != VECTOR;
    }

    /** A date is the time at which its day begins. */
    boolean isLike(Scale other) {
        return this == other || (isDated() && other.isDated());
    }

    private boolean isDated() {
        return this == DATE || this == DATE_TIME;
    }
}
