package org.neo4jitem.cli.files;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.neo4jitem.cli.table.Decimals;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;

/**
 * What precedes the data in a table whose rows begin with two ids: titles, and perhaps a header.
 *
 * @param header without names if there is none
 * @param lastLine of the titles and the header, or 0
 * @param body the first rows of data
 * @param warnings about what may have been data and was skipped, or the reverse
 */
record Opening(Header header, long lastLine, List<Row> body, List<String> warnings) {
    private static final int LATEST_HEADER = 20;
    private static final Header NO_HEADER = new Header(List.of());

    /** @param isHeader recognises the names of this kind of table's columns */
    static Opening find(Table table, Predicate<List<String>> isHeader) {
        List<Row> rows = table.head();
        Boolean hasHeader = table.format().header();
        if (!Boolean.FALSE.equals(hasHeader)) {
            for (int index = 0; index < Math.min(LATEST_HEADER, rows.size()); index++) {
                if (isHeader.test(rows.get(index).cells()) && !mayBeData(rows, index)) {
                    return after(rows, index + 1, new Header(rows.get(index).cells()), List.of());
                }
            }
            List<String> comment = table.commentAbove().cells();
            if (isHeader.test(comment) && comment.size() == rows.get(0).width()) {
                return after(rows, 0, new Header(comment), List.of());
            }
        }
        int titles = 0;
        while (titles < Math.min(LATEST_HEADER, rows.size() - 1) && isTitle(rows, titles)) {
            titles++;
        }
        Row first = rows.get(titles);
        List<String> warnings = titles == 0
                ? List.of()
                : List.of("What precedes line " + first.line() + " was skipped as a title. Begin a title with #.");
        boolean named = hasHeader != null ? hasHeader : standsOverNumbers(rows, titles);
        return after(rows, titles + (named ? 1 : 0), named ? new Header(first.cells()) : NO_HEADER, warnings);
    }

    boolean hasHeader() {
        return !header.names().isEmpty();
    }

    /** Files that were joined have their header at each seam. */
    boolean repeatsHeader(Row row) {
        return row.cells().equals(header.names());
    }

    /** Whether nine in ten of a column's cells are numbers, so that one bad cell does not change what it is. */
    static boolean holdsNumbers(List<Row> rows, int column) {
        List<String> cells = rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        long others = cells.stream().filter(cell -> !Decimals.isNumber(cell)).count();
        return others < cells.size() - others && others <= 1 + cells.size() / 10;
    }

    private static Opening after(List<Row> rows, int skipped, Header header, List<String> warnings) {
        List<Row> body = rows.stream()
                .skip(skipped)
                .filter(row -> !row.cells().equals(header.names()))
                .toList();
        return new Opening(header, skipped == 0 ? 0 : rows.get(skipped - 1).line(), body, warnings);
    }

    /** Among words, letters or the steps of a flow chart, "from,to", "u,v" and "start,end" are edges. */
    private static boolean mayBeData(List<Row> rows, int index) {
        Row row = rows.get(index);
        if (index > 0 && rows.get(0).width() == row.width() && isEchoed(rows, 0)) {
            return true;
        }
        boolean letters = row.filled().get(0).length() == 1;
        return (index > 0 || letters) && isEchoed(rows, index);
    }

    private static boolean isTitle(List<Row> rows, int index) {
        Row row = rows.get(index);
        if (row.filled().size() < 2) {
            return row.width() < 2 || !isEchoed(rows, index);
        }
        if (isEchoed(rows, index)) {
            return false;
        }
        boolean overNumbers = !Decimals.isNumber(row.cell(0)) && holdsNumbers(rest(rows, index), 0);
        boolean otherWidth = rest(rows, index).stream().skip(1).noneMatch(other -> other.width() == row.width());
        boolean setApart = rows.get(index + 1).line() > row.line() + 1;
        return rows.size() > index + 2 && otherWidth && (overNumbers || setApart);
    }

    /** Whether a row has words where all those below have numbers. */
    private static boolean standsOverNumbers(List<Row> rows, int index) {
        Row row = rows.get(index);
        return row.cells().stream().noneMatch(Decimals::isNumber)
                && !isEchoed(rows, index)
                && IntStream.range(0, row.width())
                        .anyMatch(column -> !row.cell(column).isEmpty() && holdsNumbers(rest(rows, index), column));
    }

    /** Whether one of a row's first two cells is also one of another row's, as an id is and a heading is not. */
    private static boolean isEchoed(List<Row> rows, int index) {
        Row row = rows.get(index);
        List<String> ids = row.filled().stream().limit(2).toList();
        return rows.stream()
                .filter(other -> !other.cells().equals(row.cells()))
                .flatMap(other -> other.filled().stream().limit(2))
                .anyMatch(ids::contains);
    }

    private static List<Row> rest(List<Row> rows, int index) {
        return rows.subList(index + 1, rows.size());
    }
}
