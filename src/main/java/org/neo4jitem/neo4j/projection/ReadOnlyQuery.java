package org.neo4jitem.neo4j.projection;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.QueryExecutionType.QueryType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.neo4j.kernel.CallerLanguage;

/** A user's query, planned but not run until it is known to change nothing. */
final class ReadOnlyQuery {
    private final Transaction transaction;
    private final QueryVersion version;
    private final String text;
    private final Map<String, @Nullable Object> parameters;
    private final List<String> columns;

    ReadOnlyQuery(Transaction transaction, String query, Map<String, @Nullable Object> parameters) {
        this.transaction = transaction;
        this.version = QueryVersion.of(query, CallerLanguage.of(transaction));
        this.text = version.prefix() + query;
        this.parameters = parameters;
        try (Result plan = transaction.execute("EXPLAIN " + text, parameters)) {
            if (plan.getQueryExecutionType().queryType() != QueryType.READ_ONLY) {
                throw new IllegalArgumentException("The query must be read-only, but it writes or administers the"
                        + " database. It was not run; make its changes in a statement of their own.");
            }
            columns = List.copyOf(plan.columns());
        } catch (QueryExecutionException e) {
            throw explained(e);
        }
    }

    List<String> columns() {
        return columns;
    }

    /** Runs the query in the calling transaction. A row is garbage as soon as the action returns. */
    void forEachRow(Consumer<Map<String, @Nullable Object>> action) {
        try (Result result = transaction.execute(text, parameters)) {
            if (result.getQueryExecutionType().isExplained()) {
                throw new IllegalArgumentException("The query starts with EXPLAIN, so it has no rows. Remove it.");
            }
            result.forEachRemaining(action);
        } catch (QueryExecutionException e) {
            throw explained(e);
        }
    }

    /** Only a mistake in the query is reworded; a timeout or a memory limit stays what it is. */
    private RuntimeException explained(QueryExecutionException e) {
        String status = e.getStatusCode();
        if (!status.startsWith("Neo.ClientError.Statement.")) {
            return e;
        }
        String remedy = switch (status.substring(status.lastIndexOf('.') + 1)) {
            case "ParameterMissing" -> ". Pass parameters in the config: {params: {...}}.";
            case "SyntaxError" -> version.explanation();
            default -> "";
        };
        // Without a cause, because Neo4j shows only the message of the deepest one.
        return new IllegalArgumentException("The query failed: " + e.getMessage() + remedy);
    }
}
