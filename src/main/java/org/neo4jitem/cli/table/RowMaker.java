package org.neo4jitem.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects the parser's cells into rows; a comment becomes an empty one. So that ids which look alike are alike, the
 * blanks around a cell are dropped, and a letter and its accent are composed.
 */
final class RowMaker extends AbstractBaseCsvCallbackHandler<Row> {
    static final int LONGEST_ROW = 1_000_000;

    private static final int LONGEST_CELL = 100_000;

    /** What Java puts in place of bytes that it cannot decode. */
    private static final char UNREADABLE = '\ufffd';

    private final Table table;
    private final Comments comments;
    private List<String> cells = new ArrayList<>();
    private int rowLength;
    private boolean beginsWithMark;
    private boolean warned;

    RowMaker(Table table, Comments comments) {
        this.table = table;
        this.comments = comments;
    }

    /** About the row that is being read. */
    BadFile fault(String fault) {
        return new BadFile(table.file(), getStartingLineNumber(), fault);
    }

    @Override
    protected void handleBegin(long line) {
        cells = new ArrayList<>();
        rowLength = -1;
        beginsWithMark = false;
    }

    @Override
    protected void handleComment(char[] buffer, int offset, int length) {
        comments.skips(comments.usualMark() + new String(buffer, offset, length), getStartingLineNumber());
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        rowLength += length + 1;
        if (rowLength > LONGEST_ROW) {
            throw fault("The line is longer than the limit of " + LONGEST_ROW + " characters. Is this a table?");
        }
        if (length > LONGEST_CELL) {
            throw fault("A cell is longer than the limit of " + LONGEST_CELL + " characters. Is a quote left open?");
        }
        String cell = new String(buffer, offset, length);
        if (cell.indexOf(0) >= 0) {
            throw fault("The line holds a zero byte, so this is not text. If it is, give its --encoding, such as"
                    + " UTF-16LE.");
        }
        if (table.isGuessed() && isGarbled(cell)) {
            throw fault("The line is in UTF-8, but another is not. Save the file as UTF-8, or give its --encoding.");
        }
        if (quoted || !table.isSpaced()) {
            add(stripped(cell), quoted);
            return;
        }
        for (String part : cell.split("\t", -1)) {
            if (!stripped(part).isEmpty()) {
                add(stripped(part), false);
            }
        }
    }

    @Override
    protected Row buildRecord() {
        long line = getStartingLineNumber();
        if (beginsWithMark && comments.skips(String.join(String.valueOf(table.separator()), cells), line)) {
            if (cells.stream().anyMatch(cell -> cell.lines().count() > 1)) {
                throw fault("A quote in this comment is not closed. Remove it.");
            }
            cells.clear();
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        cells.forEach(this::requireReadable);
        return new Row(line, cells);
    }

    private void add(String cell, boolean quoted) {
        if (!quoted && cell.startsWith("\"")) {
            throw fault("A quote follows a blank that is no space, such as a byte-order mark. Remove that.");
        }
        beginsWithMark |= cells.isEmpty() && !quoted && Comments.markOf(cell) != 0;
        cells.add(Normalizer.normalize(cell, Normalizer.Form.NFC));
    }

    private void requireReadable(String cell) {
        if (cell.indexOf(UNREADABLE) >= 0 && !warned) {
            if (table.format().encoding() == null) {
                throw fault("The line is not in " + table.encoding() + ". Give the file's --encoding, which is"
                        + " windows-1252 if Excel saved it in a western language, or save it as UTF-8.");
            }
            warned = true;
            table.warn("Some characters are unreadable, first in line " + getStartingLineNumber()
                    + ". Ids that differ only in those are one node. Check the --encoding.");
        }
    }

    /** Whether a cell's bytes are a shorter text in UTF-8. */
    private boolean isGarbled(String cell) {
        String other = new String(cell.getBytes(table.encoding()), UTF_8);
        return other.length() < cell.length() && other.indexOf(UNREADABLE) < 0;
    }

    private static String stripped(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    /** Includes the no-break and zero-width spaces that come with text copied from a page. */
    private static boolean isBlank(char character) {
        return character <= ' ' || Character.isSpaceChar(character) || "\u200b\u2060\ufeff".indexOf(character) >= 0;
    }
}
