package org.neo4jitem.docs;

import java.util.List;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Code;

/** A Markdown table whose cells are found by their column's heading. */
record Table(List<String> header, List<Row> rows) {

    record Row(List<String> header, List<TableCell> cells) {
        String text(String column) {
            return Page.text(cells.get(header.indexOf(column)));
        }

        /** The parts of a cell that stand in backticks. */
        List<String> code(String column) {
            return Page.find(cells.get(header.indexOf(column)), Code.class).stream()
                    .map(Code::getLiteral)
                    .toList();
        }
    }

    static Table of(TableBlock block) {
        List<List<TableCell>> lines = Page.find(block, TableRow.class).stream()
                .map(row -> Page.find(row, TableCell.class))
                .toList();
        List<String> header = lines.get(0).stream().map(Page::text).toList();
        return new Table(
                header,
                lines.stream().skip(1).map(cells -> new Row(header, cells)).toList());
    }
}
