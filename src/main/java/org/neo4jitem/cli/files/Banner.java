package org.neo4jitem.cli.files;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;

/**
 * What the first line of a Matrix Market or KONECT file declares. Their rows are a source, a target and perhaps a
 * weight.
 *
 * @param twoSided whether sources and targets are each numbered from 1
 * @param rowCount if the file states it
 */
record Banner(String format, Opening opening, boolean twoSided, OptionalLong rowCount) {
    private static final Pattern KONECT = Pattern.compile("%\\s*(sym|asym|bip)(\\s+\\w+)?");
    private static final Pattern MATRIX_MARKET = Pattern.compile("%+\\s*matrixmarket\\s+(.*)");
    private static final Pattern SUPPORTED =
            Pattern.compile("matrix\\s+coordinate\\s+(pattern|real|double|integer)\\s+(general|symmetric)");

    static Optional<Banner> of(Table table) {
        String line =
                table.commentsAbove().stream().findFirst().orElse("").strip().toLowerCase(Locale.ROOT);
        Matcher konect = KONECT.matcher(line);
        if (konect.matches()) {
            Opening opening = Opening.after(table, 0, List.of());
            return Optional.of(new Banner("KONECT", opening, konect.group(1).equals("bip"), OptionalLong.empty()));
        }
        Matcher market = MATRIX_MARKET.matcher(line);
        if (!market.matches()) {
            return Optional.empty();
        }
        if (!SUPPORTED.matcher(market.group(1)).matches()) {
            throw table.fault("It is a Matrix Market '" + market.group(1)
                    + "'. Only a coordinate matrix is read, which is general"
                    + " or symmetric, and not complex. Export it as an edge list.");
        }
        Row size = table.head().get(0);
        if (!isSizeLine(size) || size.width() != 3) {
            throw table.fault(
                    size, "A Matrix Market file has here its numbers of rows, columns and entries. Add them.");
        }
        return Optional.of(new Banner(
                "Matrix Market",
                Opening.after(table, 1, List.of()),
                !size.cell(0).equals(size.cell(1)),
                OptionalLong.of(Long.parseLong(size.cell(2)))));
    }

    void requireRows(long found) {
        if (rowCount.orElse(found) != found) {
            throw opening.fault("It states " + rowCount.getAsLong() + " entries, but has " + found
                    + ". Fetch it again, or correct this line.");
        }
    }

    /** Whether a row could give a graph's size. */
    static boolean isSizeLine(Row row) {
        return row.width() <= 3 && row.cells().stream().allMatch(cell -> cell.matches("\\d{1,18}"));
    }
}
