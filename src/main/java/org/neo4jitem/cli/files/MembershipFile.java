package org.neo4jitem.cli.files;

import static org.neo4jitem.cli.table.Header.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.neo4jitem.cli.output.FormulaGuard;
import org.neo4jitem.cli.table.Format;
import org.neo4jitem.cli.table.Header;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.names.CypherText;

/**
 * Communities from a file: a node and its community in each row or, without a header and with rows of more than two
 * cells, a community in each row.
 *
 * @param description tells the user how the file was read
 */
public record MembershipFile(List<int[]> communities, String description, List<String> warnings) {
    /** Reads one. {@code numbers} gives a node's id a number, which is the same in every file. */
    public static MembershipFile read(Source source, Format format, ToIntFunction<String> numbers) {
        return Table.read(source, format, MembershipFile::isHeader, table -> read(table, numbers));
    }

    private static MembershipFile read(Table table, ToIntFunction<String> numbers) {
        Opening opening = Opening.find(table, MembershipFile::isHeader);
        Header header = opening.header();
        boolean named = isHeader(header.names());
        if (!named && header.names().size() > 2) {
            throw opening.fault(
                    "The header " + CypherText.excerpt(header.names()) + " does not tell which columns hold the node"
                            + " and its community. Call them node and communityId.");
        }
        boolean pairs = opening.hasHeader() || opening.body().stream().allMatch(MembershipFile::isPair);
        int member = named ? header.find(Synonyms.MEMBER) : 0;
        int community = named ? header.find(Synonyms.COMMUNITY) : 1;
        Map<String, IntArrayList> members = new LinkedHashMap<>();
        (pairs ? opening : Opening.after(table, 0, List.of())).forEachRow(row -> {
            if (pairs && row.cell(community).isEmpty()) {
                return;
            }
            if (pairs && row.cell(member).isEmpty()) {
                throw table.fault(row, "The row has no node. Fill it in, or remove the row.");
            }
            if (pairs) {
                table.requireWidth(row, opening.hasHeader() ? header.names().size() : isPair(row) ? 3 : 2);
            }
            IntArrayList list = members.computeIfAbsent(
                    pairs ? row.cell(community) : Long.toString(row.line()), unused -> new IntArrayList());
            (pairs ? List.of(row.cell(member)) : row.filled())
                    .forEach(id -> list.add(numbers.applyAsInt(FormulaGuard.remove(id))));
        });
        return new MembershipFile(
                members.values().stream().map(IntArrayList::toIntArray).toList(),
                table.title() + members.size() + " communities; "
                        + (pairs
                                ? "node in " + header.describe(member) + ", community in " + header.describe(community)
                                : "one in each row"),
                table.warnings());
    }

    private static boolean isHeader(List<String> cells) {
        Header header = new Header(cells);
        return header.find(Synonyms.MEMBER) != NONE && header.find(Synonyms.COMMUNITY) != NONE;
    }

    /** Perhaps with a strength. */
    private static boolean isPair(Row row) {
        return row.width() <= 2 || (row.width() == 3 && row.cell(2).matches("1|[01][.,]\\d+"));
    }
}
