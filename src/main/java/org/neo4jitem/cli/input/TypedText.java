package org.neo4jitem.cli.input;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4j.driver.types.IsoDuration;
import org.neo4j.driver.types.Point;
import org.neo4jitem.cli.table.Heading;

/**
 * A time, a duration or a point, as neo4j-admin's files write them.
 *
 * @param option the time zone or the coordinate system of a text that names none; empty for UTC or by the keys
 */
public record TypedText(String type, String option, String text) {
    public static final Set<String> TYPES =
            Set.of("date", "time", "localtime", "datetime", "localdatetime", "duration", "point");

    private static final DateTimeFormatter CLOCK = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendPattern("[XXX][X]['['VV']']")
            .toFormatter(Locale.ROOT);
    private static final Map<String, Integer> SYSTEMS =
            Map.of("cartesian", 7203, "cartesian-3d", 9157, "wgs-84", 4326, "wgs-84-3d", 4979);

    /** The text of such a value as the driver gives it, or null for any other kind. */
    static @Nullable TypedText of(Object value) {
        if (value instanceof Point point) {
            String height = Double.isNaN(point.z()) ? "" : ", z:" + point.z();
            return new TypedText(
                    "point", "", "{srid:" + point.srid() + ", x:" + point.x() + ", y:" + point.y() + height + "}");
        }
        if (value instanceof Temporal || value instanceof IsoDuration) {
            String type = Values.value(value).type().name().replace("_", "").toLowerCase(Locale.ROOT);
            return new TypedText(type, "", value.toString());
        }
        return value instanceof TypedText typed ? typed : null;
    }

    /** Throws a {@code DateTimeException} or an {@code IllegalArgumentException} if the text is not of the type. */
    public Value value() {
        String[] halves = text.split("[T ]", 2);
        String time = halves.length > 1 ? halves[1] : "00:00";
        return switch (type) {
            case "date" -> Values.value(LocalDate.parse(text));
            case "localtime" -> Values.value(LocalTime.parse(text));
            case "localdatetime" -> Values.value(LocalDate.parse(halves[0]).atTime(LocalTime.parse(time)));
            case "time" ->
                Values.value(zoned(LocalDate.now(ZoneOffset.UTC), text)
                        .toOffsetDateTime()
                        .toOffsetTime());
            case "datetime" -> Values.value(zoned(LocalDate.parse(halves[0]), time));
            case "duration" -> {
                Period period = halves[0].equals("P") ? Period.ZERO : Period.parse(halves[0]);
                Duration rest = halves.length > 1 ? Duration.parse("PT" + time) : Duration.ZERO;
                yield Values.isoDuration(
                        period.toTotalMonths(), period.get(ChronoUnit.DAYS), rest.toSeconds(), rest.toNanosPart());
            }
            default -> point(Heading.entries(text));
        };
    }

    private ZonedDateTime zoned(LocalDate date, String time) {
        TemporalAccessor clock = CLOCK.parse(time);
        ZoneId zone = Objects.requireNonNullElseGet(
                clock.query(TemporalQueries.zone()), () -> ZoneId.of(option.isEmpty() ? "Z" : option));
        return ZonedDateTime.ofLocal(date.atTime(LocalTime.from(clock)), zone, clock.query(TemporalQueries.offset()));
    }

    private Value point(Map<String, String> map) {
        double x = Double.parseDouble(map.getOrDefault("longitude", map.getOrDefault("x", "")));
        double y = Double.parseDouble(map.getOrDefault("latitude", map.getOrDefault("y", "")));
        String z = map.getOrDefault("height", map.getOrDefault("z", ""));
        String usual = (map.containsKey("latitude") ? "wgs-84" : "cartesian") + (z.isEmpty() ? "" : "-3d");
        String system =
                map.getOrDefault("crs", option.isEmpty() ? usual : option).toLowerCase(Locale.ROOT);
        int code = map.containsKey("srid") ? Integer.parseInt(map.get("srid")) : SYSTEMS.getOrDefault(system, 0);
        if (!SYSTEMS.containsValue(code) || system.endsWith("3d") == z.isEmpty()) {
            throw new IllegalArgumentException("No such coordinate system");
        }
        return z.isEmpty() ? Values.point(code, x, y) : Values.point(code, x, y, Double.parseDouble(z));
    }
}
