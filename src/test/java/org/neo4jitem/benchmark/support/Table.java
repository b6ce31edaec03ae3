package org.neo4jitem.benchmark.support;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table, padded so that it reads as well in a terminal as on a page. */
public final class Table {
    private final String title;
    private final List<List<String>> rows = new ArrayList<>();

    public Table(String title, String... headings) {
        this.title = title;
        rows.add(List.of(headings));
    }

    public static String decimal(double value, int places) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,." + places + "f", value) : "-";
    }

    public static String whole(double value) {
        return decimal(value, 0);
    }

    public static String mebibytes(double bytes) {
        return decimal(bytes / (1 << 20), 1);
    }

    public void row(String... cells) {
        rows.add(List.of(cells));
    }

    /** Prints nothing if there is no row. */
    public void print(PrintWriter out) {
        if (rows.size() == 1) {
            return;
        }
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] =
                        Math.max(widths[column], Math.max(2, row.get(column).length()));
            }
        }
        out.printf("%n%s%n%n", title);
        for (int i = 0; i < rows.size(); i++) {
            StringBuilder line = new StringBuilder("|");
            StringBuilder rule = new StringBuilder("|");
            for (int column = 0; column < widths.length; column++) {
                boolean right = isNumeric(column);
                line.append(String.format(
                        " %" + (right ? "" : "-") + widths[column] + "s |",
                        rows.get(i).get(column)));
                rule.append("-".repeat(widths[column] + 1)).append(right ? ":|" : "-|");
            }
            out.println(line);
            if (i == 0) {
                out.println(rule);
            }
        }
        out.flush();
    }

    private boolean isNumeric(int column) {
        return rows.stream().skip(1).allMatch(row -> row.get(column).matches("[-\\d,. ]*"));
    }
}
