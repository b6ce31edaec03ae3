package org.neo4jitem.cli.table;

import java.util.List;
import java.util.regex.Pattern;
import org.neo4jitem.graph.names.CypherText;

/** Reads the numbers of one column, with a decimal point or comma and perhaps grouped thousands. */
public final class Decimals {
    private static final char UNKNOWN = 0;
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");
    private static final Pattern ALL_BUT_THE_NUMBER = Pattern.compile("[^-+\\deE.]");

    private final Table table;
    private char mark;

    /** The first row whose number could have been read either way, or 0. */
    private long doubtfulLine;

    /** @param rows some of the table's, which may show the decimal mark before a number needs it */
    public Decimals(Table table, List<Row> rows, int column) {
        this.table = table;
        Character given = table.format().decimalMark();
        this.mark = given != null
                ? given
                : rows.stream()
                        .map(row -> evidentMark(row.cell(column)))
                        .filter(found -> found != UNKNOWN)
                        .findFirst()
                        .orElse(UNKNOWN);
    }

    public static boolean isNumber(String text) {
        return WITH_POINT.matcher(text).matches() || WITH_COMMA.matcher(text).matches();
    }

    /** NaN if the text is no number. */
    public double parse(Row row, String text) {
        if (!text.isEmpty() && text.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
            return Double.parseDouble(text);
        }
        char evident = evidentMark(text);
        if (evident != UNKNOWN) {
            if (evident != mark && doubtfulLine > 0 && table.format().decimalMark() == null) {
                throw table.fault(
                        row,
                        "The decimal mark of " + CypherText.excerpt(text) + " is not the one by which line "
                                + doubtfulLine + " was read. Give the --decimal-mark.");
            }
            mark = mark == UNKNOWN ? evident : mark;
            return value(text, evident);
        }
        if (!isNumber(text)) {
            return Double.NaN;
        }
        if (value(text, '.') != value(text, ',')) {
            settleDoubt(row, text);
        }
        return value(text, mark);
    }

    /** A point is a decimal mark unless the file is of the kind that countries with a decimal comma save. */
    private void settleDoubt(Row row, String text) {
        if (mark == UNKNOWN && (text.contains(",") || table.separator() == ';')) {
            throw table.fault(
                    row,
                    "The number " + CypherText.excerpt(text) + " may have decimals or thousands. Give the"
                            + " --decimal-mark, as point or comma.");
        }
        mark = mark == UNKNOWN ? '.' : mark;
        doubtfulLine = doubtfulLine == 0 ? row.line() : doubtfulLine;
    }

    private static char evidentMark(String text) {
        boolean point = WITH_POINT.matcher(text).matches();
        return point == WITH_COMMA.matcher(text).matches() ? UNKNOWN : point ? '.' : ',';
    }

    private static double value(String text, char mark) {
        String pointed = mark == ',' ? text.replace(".", "").replace(',', '.') : text;
        return Double.parseDouble(ALL_BUT_THE_NUMBER.matcher(pointed).replaceAll(""));
    }

    private static Pattern pattern(String mark, String grouping) {
        String whole = "(\\d+|[1-9]\\d{0,2}([" + grouping + " '\u2019\u00a0\u202f]\\d{3}){1,6})";
        return Pattern.compile("[-+]?(" + whole + "(" + mark + "\\d*)?|" + mark + "\\d+)([eE][-+]?\\d+)?");
    }
}
