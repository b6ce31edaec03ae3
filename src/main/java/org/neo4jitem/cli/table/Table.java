package org.neo4jitem.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** The rows of a file, without comments and empty rows. The first can be looked at before all are read, once. */
public final class Table {
    /** Among so many rows a header is looked for. */
    public static final int LATEST_HEADER = 20;

    static final int HEAD = 200;

    private static final int HEAD_CELLS = 500_000;
    private static final int FIRST_BYTES = 1 << 22;
    private static final int FIRST_LINES = 10_000;
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"])\"?[,;\\s]*", Pattern.CASE_INSENSITIVE);

    /** How the first line that is no comment begins. */
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "XML or HTML", "<(\\?xml|graphml|gexf|!doctype|!--|html)",
            "JSON", "\\{\\s*+($|\"[^\"]*+\"\\s*:)|\\[\\s*+($|[\\[{])",
            "GML", "graph\\s*+(\\[|$)|creator \"",
            "DOT", "(strict )?(di)?graph\\b[^,;\\t{]*+\\{",
            "Pajek's format", "\\*(vertices|network)",
            "UCINET's DL format", "dl(\\s*+$|[\\s,]++n\\w?\\s*=)",
            "GDF", "nodedef>",
            "DIMACS format", "p (edge|col|sp) \\d+ \\d+");

    private final String file;
    private final Format format;
    private final Charset encoding;
    private final char separator;
    private final Comments comments;
    private final RowMaker maker;
    private final List<String> warnings = new ArrayList<>();
    private final Iterator<Row> rows;
    private final List<Row> head = new ArrayList<>();

    private Table(Source source, InputStream stream, Format format, Predicate<List<String>> isHeader)
            throws IOException {
        this.file = source.name();
        this.format = format;
        byte[] start = Source.peek(stream, FIRST_BYTES);
        source.requireText(start);
        encoding = format.encoding() != null ? format.encoding() : detect(start);
        List<String> lines = lines(start);
        refuseOtherFormats(lines);
        Matcher hint = EXCEL_HINT.matcher(lines.isEmpty() ? "" : lines.get(0));
        boolean hinted = hint.matches();
        separator = format.separator() != null
                ? format.separator()
                : hinted ? hint.group(1).charAt(0) : new Separators(lines).find(file, isHeader);
        comments = new Comments(format.comments(), lines, separator);
        maker = new RowMaker(this, comments);
        CsvReader.CsvReaderBuilder dialect = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .commentCharacter(comments.usualMark())
                .commentStrategy(comments.usualMark() == 0 ? CommentStrategy.NONE : CommentStrategy.READ)
                .maxBufferSize(RowMaker.LONGEST_ROW + 1);
        rows = parse(dialect, maker, stream).iterator();
        if (hinted) {
            next();
        }
        int cells = 0;
        for (Row row = next(); row != null; row = head.size() < HEAD && cells < HEAD_CELLS ? next() : null) {
            cells += head.isEmpty() ? 0 : row.width();
            head.add(row);
        }
        if (head.isEmpty()) {
            throw fault("It has no rows. Check that it is the right file.");
        }
    }

    /**
     * Opens a file for the time that it takes to use it.
     *
     * @param isHeader recognises the cells of this kind of file's header, as a sign of the separator
     */
    public static <T> T read(Source source, Format format, Predicate<List<String>> isHeader, Function<Table, T> use) {
        try (InputStream stream = source.open()) {
            return use.apply(new Table(source, stream, format, isHeader));
        } catch (IOException e) {
            throw BadFile.of(source.name(), "read", e);
        }
    }

    public String file() {
        return file;
    }

    public Format format() {
        return format;
    }

    Charset encoding() {
        return encoding;
    }

    /** Whether the encoding is the detector's, and not UTF-8. */
    boolean isGuessed() {
        return format.encoding() == null && !encoding.equals(UTF_8);
    }

    /** The beginning of a line that tells the user how the file is read. */
    public String title() {
        return file + (isGuessed() ? ", in " + encoding : "") + ": ";
    }

    char separator() {
        return separator;
    }

    /** Whether spaces separate the cells, so that a name with a space falls apart. */
    public boolean isSpaced() {
        return separator == Separators.SPACES;
    }

    public String separatorName() {
        return Separators.name(separator);
    }

    /** The first rows; at least one. */
    public List<Row> head() {
        return head;
    }

    /** The comments before the first row, with their marks. */
    public List<String> commentsAbove() {
        return comments.above();
    }

    /** Those of them that have a cell for each column, as a header has, without their marks. */
    public List<List<String>> commentsLikeHeaders() {
        int width = Row.widest(head);
        return comments.above().stream()
                .map(line -> Separators.split(line.replaceFirst("^[\\s#%]+", "") + " ", separator))
                .filter(cells -> isSpaced() ? cells.size() == width : cells.size() >= width)
                .toList();
    }

    /** Reads the rows that begin after a line. */
    public void forEachAfter(long line, Consumer<Row> action) {
        head.stream().filter(row -> row.line() > line).forEach(action);
        for (Row row = next(); row != null; row = next()) {
            action.accept(row);
        }
        comments.warning().ifPresent(this::warn);
    }

    public void warn(String warning) {
        warnings.add(file + ": " + warning);
    }

    /** Complete once all rows are read. */
    public List<String> warnings() {
        return warnings;
    }

    public BadFile fault(String fault) {
        return new BadFile(file, fault);
    }

    public BadFile fault(Row row, String fault) {
        return new BadFile(file, row.line(), fault);
    }

    /** A surplus cell means that the others may not be in their columns. */
    public void requireWidth(Row row, int width) {
        if (row.width() > width) {
            throw fault(
                    row,
                    "The row has " + row.width() + " cells, but the table has " + width + " columns. " + quoting());
        }
    }

    /** The remedy for cells that have fallen apart. */
    public String quoting() {
        return "Put quotes around a name or a number that holds " + separatorName() + ", or use another --separator.";
    }

    /** The detector knows other encodings too, but often names them wrongly. Read as UTF-8, such a file is refused. */
    private static Charset detect(byte[] start) throws IOException {
        String name = UniversalDetector.detectCharset(new ByteArrayInputStream(start));
        return "WINDOWS-1252".equals(name) ? Charset.forName(name) : UTF_8;
    }

    /** The one place where bytes become text. A byte-order mark overrules the encoding. */
    private <T> CsvReader<T> parse(
            CsvReader.CsvReaderBuilder dialect, CsvCallbackHandler<T> handler, InputStream bytes) {
        return dialect.extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .detectBomHeader(true)
                .build(handler, bytes, encoding);
    }

    /** The lines that are not blank: a table whose separator and quote are no characters of any text. */
    private List<String> lines(byte[] start) {
        CsvReader.CsvReaderBuilder whole =
                CsvReader.builder().fieldSeparator('\uffff').quoteCharacter('\ufffe');
        try {
            return parse(whole, StringArrayHandler.of(), new ByteArrayInputStream(start)).stream()
                    .map(cells -> cells[0])
                    .filter(line -> !line.isBlank())
                    .limit(FIRST_LINES)
                    .toList();
        } catch (CsvParseException e) {
            throw fault("It is not text. If it is, give its --encoding.");
        }
    }

    private @Nullable Row next() {
        try {
            while (rows.hasNext()) {
                Row row = rows.next();
                if (row.width() > 0) {
                    return row;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw BadFile.of(file, "read", Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadFile bad) {
                throw bad;
            }
            throw maker.fault(
                    String.valueOf(e.getCause()).contains("after closing quote")
                            ? "A quoted cell begins here, and text follows its closing quote. Put the whole cell in"
                                    + " quotes, and write each quote within it as \"\"."
                            : "A quote opens a cell here and is never closed, or the line is longer than the limit of "
                                    + RowMaker.LONGEST_ROW + " characters.");
        }
    }

    private void refuseOtherFormats(List<String> lines) {
        String first = lines.stream()
                .filter(line -> Comments.markOf(line) == 0 && !line.matches("(//|/\\*|c( |$)).*"))
                .findFirst()
                .orElse("");
        OTHER_FORMATS.forEach((name, start) -> {
            if (Pattern.compile(start, Pattern.CASE_INSENSITIVE)
                    .matcher(first.strip())
                    .lookingAt()) {
                throw fault("It is not a table, but " + name + ". Export it as CSV.");
            }
        });
    }
}
