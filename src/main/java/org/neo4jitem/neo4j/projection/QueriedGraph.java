package org.neo4jitem.neo4j.projection;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.call.input.PairRows;
import org.neo4jitem.call.input.Projection;
import org.neo4jitem.graph.names.CypherText;
import org.neo4jitem.graph.property.GraphOptions;
import org.neo4jitem.graph.property.PropertyGraphBuilder;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.store.PluginNodes;
import org.neo4jitem.parallel.Workers;

/**
 * The pairs of nodes that a read-only query returns as {@code source} and {@code target}, perhaps with a {@code weight}
 * and a {@code type}.
 */
public final class QueriedGraph implements GraphSource {
    private final Transaction transaction;
    private final GraphOptions options;
    private final ReadOnlyQuery query;

    public QueriedGraph(
            Transaction transaction,
            @Nullable String text,
            Map<String, @Nullable Object> parameters,
            GraphOptions options) {
        if (text == null || text.isBlank()) {
            throw new IllegalArgumentException("The argument query is " + CypherText.literal(text)
                    + ", but must be a query such as 'MATCH (source)-[:KNOWS]->(target) RETURN source, target'.");
        }
        this.transaction = transaction;
        this.options = options;
        new KnownNames(transaction).nodeNames(options);
        this.query = new ReadOnlyQuery(transaction, text, parameters);
        PairRows.requireEnds(query.columns());
    }

    public boolean isWeighted() {
        return PairRows.isWeighted(query.columns());
    }

    @Override
    public Projection project(Arena arena, Workers workers) {
        try (Arena scratch = arena.child();
                PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers)) {
            PairRows rows = new PairRows(query.columns(), new Embedded(), builder.newLinks(), scratch, workers);
            query.forEachRow(row -> rows.add(row::get));
            LongArray ids = rows.number(arena);
            NodeReader.read(transaction, ids, List.of(), builder, workers);
            return new Projection(
                    builder.build((int) ids.length(), isWeighted()), ids, rows.warnings(hasOwnNodes(ids)));
        }
    }

    @Override
    public String adviceWithoutTriangles() {
        return SharedNeighbours.EXAMPLE;
    }

    private boolean hasOwnNodes(LongArray ids) {
        PluginNodes own = PluginNodes.find(transaction);
        return !own.isEmpty() && LongStream.range(0, ids.length()).map(ids::get).anyMatch(own::contains);
    }

    /** Other plugins give negative ids to nodes that they only pretend to have stored. */
    private static final class Embedded implements PairRows.Entities {
        @Override
        @SuppressWarnings("removal") // Nothing else numbers nodes without a string for each.
        public long nodeId(Object value) {
            return value instanceof Node node ? node.getId() : -1;
        }

        @Override
        public String elementId(Object node) {
            return ((Node) node).getElementId();
        }

        @Override
        public String describe(Object value) {
            return value instanceof Node
                    ? "a virtual node"
                    : value instanceof Relationship ? "a relationship" : CypherText.excerpt(value);
        }
    }
}
