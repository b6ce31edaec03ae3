package org.neo4jitem.cli.bolt;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.neo4j.driver.Record;
import org.neo4j.driver.Result;
import org.neo4j.driver.TransactionContext;
import org.neo4j.driver.Value;
import org.neo4j.driver.Values;
import org.neo4jitem.graph.names.CypherText;

/**
 * Builds and runs statements. A label or a type that is passed as a parameter makes servers before 2025.08 scan all
 * nodes, so names stand in the text. They get there through {@link #name} and in no other way.
 */
public final class Cypher {
    private Cypher() {}

    /** A label, type or key in backticks, whatever it holds. */
    public static String name(String name) {
        if (name.isEmpty() || name.indexOf(0) >= 0) {
            throw new IllegalArgumentException(CypherText.excerpt(name) + " is not a name that Neo4j can hold.");
        }
        // Cypher decodes Unicode escapes before it looks for backticks, so no backslash may be left to begin one.
        return "`" + name.replace("\\", "\\u005C").replace("`", "``") + "`";
    }

    /** As in {@code :A|B}; empty for no names, which matches all. */
    public static String anyOf(Collection<String> names) {
        return names.isEmpty() ? "" : names.stream().map(Cypher::name).collect(joining("|", ":", ""));
    }

    /** As in {@code :A:B}. */
    public static String allOf(Collection<String> names) {
        return names.stream().map(name -> ":" + name(name)).collect(joining());
    }

    public static Result run(TransactionContext transaction, String statement, Map<String, Value> parameters) {
        return transaction.run(statement, Values.value(parameters));
    }

    /** Runs a statement that finds a range of some rows in the variable {@code row}, one at a time. */
    public static List<Record> runRows(
            TransactionContext transaction, String statement, int from, int to, IntFunction<Value> rows) {
        return streamRows(transaction, statement, from, to, rows).list();
    }

    /** The same for an answer that may be too long for the heap. */
    static Result streamRows(
            TransactionContext transaction, String statement, int from, int to, IntFunction<Value> rows) {
        Value[] batch = IntStream.range(from, to).mapToObj(rows).toArray(Value[]::new);
        return run(transaction, "UNWIND $rows AS row\n" + statement, Map.of("rows", Values.value(batch)));
    }
}
