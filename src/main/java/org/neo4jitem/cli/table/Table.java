package org.neo4jitem.cli.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a file, without comments and empty rows. The first can be looked at before all are read, once. */
public final class Table {
    private static final int HEAD = 200;
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[,;\\s]*", Pattern.CASE_INSENSITIVE);
    private static final Pattern OTHER_FORMAT = Pattern.compile(
            "\\s*(<\\?xml|<graphml|<gexf|<!doctype|<html|\\*vertices|\\*network|(di)?graph\\b.*[\\[{]\\s*$"
                    + "|[\\[{]\\s*($|[\\[{]|\"[^\"]*\"\\s*:))",
            Pattern.CASE_INSENSITIVE);

    private final String file;
    private final Format format;
    private final char separator;
    private final Comments comments;
    private final PlainCsv text;
    private final Iterator<Row> rows;
    private final List<Row> head = new ArrayList<>();

    private Table(String file, Lines lines, Format format, Predicate<List<String>> isHeader) {
        this.file = file;
        this.format = format;
        List<String> first = lines.peek(HEAD);
        refuseOtherFormats(first);
        Matcher hint = EXCEL_HINT.matcher(first.isEmpty() ? "" : first.get(0));
        boolean hinted = hint.matches();
        separator = format.separator() != null
                ? format.separator()
                : hinted ? hint.group(1).charAt(0) : Separators.find(file, first, isHeader);
        comments = new Comments(format.comments(), first, separator);
        text = new PlainCsv(file, lines, separator, comments);
        rows = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(new RowMaker(file, separator), text)
                .iterator();
        for (Row row = next(); row != null; row = head.size() < HEAD ? next() : null) {
            if (!hinted || row.line() > 1) {
                head.add(row);
            }
        }
    }

    /**
     * Opens a file for the time that it takes to use it.
     *
     * @param isHeader recognises the cells of this kind of file's header, as a sign of the separator
     */
    public static <T> T read(Source source, Format format, Predicate<List<String>> isHeader, Function<Table, T> use) {
        String file = source.name();
        try (InputStream stream = source.open()) {
            Lines lines = new Lines(file, new Decoder(file, stream, format.encoding()));
            Table table = new Table(file, lines, format, isHeader);
            if (table.head.isEmpty()) {
                throw new BadFile(file, "It has no rows. Check that it is the right file.");
            }
            return use.apply(table);
        } catch (IOException e) {
            throw BadFile.of(file, "read", e);
        }
    }

    public String file() {
        return file;
    }

    public Format format() {
        return format;
    }

    public char separator() {
        return separator;
    }

    public String separatorName() {
        return Separators.name(separator);
    }

    /** The first rows; at least one. */
    public List<Row> head() {
        return head;
    }

    /** The cells of the last comment before the first row, as a row of line 0. */
    public Row commentAbove() {
        return new Row(0, Separators.split(text.lastOpeningComment(), separator));
    }

    /** Reads the rows that begin after a line. */
    public void forEachAfter(long line, Consumer<Row> action) {
        head.stream().filter(row -> row.line() > line).forEach(action);
        for (Row row = next(); row != null; row = next()) {
            action.accept(row);
        }
    }

    /** Once all rows are read. */
    public Optional<String> warning() {
        return comments.warning().map(warning -> file + ": " + warning);
    }

    public BadFile fault(Row row, String fault) {
        return new BadFile(file, row.line(), fault);
    }

    /** A surplus cell means that the others may not be in their columns. */
    public void requireWidth(Row row, int width) {
        if (row.width() > width) {
            throw fault(
                    row,
                    "The row has " + row.width() + " cells, but the table has " + width + " columns. Put quotes around"
                            + " a name or a number that holds " + separatorName() + ".");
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
        } catch (CsvParseException e) {
            throw e.getCause() instanceof BadFile bad ? bad : new BadFile(file, String.valueOf(e.getMessage()));
        }
    }

    private void refuseOtherFormats(List<String> lines) {
        String first =
                lines.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
        if (OTHER_FORMAT.matcher(first).lookingAt()) {
            throw new BadFile(file, "It is not a table, but XML, JSON or a graph's own format. Export it as CSV.");
        }
    }
}
