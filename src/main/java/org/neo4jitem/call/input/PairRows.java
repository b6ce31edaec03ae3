package org.neo4jitem.call.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** Checks the rows of a user's query as they come, in the server or over Bolt, and keeps them off-heap as links. */
public final class PairRows {
    private static final String SOURCE = "source";
    private static final String TARGET = "target";
    private static final String WEIGHT = "weight";
    private static final String TYPE = "type";

    private final List<String> columns;
    private final Entities entities;
    private final LinkList links;
    private final NodeIndex nodes;
    private final Workers workers;
    private @Nullable Object oddType;
    private long rows;
    private long skipped;

    /** What the server and the driver each have classes of their own for. */
    public interface Entities {
        /** Negative for anything but a stored node. */
        long nodeId(Object value);

        String elementId(Object node);

        /** For the message about a value that is no stored node. */
        String describe(Object value);
    }

    public PairRows(List<String> columns, Entities entities, LinkList links, Arena scratch, Workers workers) {
        this.columns = columns;
        this.entities = entities;
        this.links = links;
        this.nodes = new NodeIndex(scratch, workers);
        this.workers = workers;
    }

    public static void requireEnds(List<String> columns) {
        for (String column : List.of(SOURCE, TARGET)) {
            if (!columns.contains(column)) {
                throw new IllegalArgumentException("The query has no column " + CypherText.literal(column)
                        + "; it returns " + CypherText.literal(columns)
                        + ". End it like this: RETURN a AS source, b AS target.");
            }
        }
    }

    public static boolean isWeighted(List<String> columns) {
        return columns.contains(WEIGHT);
    }

    /** Refuses a weight property, or returns a warning if the query has weights of its own. */
    public static List<String> checkWeightProperty(@Nullable String property, boolean weighted) {
        if (property == null) {
            return List.of();
        }
        if (!weighted) {
            throw new IllegalArgumentException("The config key 'relationshipWeightProperty' does not apply to a query."
                    + " Return the weight from it instead, as in: r." + CypherText.name(property) + " AS weight.");
        }
        return List.of(
                "relationshipWeightProperty has no effect with a query, whose weight column is used; remove it.");
    }

    /** Takes a row, which gives a column's value, or null if there is no such column. */
    public void add(Function<String, @Nullable Object> row) {
        workers.check();
        rows++;
        Object source = end(row, SOURCE);
        Object target = end(row, TARGET);
        if (source == null || target == null) {
            skipped++;
            return;
        }
        long from = entities.nodeId(source);
        long to = entities.nodeId(target);
        double weight = from == to ? 0 : WeightRule.of(row.apply(WEIGHT));
        if (Double.isNaN(weight)) {
            throw WeightRule.invalid(
                    "In row " + rows + " of the query, the weight of the relationship from elementId "
                            + CypherText.literal(entities.elementId(source)) + " to "
                            + CypherText.literal(entities.elementId(target)),
                    row.apply(WEIGHT),
                    "Convert it or filter it out in the query.");
        }
        Object type = row.apply(TYPE);
        if (oddType == null && !(type instanceof String)) {
            oddType = type;
        }
        links.add(nodes.add(from), nodes.add(to), type instanceof String name ? name : LinkType.UNTYPED, weight);
    }

    /** After the last row: numbers the nodes in the order of their ids, whatever order the rows came in. */
    public LongArray number(Arena owner) {
        LongArray ids = nodes.number(owner);
        links.renumber(nodes::numberOfTicket, workers);
        return ids;
    }

    /** After the last row, and given whether any of the nodes belongs to a stored result. */
    public List<String> warnings(boolean hasOwnNodes) {
        List<String> warnings = new ArrayList<>();
        if (oddType != null) {
            warnings.add("The column 'type' holds " + CypherText.excerpt(oddType) + ", which is not text, so such rows"
                    + " have no type; return type(r) AS type, or convert it with toString.");
        }
        if (skipped > 0) {
            warnings.add("Skipped " + skipped + (skipped == 1 ? " row" : " rows")
                    + " with a null source or target; filter such rows out in the query if they are expected.");
        }
        List<String> others = new ArrayList<>(columns);
        others.removeAll(List.of(SOURCE, TARGET, WEIGHT, TYPE));
        if (!others.isEmpty()) {
            warnings.add("The columns " + CypherText.literal(others)
                    + " of the query are not used; remove them, or name one weight to weigh the pairs by it.");
        }
        if (hasOwnNodes) {
            warnings.add("The query returns nodes that this plugin wrote, so an earlier result shapes this one; name"
                    + " labels or relationship types in the query unless that is intended.");
        }
        return warnings;
    }

    private @Nullable Object end(Function<String, @Nullable Object> row, String column) {
        Object value = row.apply(column);
        if (value != null && entities.nodeId(value) < 0) {
            throw new IllegalArgumentException("The column " + CypherText.literal(column) + " must hold nodes, but in"
                    + " row " + rows + " of the query it holds " + entities.describe(value)
                    + ". Return the node itself, not its id or a property.");
        }
        return value;
    }
}
