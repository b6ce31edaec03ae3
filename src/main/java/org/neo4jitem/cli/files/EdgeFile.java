package org.neo4jitem.cli.files;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4jitem.call.config.Selection;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.cli.table.Decimals;
import org.neo4jitem.cli.table.Row;
import org.neo4jitem.cli.table.Table;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;

/**
 * Reads the rows of an edge list whose columns are known.
 *
 * @param endsInMap whether rows end as networkx writes them, in a map that may have spaces: {@code 1 2 {'weight': 3}}
 * @param description tells the user how the file is read
 */
record EdgeFile(
        Opening opening,
        Optional<Banner> banner,
        IdColumns source,
        IdColumns target,
        int weight,
        int type,
        int width,
        boolean endsInMap,
        String description) {
    private static final Pattern WEIGHT_IN_MAP = Pattern.compile("'weight':\\s*([^,}]*)");

    /** @param typesSeen gets those of the rows that are left out too */
    void read(FileNodes nodes, Selection types, LinkList links, Set<String> typesSeen) {
        if (opening.body().isEmpty()) {
            return;
        }
        Table table = opening.table();
        Decimals decimals = new Decimals(table, opening.body(), weight);
        FirstRow firstRow = new FirstRow(opening, source, target);
        opening.forEachRow(row -> {
            if (!endsInMap) {
                table.requireWidth(row, width);
            }
            String sourceId = nodes.checked(table, row, source.space(), source.read(row), "source");
            String targetId = nodes.checked(table, row, target.space(), target.read(row), "target");
            firstRow.compareWith(sourceId, targetId);
            int from = nodes.number(source.space(), sourceId, source.labels());
            int to = nodes.number(target.space(), targetId, target.labels());
            String name = row.cell(type);
            if (!types.isAll() && !name.isEmpty()) {
                typesSeen.add(name);
            }
            if (from != FileNodes.LEFT_OUT && to != FileNodes.LEFT_OUT && types.includes(name)) {
                links.add(from, to, name.isEmpty() ? LinkType.UNTYPED : name, weight(row, decimals));
            }
        });
        if (banner.isPresent()) {
            banner.get().requireRows(firstRow.others() + 1);
        } else if (!opening.hasHeader() && table.format().header() == null) {
            firstRow.requireEdge();
        }
        typesSeen.addAll(links.types());
        typesSeen.remove(LinkType.UNTYPED);
    }

    private double weight(Row row, Decimals decimals) {
        String text = row.cell(weight);
        if (endsInMap && !text.isEmpty()) {
            Matcher entry = WEIGHT_IN_MAP.matcher(String.join(" ", row.cells()));
            text = entry.find() ? entry.group(1) : "";
        }
        double value = WeightRule.of(text.isEmpty() ? null : Double.valueOf(decimals.parse(row, text)));
        if (Double.isNaN(value)) {
            Exception invalid = WeightRule.invalid("The weight", text, "Correct it, or pass --weight-column none.");
            throw opening.table().fault(row, String.valueOf(invalid.getMessage()));
        }
        return value;
    }
}
