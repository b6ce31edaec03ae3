package org.neo4jitem.cli.files;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Decimals;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;

/**
 * What precedes the data in a table whose rows begin with two ids: titles, and perhaps a header.
 *
 * @param header without names if there is none
 * @param lastLine of the titles and the header, or 0
 * @param body the first rows of data
 */
record Opening(Table table, Header header, long lastLine, List<Row> body) {
    private static final Pattern FIRST_NUMBERED = Pattern.compile("(|[VX]|Var|_c|[Cc]ol(?:umn)?[ _]?)([01])");
    private static final int TELLING_COLUMNS = 100;

    /** @param isHeader recognises the names of this kind of table's columns */
    static Opening find(Table table, Predicate<List<String>> isHeader) {
        List<Row> rows = table.head();
        Boolean hasHeader = table.format().header();
        if (!Boolean.FALSE.equals(hasHeader)) {
            for (int index = 0; index < Math.min(Table.LATEST_HEADER, rows.size()); index++) {
                if (isHeader.test(rows.get(index).cells()) && !mayBeData(rows, index)) {
                    return after(table, index + 1, rows.get(index).cells());
                }
            }
            for (List<String> comment : table.commentsLikeHeaders()) {
                if (isHeader.test(comment)) {
                    return after(table, 0, comment);
                }
            }
        }
        int titles = 0;
        while (titles < Math.min(Table.LATEST_HEADER, rows.size() - 1) && isTitle(rows, titles)) {
            titles++;
        }
        Row first = rows.get(titles);
        if (titles > 0) {
            table.warn("What precedes line " + first.line() + " was skipped as a title. Begin a title with #.");
        }
        boolean named = hasHeader != null ? hasHeader : standsOverNumbers(rows, titles) || isPlaceholder(rows, titles);
        return after(table, titles + (named ? 1 : 0), named ? first.cells() : List.of());
    }

    /** With so many rows skipped, and these names for the columns. */
    static Opening after(Table table, int skipped, List<String> names) {
        List<Row> rows = table.head();
        List<Row> body =
                rows.stream().skip(skipped).filter(row -> !repeats(row, names)).toList();
        // R's write.table numbers the rows in a column that its header leaves out.
        boolean shifted = !names.isEmpty()
                && body.size() > 2
                && body.stream().allMatch(row -> row.width() == names.size() + 1)
                && countsRows(body);
        Header header = new Header(
                shifted ? Stream.concat(Stream.of(""), names.stream()).toList() : names);
        return new Opening(
                table, header, skipped == 0 ? 0 : rows.get(skipped - 1).line(), body);
    }

    boolean hasHeader() {
        return !header.names().isEmpty();
    }

    /** Reads all rows of data. */
    void forEachRow(Consumer<Row> action) {
        table.forEachAfter(lastLine, row -> {
            if (!repeats(row, header.names())) {
                action.accept(row);
            }
        });
    }

    /** The column that a flag gives or, without the flag, that has one of the synonyms. */
    int column(String flag, @Nullable String given, List<String> synonyms) {
        int column = given == null ? header.find(synonyms) : header.find(given);
        int width = Math.max(header.names().size(), Row.widest(table.head()));
        if (given != null && (column == Header.NONE || column >= width)) {
            throw table.fault(flag + " is " + CypherText.excerpt(given) + ", but there is no such column. Give "
                    + (hasHeader() ? "one of " + CypherText.excerpt(header.names()) + ", or " : "")
                    + "a position from 1 to " + width + ".");
        }
        return column;
    }

    /** The same for a column that a flag may decline. Only a flag can name one that holds ids. */
    int optionalColumn(String flag, @Nullable String given, List<String> synonyms, List<Integer> ids) {
        int column = ColumnChoice.NO_COLUMN.equals(given) ? Header.NONE : column(flag, given, synonyms);
        return given == null && ids.contains(column) ? Header.NONE : column;
    }

    /** About the header. */
    BadFile fault(String fault) {
        return new BadFile(table.file(), lastLine, fault);
    }

    BadFile unsupported(int column, String what) {
        return table.fault("In the heading " + header.describe(column) + ", " + what + " is not supported. Change the"
                + " heading, or make it :IGNORE.");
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
