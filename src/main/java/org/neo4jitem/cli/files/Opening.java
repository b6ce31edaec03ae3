package org.neo4jitem.cli.files;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * @param warnings about what may have been data and was skipped
 */
record Opening(Header header, long lastLine, List<Row> body, List<String> warnings) {
    private static final Pattern FIRST_NUMBERED = Pattern.compile("(|[VX]|Var|_c|[Cc]ol(?:umn)?[ _]?)([01])");
    private static final int TELLING_COLUMNS = 100;

    /** @param isHeader recognises the names of this kind of table's columns */
    static Opening find(Table table, Predicate<List<String>> isHeader) {
        List<Row> rows = table.head();
        Boolean hasHeader = table.format().header();
        if (!Boolean.FALSE.equals(hasHeader)) {
            for (int index = 0; index < Math.min(Table.LATEST_HEADER, rows.size()); index++) {
                if (isHeader.test(rows.get(index).cells()) && !mayBeData(rows, index)) {
                    return after(rows, index + 1, rows.get(index).cells(), List.of());
                }
            }
            for (List<String> comment : table.commentsLikeHeaders()) {
                if (isHeader.test(comment)) {
                    return after(rows, 0, comment, List.of());
                }
            }
        }
        int titles = 0;
        while (titles < Math.min(Table.LATEST_HEADER, rows.size() - 1) && isTitle(rows, titles)) {
            titles++;
        }
        Row first = rows.get(titles);
        List<String> warnings = titles == 0
                ? List.of()
                : List.of("What precedes line " + first.line() + " was skipped as a title. Begin a title with #.");
        boolean named = hasHeader != null ? hasHeader : standsOverNumbers(rows, titles) || isPlaceholder(rows, titles);
        return after(rows, titles + (named ? 1 : 0), named ? first.cells() : List.of(), warnings);
    }

    /** With so many rows skipped, and these names for the columns. */
    static Opening after(List<Row> rows, int skipped, List<String> names, List<String> warnings) {
        List<Row> body =
                rows.stream().skip(skipped).filter(row -> !repeats(row, names)).toList();
        // R's write.table numbers the rows in a column that its header leaves out.
        boolean shifted = !names.isEmpty()
                && body.size() > 2
                && body.stream().allMatch(row -> row.width() == names.size() + 1)
                && countsRows(body);
        Header header = new Header(
                shifted ? Stream.concat(Stream.of(""), names.stream()).toList() : names);
        return new Opening(header, skipped == 0 ? 0 : rows.get(skipped - 1).line(), body, warnings);
    }

    boolean hasHeader() {
        return !header.names().isEmpty();
    }

    boolean repeatsHeader(Row row) {
        return repeats(row, header.names());
    }

    /** Whether names only number the columns, as pandas' {@code 0,1} and R's {@code V1,V2} do. */
    static boolean areNumbered(List<String> cells) {
        List<String> names = cells.stream().dropWhile(String::isEmpty).toList();
        Matcher first = FIRST_NUMBERED.matcher(names.size() < 2 ? "" : names.get(0));
        return first.matches()
                && IntStream.range(0, names.size())
                        .allMatch(at -> names.get(at).equals(first.group(1) + (at + Integer.parseInt(first.group(2)))));
    }

    /** Whether the first column counts the rows, from 0 or 1. */
    static boolean countsRows(List<Row> rows) {
        int first = rows.get(0).cell(0).equals("0") ? 0 : 1;
        return IntStream.range(0, rows.size())
                .allMatch(at -> rows.get(at).cell(0).equals(Integer.toString(first + at)));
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

    /** Files that were joined have their header at each seam. But below the header 0,1 there may be such an edge. */
    private static boolean repeats(Row row, List<String> names) {
        return row.cells().equals(names) && !Decimals.isNumber(row.cell(0));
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
        if (isEchoed(rows, index) || areNumbered(row.cells())) {
            return false;
        }
        boolean overNumbers = !Decimals.isNumber(row.cell(0)) && holdsNumbers(rest(rows, index), 0);
        boolean otherWidth = rest(rows, index).stream().skip(1).noneMatch(other -> other.width() == row.width());
        boolean setApart = rows.get(index + 1).line() > row.line() + 1;
        return rows.size() > index + 2 && otherWidth && (overNumbers || setApart);
    }

    /** Whether a row has words where all those below have numbers, or nothing above their first column of numbers. */
    private static boolean standsOverNumbers(List<Row> rows, int index) {
        Row row = rows.get(index);
        return row.cells().stream().noneMatch(Decimals::isNumber)
                && !isEchoed(rows, index)
                && IntStream.range(0, Math.min(TELLING_COLUMNS, row.width()))
                        .filter(column -> column == 0 || !row.cell(column).isEmpty())
                        .anyMatch(column -> holdsNumbers(rest(rows, index), column));
    }

    /** Whether a row numbers the columns, and cannot be an edge: it lacks a source, or no id below is of its form. */
    private static boolean isPlaceholder(List<Row> rows, int index) {
        Row row = rows.get(index);
        if (!areNumbered(row.cells()) || index + 1 == rows.size() || row.cell(0).equals("1")) {
            return false;
        }
        String form = row.cell(0).replaceAll("\\d", "") + "\\d+";
        return row.cell(0).isEmpty()
                ? !rows.get(index + 1).cell(0).isEmpty()
                : IntStream.of(0, 1)
                        .anyMatch(column -> rest(rows, index).stream()
                                .noneMatch(below -> below.cell(column).matches(form)));
    }

    /** Whether one of a row's first two cells is also one of another row's, as an id is and a heading is not. */
    private static boolean isEchoed(List<Row> rows, int index) {
        Row row = rows.get(index);
        List<String> ids = firstTwo(row).toList();
        return rows.stream()
                .filter(other -> !other.cells().equals(row.cells()))
                .flatMap(Opening::firstTwo)
                .anyMatch(ids::contains);
    }

    private static Stream<String> firstTwo(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).limit(2);
    }

    private static List<Row> rest(List<Row> rows, int index) {
        return rows.subList(index + 1, rows.size());
    }
}
