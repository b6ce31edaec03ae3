package org.neo4jitem.cli.files;

import static java.util.stream.Collectors.joining;
import static org.neo4jitem.cli.table.Header.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Decimals;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;

/** Which column of an edge list is which: by the flags, else by the header, else by position unless in doubt. */
final class EdgeColumns {
    /** What Gephi writes under "Type". */
    private static final Set<String> DIRECTIONS = Set.of("directed", "undirected", "mixed", "mutual", "");

    private static final int MOST_LISTED = 20;

    private final Table table;
    private final ColumnChoice choice;
    private final Optional<Banner> banner;
    private final Opening opening;
    private final Header header;
    private final boolean named;
    private final boolean endsInMap;
    private final int width;

    /** The columns that hold something and have no role so far. */
    private final BitSet free = new BitSet();

    private final IdColumns source;
    private final IdColumns target;
    private int weight;
    private int type;

    /** @param mayBeEmpty whether tables of nodes can make a graph without any edge */
    EdgeColumns(Table table, ColumnChoice choice, boolean mayBeEmpty) {
        this.table = table;
        this.choice = choice;
        this.banner = Banner.of(table);
        this.opening = banner.map(Banner::opening).orElseGet(() -> opening(table, choice));
        this.header = opening.header();
        this.named = opening.hasHeader() && !Opening.areNumbered(header.names());
        IdColumns.requireSupported(opening);
        if (opening.body().isEmpty() && !(mayBeEmpty && named)) {
            throw table.fault("It has a header but no edges. Check that it is the right file.");
        }
        List<String> pair = Synonyms.ENDS.stream()
                .filter(names -> names.stream().allMatch(name -> header.find(List.of(name)) != NONE))
                .findFirst()
                .orElse(List.of());
        int from = opening.column(
                "--source-column", choice.source(), pair.isEmpty() ? Synonyms.SOURCE : pair.subList(0, 1));
        int to = opening.column(
                "--target-column", choice.target(), pair.isEmpty() ? Synonyms.TARGET : pair.subList(1, 2));
        boolean unsettled = from == NONE && to == NONE && banner.isEmpty();
        if (unsettled && UnnamedColumns.isMatrix(opening.body())) {
            throw doubt(
                    "It looks like an adjacency matrix, which is not read: export it as an edge list. If it is one,");
        }
        endsInMap =
                !named && opening.body().stream().allMatch(row -> row.cell(2).startsWith("{"));
        width = named ? header.names().size() : endsInMap ? 3 : widthOfBody();
        weight = opening.optionalColumn("--weight-column", choice.weight(), Synonyms.WEIGHT, List.of(from, to));
        type = opening.optionalColumn("--type-column", choice.type(), Synonyms.TYPE, List.of(from, to));
        if (choice.type() == null && type != NONE && holdsDirections(type)) {
            type = header.find(List.of("kind"));
        }
        findFree(from, to);
        source = end(from, choice.source() == null ? "startid" : "", "source");
        target = end(to, choice.target() == null ? "endid" : "", "target");
        if (source.columns().equals(target.columns())) {
            throw doubt("The source and the target are both in " + source.describe(header) + ". To change that,");
        }
        if (!named && !free.isEmpty()) {
            findThird(unsettled);
        }
    }

    /** Whether some cells name both ends, or a column that the flags give by name. */
    static boolean isHeader(List<String> cells, ColumnChoice choice) {
        Header header = new Header(cells);
        return (header.find(Synonyms.SOURCE) != NONE && header.find(Synonyms.TARGET) != NONE)
                || Stream.of(choice.source(), choice.target(), choice.weight(), choice.type())
                        .filter(given ->
                                given != null && !Header.isPosition(given) && !given.equals(ColumnChoice.NO_COLUMN))
                        .anyMatch(given -> header.find(given) != NONE);
    }

    /** What {@link EdgeFile} needs to read the rows. */
    EdgeFile file() {
        return new EdgeFile(opening, banner, source, target, weight, type, width, endsInMap, description());
    }

    /** Tells the user how the file is read. */
    private String description() {
        List<String> parts = new ArrayList<>(
                List.of("source in " + source.describe(header), "target in " + target.describe(header)));
        if (weight != NONE) {
            parts.add("weight in " + header.describe(weight));
        }
        if (type != NONE) {
            parts.add("type in " + header.describe(type));
        }
        String unused =
                free.stream().limit(MOST_LISTED).mapToObj(header::describe).collect(joining(", "));
        String layout = banner.map(found -> found.format() + (found.twoSided() ? ", two-sided" : ""))
                .orElse("separated by " + table.separatorName() + (opening.hasHeader() ? "" : ", no header"));
        return table.title() + layout + "; " + String.join(", ", parts)
                + (unused.isEmpty() ? "" : "; not used: " + unused)
                + (free.cardinality() > MOST_LISTED ? " and more" : "");
    }

    /** A comment with a word for each of several columns is their header, unless spaces part them and it is prose. */
    private static Opening opening(Table table, ColumnChoice choice) {
        Opening found = Opening.find(table, cells -> isHeader(cells, choice));
        if (found.hasHeader()
                || table.format().header() != null
                || Row.widest(found.body()) < 3
                || (table.isSpaced() && new UnnamedColumns(table, found.body(), 0, 1, 2).areEndsEvident())) {
            return found;
        }
        return table.commentsLikeHeaders().stream()
                .filter(cells ->
                        cells.stream().allMatch(cell -> cell.codePoints().anyMatch(Character::isLetter)))
                .reduce((earlier, later) -> later)
                .map(names -> new Opening(table, new Header(names), found.lastLine(), found.body()))
                .orElse(found);
    }

    private boolean holdsDirections(int column) {
        return opening.body().stream()
                .allMatch(row -> DIRECTIONS.contains(row.cell(column).toLowerCase(Locale.ROOT)));
    }

    /** Refuses a table in which too few columns are left for the ends that are not known, or too many named ones. */
    private void findFree(int from, int to) {
        for (Row row : opening.body()) {
            IntStream.range(0, Math.min(width, row.width()))
                    .filter(at -> !row.cell(at).isEmpty())
                    .forEach(free::set);
        }
        IntStream.of(from, to, weight, type).filter(column -> column != NONE).forEach(free::clear);
        // A column without a name numbers the rows.
        IntStream.range(0, header.names().size())
                .filter(column -> header.names().get(column).isEmpty()
                        || header.heading(column).isIgnored())
                .forEach(free::clear);
        int missing = (from == NONE ? 1 : 0) + (to == NONE ? 1 : 0);
        if (free.cardinality() < missing) {
            throw table.fault(
                    opening.body().get(0),
                    "An edge needs a source and a target, but the row has no second column. If its cells are not"
                            + " separated by " + table.separatorName() + ", give the --separator.");
        }
        if (named && missing > 0 && free.cardinality() > missing) {
            throw doubt("The header " + CypherText.excerpt(header.names()) + " does not tell which columns hold the"
                    + " ends of an edge. Pass --no-header if it is none; else");
        }
    }

    /** With two sides, the ids of each lie in a space of their own. */
    private IdColumns end(int known, String idType, String role) {
        int column = known == NONE ? free.nextSetBit(0) : known;
        IdColumns end = IdColumns.of(opening, column, idType);
        end.columns().forEach(free::clear);
        if (!end.space().isEmpty()
                || !(choice.twoSided() || banner.filter(Banner::twoSided).isPresent())) {
            return end;
        }
        String name = header.heading(column).name();
        return end.inSpace(named && !name.isEmpty() ? name : role);
    }

    /** A column that follows the ends at once is the weight if it holds numbers, and the type if a few words. */
    private void findThird(boolean unsettled) {
        int third = free.nextSetBit(0);
        int from = source.columns().get(0);
        int to = target.columns().get(0);
        UnnamedColumns unnamed = new UnnamedColumns(table, opening.body(), from, to, third);
        int filled = free.cardinality() + 2;
        if (unsettled && !endsInMap && choice.weight() == null && choice.type() == null) {
            if (unnamed.mayNamesBeSplit(filled)) {
                throw doubt("Its rows have " + filled + " cells between spaces, and some may be parts of one name. "
                        + table.quoting() + " If they are columns,");
            }
            if (unnamed.mayEndsBeElsewhere(filled)) {
                throw doubt("No header names its " + filled + " columns, and the ends of an edge could be in others"
                        + " than the first two. Add a header, or");
            }
        }
        if (third < from && third < to) {
            return;
        }
        // Among numbers, a cell that is none will be refused.
        if (opening.body().stream()
                .anyMatch(
                        row -> endsInMap ? row.toString().contains("'weight':") : Decimals.isNumber(row.cell(third)))) {
            if (choice.weight() == null && banner.isEmpty() && unnamed.mayHoldTimes()) {
                throw table.fault(
                        "Column " + (third + 1) + " has no name, and its numbers may be times and not weights. Pass"
                                + " --weight-column none to ignore it, or --weight-column " + (third + 1) + ".");
            }
            weight = choice.weight() == null ? third : weight;
        } else if (choice.type() == null && unnamed.holdsTypes() && !holdsDirections(third)) {
            type = third;
        }
        free.set(third, third != weight && third != type);
    }

    private BadFile doubt(String cause) {
        return table.fault(cause + " give the --source-column and the --target-column.");
    }

    /** That of most rows. Only a weight may be missing: any other difference means that cells have slipped. */
    private int widthOfBody() {
        List<Row> body = opening.body();
        int usual = body.stream().mapToInt(Row::width).sorted().toArray()[body.size() / 2];
        boolean weights = Opening.holdsNumbers(body, 2);
        if (usual == 2 && weights && (!table.isSpaced() || banner.isPresent() || choice.weight() != null)) {
            return 3;
        }
        for (Row row : body) {
            if (row.width() < usual && row.width() > 1 && (usual > 3 || !weights) && banner.isEmpty()) {
                throw table.fault(
                        row,
                        "The row has " + row.width() + " cells, but most have " + usual + ", and no header tells"
                                + " which is which. " + table.quoting());
            }
        }
        return banner.isPresent() ? Row.widest(body) : usual;
    }
}
