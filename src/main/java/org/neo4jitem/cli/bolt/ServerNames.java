package org.neo4jitem.cli.bolt;

import java.util.List;
import org.neo4j.driver.TransactionContext;
import org.neo4jitem.config.NameCheck;

/** The labels, types and keys of a database, by which a misspelt one is refused. */
final class ServerNames extends NameCheck {
    private final List<String> labels;
    private final List<String> types;
    private final List<String> keys;

    ServerNames(TransactionContext transaction) {
        super("database");
        labels = transaction.run("CALL db.labels()").list(row -> row.get(0).asString());
        types = transaction
                .run("CALL db.relationshipTypes()")
                .list(row -> row.get(0).asString());
        keys = transaction.run("CALL db.propertyKeys()").list(row -> row.get(0).asString());
    }

    @Override
    protected List<String> knownLabels() {
        return labels;
    }

    @Override
    protected List<String> knownTypes() {
        return types;
    }

    @Override
    protected List<String> knownKeys() {
        return keys;
    }
}
