package org.neo4jitem.neo4j.kernel;

import java.util.Optional;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.Statement;
import org.neo4j.kernel.api.query.ExecutingQuery;
import org.neo4j.kernel.impl.api.KernelStatement;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** The version of Cypher that the calling statement is in. The public API does not tell it. */
public final class CallerLanguage {
    private CallerLanguage() {}

    /** The number that follows {@code CYPHER}, such as "25". Empty on Neo4j 5, and wherever the server does not say. */
    public static Optional<String> of(Transaction transaction) {
        try {
            return Internals.version(transaction);
        } catch (LinkageError | ClassCastException | ReflectiveOperationException e) {
            return Optional.empty();
        }
    }

    /** A class of its own, so that a missing type fails inside the {@code try} above. */
    private static final class Internals {
        static Optional<String> version(Transaction transaction) throws ReflectiveOperationException {
            try (Statement statement =
                    ((InternalTransaction) transaction).kernelTransaction().acquireStatement()) {
                Optional<ExecutingQuery> query =
                        ((KernelStatement) statement).queryRegistry().executingQuery();
                if (query.isEmpty()) {
                    return Optional.empty();
                }
                // By name, because Neo4j 5 lacks the method. It returns a constant such as CYPHER_25.
                Object language =
                        ExecutingQuery.class.getMethod("queryLanguage").invoke(query.get());
                return Optional.of(String.valueOf(language).replaceAll("\\D", ""))
                        .filter(number -> !number.isEmpty());
            }
        }
    }
}
