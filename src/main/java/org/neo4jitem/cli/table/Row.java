package org.neo4jitem.cli.table;

import java.util.List;

/** A row's cells up to the last that is not empty, and the line on which it begins. */
public record Row(long line, List<String> cells) {
    /** Empty for a column that the row does not reach, and for {@link Header#NONE}. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public static int widest(List<Row> rows) {
        return rows.stream().mapToInt(Row::width).max().orElse(0);
    }

    public int width() {
        return cells.size();
    }

    /** The cells that are not empty. */
    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
}
