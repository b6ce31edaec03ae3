package org.neo4jitem.cli.files;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;

/**
 * Columns without telling names are taken by position: the source, the target, and the weight or the type. These are
 * the signs in a table's first rows that speak against that. None chooses another reading; each leads to a refusal.
 */
record UnnamedColumns(Table table, List<Row> body, int source, int target, int third) {
    private static final int WIDEST = 4;
    private static final int MANY = 10;

    /** Numbers only, and either wide, or of zeros and ones, or square with an empty diagonal or symmetric. */
    static boolean isMatrix(List<Row> body) {
        int width = Row.widest(body);
        List<String> diagonal = IntStream.range(0, body.size())
                .mapToObj(at -> body.get(at).cell(at))
                .toList();
        boolean square = body.size() == width
                && (diagonal.stream().allMatch(cell -> cell.matches("0(\\.0+)?"))
                        || body.stream()
                                .map(row -> row.cell(0))
                                .toList()
                                .equals(body.get(0).cells()));
        boolean bits = body.stream().skip(1).allMatch(row -> (row.cell(1) + row.cell(2)).matches("([01](\\.0)?){2}"));
        return Math.min(width, body.size()) > 2
                && IntStream.range(1, Math.min(width, MANY)).allMatch(at -> Opening.holdsNumbers(body, at))
                && (square || bits || (width > WIDEST && body.size() <= width));
    }

    /** Whether the first two columns behave as the ends of edges do, and no less so than the second and the third. */
    boolean areEndsEvident() {
        return values(source).size() < body.size() && shared(source, target) >= Math.max(1, shared(target, third));
    }

    /** Whether the first column may number the rows, the third may hold ids, or there are too many to tell. */
    boolean mayEndsBeElsewhere(int width) {
        long ends = shared(source, target);
        long later = shared(target, third);
        int distinct = values(third).size();
        boolean likeIds = Opening.holdsNumbers(body, third)
                ? later > MANY && 2 * later > distinct && (later > 2 * ends || !areEndsEvident())
                : later + shared(source, third) > 0
                        || (ends == 0 && distinct > values(target).size());
        return likeIds || width > WIDEST || (source == 0 && body.size() > MANY && Opening.countsRows(body));
    }

    /** Whether spaces may have split names as well as cells. */
    boolean mayNamesBeSplit(int width) {
        boolean apart = shared(source, target) == 0;
        if (values(third).stream().anyMatch(cell -> cell.matches("\\p{L}.*")) && !Opening.holdsNumbers(body, third)) {
            return table.isSpaced() && (apart || width > 3 || !holdsTypes());
        }
        // As a first name and a surname do, each source has one target, and each target one source.
        long pairs = body.stream()
                .map(row -> row.cell(source) + " " + row.cell(target))
                .distinct()
                .count();
        boolean matched = pairs > 2
                && pairs == values(source).size()
                && pairs == values(target).size();
        return table.isSpaced() && apart && matched && !Opening.holdsNumbers(body, source);
    }

    /** Whether most numbers are years, or as large as dates and Unix times, or whole ones that only rise. */
    boolean mayHoldTimes() {
        List<String> cells = body.stream().map(row -> row.cell(third)).toList();
        long times = cells.stream()
                .filter(cell -> cell.matches("(19|20)\\d\\d(\\.0)?|\\d{7,}(\\.\\d+)?|\\d\\.\\d+[eE]\\+?(0?[7-9]|1\\d)"))
                .count();
        List<Long> whole = cells.stream()
                .filter(cell -> cell.matches("\\d{1,18}"))
                .map(Long::valueOf)
                .toList();
        boolean rising = whole.size() == cells.size()
                && whole.equals(whole.stream().sorted().toList());
        return 2 * times > cells.size() || (rising && values(third).size() > Math.max(MANY, cells.size() / 4));
    }

    /** Whether the third column holds a few words. */
    boolean holdsTypes() {
        Set<String> words = values(third);
        return 2 * words.size() <= body.size() && words.stream().allMatch(word -> word.matches("\\p{L}.*"));
    }

    private long shared(int first, int second) {
        return values(first).stream().filter(values(second)::contains).count();
    }

    private Set<String> values(int column) {
        return body.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .collect(toSet());
    }
}
