package org.neo4jitem.cli.files;

import java.util.List;
import org.neo4jitem.cli.table.BadFile;
import org.neo4jitem.cli.table.Decimals;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;

/** A first row that was taken for an edge. Only all the others can show that it may be something else. */
final class FirstRow {
    private final Table table;
    private final List<Row> body;
    private final Row first;
    private final String source;
    private final String target;
    private long others = -1;
    private long repeats = -1;
    private boolean sourceRecurs;
    private boolean targetRecurs;

    FirstRow(Opening opening, IdColumns source, IdColumns target) {
        this.table = opening.table();
        this.body = opening.body();
        this.first = body.get(0);
        this.source = source.read(first);
        this.target = target.read(first);
    }

    /** For each row, the first too. */
    void compareWith(String from, String to) {
        others++;
        if (from.equals(source) && to.equals(target)) {
            repeats++;
        } else {
            sourceRecurs |= from.equals(source) || to.equals(source);
            targetRecurs |= from.equals(target) || to.equals(target);
        }
    }

    /** The rows after the first. */
    long others() {
        return others;
    }

    /** Once all rows are read. */
    void requireEdge() {
        boolean words = first.cells().stream().noneMatch(Decimals::isNumber);
        if (words && others > repeats && !sourceRecurs && !targetRecurs) {
            throw doubt("a header, since its ends occur nowhere else");
        }
        if (source.equals("0") && others > 1 && !table.isSpaced() && Opening.areNumbered(first.cells()) && !goesOn()) {
            throw doubt("the header that pandas gives columns without names");
        }
        if (others > 3
                && Banner.isSizeLine(first)
                && first.cell(first.width() - 1).equals(Long.toString(others))
                && body.stream()
                        .map(row -> row.cell(0))
                        .allMatch(
                                id -> id.matches("\\d{1,18}") && Long.parseLong(id) <= Long.parseLong(first.cell(0)))) {
            throw doubt("the numbers of nodes and edges");
        }
    }

    /** Many edge lists begin with 0,1. But they go on from these nodes, and the edge does not come again. */
    private boolean goesOn() {
        boolean alike = first.width() < 3
                || body.stream().skip(1).anyMatch(row -> row.cell(2).matches("\\d+"));
        return sourceRecurs
                && repeats == 0
                && alike
                && first.cells().contains(body.get(1).cell(0));
    }

    private BadFile doubt(String other) {
        return table.fault(
                first,
                "The row " + CypherText.excerpt(first.cells()) + " may be an edge, or " + other
                        + ". Pass --no-header if it is an edge, and else --header.");
    }
}
