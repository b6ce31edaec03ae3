package org.neo4jitem.cli.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.util.ArrayList;
import java.util.List;

/** Collects the parser's cells into rows. Spaces around a cell are dropped, unless they are within its quotes. */
final class RowMaker extends AbstractBaseCsvCallbackHandler<Row> {
    static final int LONGEST_CELL = 100_000;

    private final String file;
    private final boolean spaced;
    private List<String> cells = new ArrayList<>();

    RowMaker(String file, char separator) {
        this.file = file;
        this.spaced = separator == Separators.SPACES;
    }

    @Override
    protected void handleBegin(long line) {
        cells = new ArrayList<>();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        if (length > LONGEST_CELL) {
            throw new BadFile(
                    file,
                    getStartingLineNumber(),
                    "A cell is longer than the limit of " + LONGEST_CELL + " characters. Is a quote left open?");
        }
        int from = offset;
        int to = offset + length;
        while (!quoted && from < to && Row.isSpace(buffer[from])) {
            from++;
        }
        while (!quoted && from < to && Row.isSpace(buffer[to - 1])) {
            to--;
        }
        if (from < to || quoted || !spaced) {
            cells.add(new String(buffer, from, to - from));
        }
    }

    @Override
    protected Row buildRecord() {
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Row(getStartingLineNumber(), cells);
    }
}
