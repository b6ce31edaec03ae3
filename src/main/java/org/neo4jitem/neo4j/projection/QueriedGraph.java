package org.neo4jitem.neo4j.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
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
    private final List<String> otherColumns;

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
        for (String column : List.of(PairRows.SOURCE, PairRows.TARGET)) {
            if (!query.columns().contains(column)) {
                throw new IllegalArgumentException("The query has no column " + CypherText.literal(column)
                        + "; it returns " + CypherText.literal(query.columns())
                        + ". End it like this: RETURN a AS source, b AS target.");
            }
        }
        this.otherColumns = query.columns().stream()
                .filter(column -> !PairRows.COLUMNS.contains(column))
                .toList();
    }

    public boolean isWeighted() {
        return query.columns().contains(PairRows.WEIGHT);
    }

    @Override
    public Projection project(Arena arena, Workers workers) {
        try (Arena scratch = arena.child();
                PropertyGraphBuilder builder = new PropertyGraphBuilder(options, arena, workers)) {
            PairRows rows = new PairRows(builder, scratch, workers);
            query.forEachRow(rows::add);
            LongArray ids = rows.number(arena);
            NodeReader.read(transaction, ids, List.of(), builder, workers);
            return new Projection(builder.build((int) ids.length(), isWeighted()), ids, warnings(rows, ids));
        }
    }

    @Override
    public String adviceWithoutTriangles() {
        return SharedNeighbours.EXAMPLE;
    }

    private List<String> warnings(PairRows rows, LongArray ids) {
        List<String> warnings = new ArrayList<>();
        rows.oddType()
                .ifPresent(
                        value -> warnings.add("The column 'type' holds " + value + ", which is not text, so such rows"
                                + " have no type; return type(r) AS type, or convert it with toString."));
        long skipped = rows.skipped();
        if (skipped > 0) {
            warnings.add("Skipped " + skipped + (skipped == 1 ? " row" : " rows")
                    + " with a null source or target; filter such rows out in the query if they are expected.");
        }
        if (!otherColumns.isEmpty()) {
            warnings.add("The columns " + CypherText.literal(otherColumns)
                    + " of the query are not used; remove them, or name one weight to weigh the pairs by it.");
        }
        PluginNodes own = PluginNodes.find(transaction);
        if (!own.isEmpty() && LongStream.range(0, ids.length()).map(ids::get).anyMatch(own::contains)) {
            warnings.add("The query returns nodes that this plugin wrote, so an earlier result shapes this one; name"
                    + " labels or relationship types in the query unless that is intended.");
        }
        return warnings;
    }
}
