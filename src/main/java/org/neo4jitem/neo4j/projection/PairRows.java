package org.neo4jitem.neo4j.projection;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4jitem.call.input.NodeIndex;
import org.neo4jitem.call.input.WeightRule;
import org.neo4jitem.graph.GraphBuilder;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.parallel.Workers;

/** Checks a query's rows as they come and keeps them off-heap: 8 bytes each, 8 more with a weight, 4 with a type. */
final class PairRows {
    static final String SOURCE = "source";
    static final String TARGET = "target";
    static final String WEIGHT = "weight";
    static final String TYPE = "type";
    static final List<String> COLUMNS = List.of(SOURCE, TARGET, WEIGHT, TYPE);

    private final Workers workers;
    private final NodeIndex nodes;
    private final PropertyGraphBuilder builder;
    private final LinkList links;
    private Optional<String> oddType = Optional.empty();
    private long rows;
    private long skipped;

    PairRows(PropertyGraphBuilder builder, Arena arena, Workers workers) {
        this.workers = workers;
        this.nodes = new NodeIndex(arena, workers);
        this.builder = builder;
        this.links = builder.newLinks();
    }

    @SuppressWarnings(
            "removal") // Numeric ids are deprecated, but nothing else numbers nodes without a string for each.
    void add(Map<String, @Nullable Object> row) {
        workers.check();
        rows++;
        Node source = end(row, SOURCE);
        Node target = end(row, TARGET);
        if (source == null || target == null) {
            skipped++;
            return;
        }
        double weight = source.getId() == target.getId() ? 0 : WeightRule.of(row.get(WEIGHT));
        if (Double.isNaN(weight)) {
            throw WeightRule.invalid(
                    "In row " + rows + " of the query, the weight of the relationship from elementId "
                            + CypherText.literal(source.getElementId()) + " to "
                            + CypherText.literal(target.getElementId()),
                    row.get(WEIGHT),
                    "Convert it or filter it out in the query.");
        }
        if (links.size() == GraphBuilder.MAX_SIZE) {
            throw new IllegalArgumentException("The query returns more than the " + GraphBuilder.MAX_SIZE
                    + " pairs that are supported. Return each pair once, or choose fewer.");
        }
        links.add(nodes.add(source.getId()), nodes.add(target.getId()), type(row), weight);
    }

    /** After the last row: numbers the nodes in the order of their ids, whatever order the rows came in. */
    LongArray number(Arena owner) {
        LongArray ids = nodes.number(owner);
        builder.renumberLinks(nodes::numberOfTicket);
        return ids;
    }

    /** The first type that was not text, as Cypher writes it. */
    Optional<String> oddType() {
        return oddType;
    }

    long skipped() {
        return skipped;
    }

    private String type(Map<String, @Nullable Object> row) {
        Object value = row.get(TYPE);
        if (value instanceof String type) {
            return type;
        }
        if (value != null && oddType.isEmpty()) {
            oddType = Optional.of(CypherText.excerpt(value));
        }
        return LinkType.UNTYPED;
    }

    @SuppressWarnings("removal") // Other plugins give negative ids to nodes that they only pretend to have stored.
    private @Nullable Node end(Map<String, @Nullable Object> row, String column) {
        Object value = row.get(column);
        if (value == null) {
            return null;
        }
        if (value instanceof Node node && node.getId() >= 0) {
            return node;
        }
        String found = value instanceof Node
                ? "a virtual node"
                : value instanceof Relationship ? "a relationship" : CypherText.excerpt(value);
        throw new IllegalArgumentException("The column " + CypherText.literal(column) + " must hold nodes, but in row "
                + rows + " of the query it holds " + found + ". Return the node itself, not its id or a property.");
    }
}
