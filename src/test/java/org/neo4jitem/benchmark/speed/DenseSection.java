package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.speed.Stores.LABEL;
import static org.neo4jitem.benchmark.speed.Stores.TYPE;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.neo4jitem.benchmark.input.Edges;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.Table;

/** One default {@code item.stats} and one {@code item.stream} on graphs in which every pair is linked. */
final class DenseSection {
    private DenseSection() {}

    static void run(Plan plan, List<Edges> graphs) throws IOException {
        Table times = new Table("## Complete graphs", "Graph", "Call", "Communities", "ms", "Phases, ms");
        MemoryTable memory = new MemoryTable();
        for (Edges edges : graphs) {
            Store store = plan.stores().weighted(edges);
            Map<String, Object> config = new HashMap<>(Map.of("concurrency", (long) plan.concurrency()));
            if (edges.isWeighted()) {
                config.put("relationshipWeightProperty", Stores.WEIGHT);
            }
            Map<String, Object> arguments = Map.of("label", LABEL, "type", TYPE, "config", config);
            try (Database database = new Database(store.home())) {
                Contestants calls = new Contestants(database);
                for (String procedure : List.of("item.stats", "item.stream")) {
                    String query = "CALL " + procedure + "($label, $type, $config) YIELD "
                            + (procedure.equals("item.stats")
                                    ? "communityCount RETURN communityCount AS count"
                                    : "communityId RETURN count(DISTINCT communityId) AS count");
                    List<Map<String, Object>> rows = new ArrayList<>();
                    Series series = new Series(
                            procedure, () -> calls.usageOf(() -> rows.addAll(database.rows(query, arguments))));
                    series.time();
                    times.row(
                            store.name(),
                            procedure,
                            whole((Long) rows.get(0).get("count")),
                            whole(series.medianMillis()),
                            series.phases());
                    memory.add(store, series, calls.estimate(arguments));
                }
            }
        }
        times.print(plan.out());
        memory.print(plan.out());
    }
}
