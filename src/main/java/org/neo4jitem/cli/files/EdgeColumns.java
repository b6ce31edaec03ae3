package org.neo4jitem.cli.files;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.neo4jitem.cli.table.Header.NONE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;

/** Which column of an edge list is which: by the flags, else by the header, else by position and content. */
final class EdgeColumns {
    /** What Gephi writes under "Type". */
    private static final Set<String> DIRECTIONS = Set.of("directed", "undirected", "mixed", "mutual", "");

    private static final Pattern TYPE = Pattern.compile("\\p{L}.*|");

    private final Table table;
    private final ColumnChoice choice;
    private final Opening opening;
    private final Header header;
    private final int width;
    private int source;
    private int target;
    private int weight;
    private int type;

    EdgeColumns(Table table, ColumnChoice choice) {
        this.table = table;
        this.choice = choice;
        this.opening = Opening.find(table, cells -> isHeader(cells, choice));
        this.header = opening.header();
        this.width = opening.hasHeader() ? header.names().size() : widthOfBody();
        source = header.require(table, "--source-column", choice.source(), Synonyms.SOURCE);
        target = header.require(table, "--target-column", choice.target(), Synonyms.TARGET);
        weight = optional("--weight-column", choice.weight(), Synonyms.WEIGHT);
        type = optional("--type-column", choice.type(), Synonyms.TYPE);
        if (choice.type() == null && type != NONE && holdsDirections(type)) {
            type = header.find(List.of("kind"));
        }
        findEnds();
        if (!opening.hasHeader()) {
            findThird();
        }
    }

    /** Whether some cells name both ends, or the one that the flags give by name. */
    static boolean isHeader(List<String> cells, ColumnChoice choice) {
        Header header = new Header(cells);
        boolean hasEnds = header.find(byName(choice.source()), Synonyms.SOURCE) != NONE
                && header.find(byName(choice.target()), Synonyms.TARGET) != NONE;
        return hasEnds
                || hasNamed(header, choice.source())
                || hasNamed(header, choice.target())
                || hasNamed(header, choice.weight())
                || hasNamed(header, choice.type());
    }

    Opening opening() {
        return opening;
    }

    int width() {
        return width;
    }

    int source() {
        return source;
    }

    int target() {
        return target;
    }

    int weight() {
        return weight;
    }

    int type() {
        return type;
    }

    /** Whether rows end as networkx writes them, in a map that may have spaces: {@code 1 2 {'weight': 3}}. */
    boolean endsInMap() {
        return !opening.hasHeader()
                && opening.body().stream().allMatch(row -> row.cell(2).startsWith("{"));
    }

    /** Tells the user how the file is read. */
    String description() {
        List<String> parts = new ArrayList<>(
                List.of("source in " + header.describe(source), "target in " + header.describe(target)));
        if (weight != NONE) {
            parts.add("weight in " + header.describe(weight));
        }
        if (type != NONE) {
            parts.add("type in " + header.describe(type));
        }
        String unused = unused().stream().map(header::describe).collect(joining(", "));
        return table.file() + ": separated by " + table.separatorName() + (opening.hasHeader() ? "" : ", no header")
                + "; " + String.join(", ", parts) + (unused.isEmpty() ? "" : "; not used: " + unused);
    }

    private static boolean hasNamed(Header header, @Nullable String given) {
        return byName(given) != null && header.find(given, List.of()) != NONE;
    }

    private static @Nullable String byName(@Nullable String given) {
        return given == null || Header.isPosition(given) || given.equals(ColumnChoice.NO_COLUMN) ? null : given;
    }

    private int optional(String flag, @Nullable String given, List<String> synonyms) {
        if (ColumnChoice.NO_COLUMN.equals(given)) {
            return NONE;
        }
        int column = header.require(table, flag, given, synonyms);
        return given == null && (column == source || column == target) ? NONE : column;
    }

    private boolean holdsDirections(int column) {
        return values(column).stream().allMatch(value -> DIRECTIONS.contains(value.toLowerCase(Locale.ROOT)));
    }

    private void findEnds() {
        List<Integer> free = new ArrayList<>(unused());
        int missing = (source == NONE ? 1 : 0) + (target == NONE ? 1 : 0);
        if (opening.hasHeader()) {
            // A column without a name numbers the rows.
            free.removeIf(column -> header.names().get(column).isEmpty());
        }
        if (free.size() < missing) {
            throw table.fault(
                    opening.body().isEmpty()
                            ? table.head().get(0)
                            : opening.body().get(0),
                    "An edge needs a source and a target, but the row has no second column. If its cells are not"
                            + " separated by " + table.separatorName() + ", give the --separator.");
        }
        if (opening.hasHeader() && missing > 0 && free.size() > missing) {
            throw new BadFile(
                    table.file(),
                    Math.max(1, opening.lastLine()),
                    "The header " + CypherText.excerpt(header.names()) + " does not tell which columns hold the"
                            + " ends of an edge. Give the --source-column and the --target-column.");
        }
        source = source == NONE ? free.remove(0) : source;
        target = target == NONE ? free.remove(0) : target;
        if (source == target) {
            throw new BadFile(
                    table.file(),
                    "The source and the target are both in " + header.describe(source)
                            + ". Give the --source-column and the --target-column.");
        }
    }

    /** Without a header, the next column is the weight if it holds numbers, and the type if it holds a few words. */
    private void findThird() {
        List<Integer> free = unused();
        if (free.isEmpty()) {
            return;
        }
        int third = free.get(0);
        if (endsInMap() || Opening.holdsNumbers(opening.body(), third)) {
            boolean weighs = !endsInMap()
                    || opening.body().stream()
                            .anyMatch(row -> row.cells().toString().contains("'weight':"));
            weight = weighs && choice.weight() == null ? third : weight;
            return;
        }
        Set<String> words = values(third);
        boolean likeTargets = words.size() > values(target).size() || !Collections.disjoint(words, values(source));
        if (likeTargets && choice.target() == null && Collections.disjoint(values(source), values(target))) {
            throw new BadFile(
                    table.file(),
                    "It has no header, and the target could be in column " + (target + 1) + " or " + (third + 1)
                            + ". Give the --target-column, and the --type-column if there is one.");
        }
        if (choice.type() == null
                && 2 * words.size() <= opening.body().size()
                && !holdsDirections(third)
                && words.stream().allMatch(word -> TYPE.matcher(word).matches())) {
            type = third;
        }
    }

    /** That of most rows. Only a weight may be missing: any other difference means that cells have slipped. */
    private int widthOfBody() {
        List<Row> body = opening.body();
        if (endsInMap()) {
            return 3;
        }
        int[] widths = body.stream().mapToInt(Row::width).sorted().toArray();
        int usual = widths[(widths.length - 1) / 2];
        if (usual == 2 && Opening.holdsNumbers(body, 2)) {
            return 3;
        }
        for (Row row : body) {
            if (row.width() < usual && row.width() > 1 && (usual > 3 || !Opening.holdsNumbers(body, 2))) {
                throw table.fault(
                        row,
                        "The row has " + row.width() + " cells, but most have " + usual + ", and no header tells"
                                + " which is which. Put quotes around a name or a number that holds "
                                + table.separatorName() + ", or add a header.");
            }
        }
        return usual;
    }

    private List<Integer> unused() {
        return IntStream.range(0, width)
                .filter(column -> column != source && column != target && column != weight && column != type)
                .filter(column -> opening.body().isEmpty() || !values(column).equals(Set.of("")))
                .boxed()
                .toList();
    }

    private Set<String> values(int column) {
        return opening.body().stream().map(row -> row.cell(column)).collect(toSet());
    }
}
