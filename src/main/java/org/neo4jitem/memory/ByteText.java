package org.neo4jitem.memory;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts of memory in the binary units that Neo4j shows. */
public final class ByteText {
    private static final List<String> UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");
    private static final Pattern AMOUNT = Pattern.compile("(\\d+(?:[.,]\\d+)?) ?((?:[KMGTPE]i)?B)");

    private ByteText() {}

    public static String of(long bytes) {
        int unit = bytes < 1 ? 0 : (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10;
        return unit == 0
                ? bytes + " B"
                : String.format(Locale.ROOT, "%.1f %s", bytes / Math.pow(1024, unit), UNITS.get(unit));
    }

    public static OptionalLong parse(String text) {
        Matcher amount = AMOUNT.matcher(text);
        if (!amount.matches()) {
            return OptionalLong.empty();
        }
        double number = Double.parseDouble(amount.group(1).replace(',', '.'));
        return OptionalLong.of(Math.round(number * Math.pow(1024, UNITS.indexOf(amount.group(2)))));
    }
}
