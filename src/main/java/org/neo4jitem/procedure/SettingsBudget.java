package org.neo4jitem.procedure;

import java.util.List;
import java.util.Map;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.MemoryBudget;

/**
 * Holds the plugin to the transaction memory limits through the public API alone, for a server whose tracker is out of
 * reach. It sees only the plugin's own memory, and only the settings that the caller may see.
 */
final class SettingsBudget implements MemoryBudget {
    private static final String ONE_TRANSACTION = "db.memory.transaction.max";
    private static final List<String> SETTINGS =
            List.of(ONE_TRANSACTION, "db.memory.transaction.total.max", "dbms.memory.transaction.total.max");

    private final List<Limit> limits;
    private long held;

    private record Limit(String setting, long bytes) {}

    SettingsBudget(GraphDatabaseService database) {
        limits = database.executeTransactionally(
                "SHOW SETTINGS YIELD name, value WHERE name IN $names",
                Map.of("names", SETTINGS),
                result -> result.stream()
                        .map(row -> new Limit(
                                String.valueOf(row.get("name")),
                                ByteText.parse(String.valueOf(row.get("value"))).orElse(0)))
                        .filter(limit -> limit.bytes() > 0)
                        .toList());
    }

    @Override
    public void reserve(long bytes) {
        for (Limit limit : limits) {
            long counted = limit.setting().equals(ONE_TRANSACTION) ? held : Arena.liveBytes();
            if (bytes > limit.bytes() - counted) {
                throw new MemoryRefusal(held + bytes, ByteText.of(limit.bytes()), limit.setting());
            }
        }
        held += bytes;
    }

    @Override
    public void release(long bytes) {
        held -= bytes;
    }
}
