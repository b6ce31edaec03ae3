package org.neo4jitem.neo4j.procedure.memory;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4jitem.memory.ByteText;

/** One of Neo4j's three limits on transaction memory: for one transaction, for a database and for the server. */
record MemoryLimit(String setting, long bytes) {
    private static final String ONE_TRANSACTION = "db.memory.transaction.max";
    private static final List<String> SETTINGS =
            List.of(ONE_TRANSACTION, "db.memory.transaction.total.max", "dbms.memory.transaction.total.max");

    static MemoryLimit parse(String setting, String amount) {
        return new MemoryLimit(setting, ByteText.parse(amount).orElse(0));
    }

    /** The limits that are set, as far as the caller may see settings. */
    static List<MemoryLimit> configured(GraphDatabaseService database) {
        try {
            return database.executeTransactionally(
                    "SHOW SETTINGS YIELD name, value WHERE name IN $names",
                    Map.of("names", SETTINGS),
                    result -> result.stream()
                            .map(row -> parse(String.valueOf(row.get("name")), String.valueOf(row.get("value"))))
                            .filter(limit -> limit.bytes() > 0)
                            .toList());
        } catch (RuntimeException notAllowedOrNoMemory) {
            return List.of();
        }
    }

    boolean isShared() {
        return !setting.equals(ONE_TRANSACTION);
    }

    String text() {
        return setting + " is " + ByteText.of(bytes) + (isShared() ? " for all transactions together" : "");
    }
}
