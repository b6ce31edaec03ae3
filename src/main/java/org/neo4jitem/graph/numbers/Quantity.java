package org.neo4jitem.graph.numbers;

import static java.time.temporal.ChronoField.EPOCH_DAY;
import static java.time.temporal.ChronoField.NANO_OF_DAY;
import static java.time.temporal.ChronoField.OFFSET_SECONDS;

import java.lang.reflect.Array;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One value of a property, as numbers. */
final class Quantity {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ].*)?");
    private static final double NANOS = 1e9;

    final Scale scale;
    final double[] numbers;
    /** Integers and text may as well be codes. */
    final boolean mayBeCode;

    private Quantity(Scale scale, boolean mayBeCode, double... numbers) {
        this.scale = scale;
        this.mayBeCode = mayBeCode;
        this.numbers = numbers;
    }

    /** Null if the value measures nothing. Text may spell a number, an ISO date, or numbers joined by semicolons. */
    static @Nullable Quantity of(@Nullable Object value) {
        if (value instanceof Number number) {
            return new Quantity(
                    Scale.NUMBER, !(value instanceof Double || value instanceof Float), number.doubleValue());
        }
        if (value instanceof Temporal time) {
            return ofTime(time, false);
        }
        if (value instanceof TemporalAmount amount) {
            double seconds = amount.getUnits().stream()
                    .mapToDouble(unit -> amount.get(unit)
                            * (unit.getDuration().toSeconds()
                                    + unit.getDuration().toNanosPart() / NANOS))
                    .sum();
            return new Quantity(Scale.DURATION, false, seconds);
        }
        if (value instanceof Place place) {
            return new Quantity(
                    place.isGeographic() ? Scale.GEOGRAPHIC : Scale.POINT,
                    false,
                    place.coordinates().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray());
        }
        if (value instanceof List<?> list) {
            return ofList(list.size(), list::get);
        }
        if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
            return ofList(Array.getLength(value), index -> Array.get(value, index));
        }
        return value instanceof String text ? ofText(text) : null;
    }

    private static @Nullable Quantity ofList(int length, IntFunction<@Nullable Object> elements) {
        double[] numbers = new double[length];
        boolean mayBeCodes = true;
        for (int index = 0; index < length; index++) {
            Quantity element = of(elements.apply(index));
            if (element == null || element.scale != Scale.NUMBER) {
                return null;
            }
            numbers[index] = element.numbers[0];
            mayBeCodes &= element.mayBeCode;
        }
        return new Quantity(Scale.VECTOR, mayBeCodes, numbers);
    }

    private static @Nullable Quantity ofText(String text) {
        if (DECIMAL.matcher(text).matches()) {
            return new Quantity(Scale.NUMBER, true, Double.parseDouble(text));
        }
        if (text.indexOf(';') > 0) {
            return of(text.split(";", -1));
        }
        if (!ISO_DATE.matcher(text).matches()) {
            return null;
        }
        DateTimeFormatter format = text.indexOf(':') < 0 ? DateTimeFormatter.ISO_DATE : DateTimeFormatter.ISO_DATE_TIME;
        try {
            return ofTime(format.parse(text.replace(' ', 'T')), true);
        } catch (DateTimeParseException noDate) {
            return null;
        }
    }

    /** A time of day counts as its clock shows it, in whatever zone. */
    private static Quantity ofTime(TemporalAccessor time, boolean mayBeCode) {
        double clock = time.isSupported(NANO_OF_DAY) ? time.getLong(NANO_OF_DAY) / NANOS : 0;
        if (!time.isSupported(EPOCH_DAY)) {
            return new Quantity(Scale.TIME, mayBeCode, clock);
        }
        long midnight = Scale.DAY * time.getLong(EPOCH_DAY)
                - (time.isSupported(OFFSET_SECONDS) ? time.getLong(OFFSET_SECONDS) : 0);
        return new Quantity(time.isSupported(NANO_OF_DAY) ? Scale.DATE_TIME : Scale.DATE, mayBeCode, midnight + clock);
    }
}
