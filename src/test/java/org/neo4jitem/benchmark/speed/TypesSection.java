package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.mebibytes;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.neo4jitem.benchmark.input.Edges;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.Table;

/** What telling types apart, and direction, cost: {@code item.stats} against the same with the types merged. */
final class TypesSection {
    private static final int[] TYPE_COUNTS = {4, 200};

    private TypesSection() {}

    static void run(Plan plan, Edges edges) throws IOException {
        Table table = new Table(
                "## Types and direction on " + edges.name(),
                "Types",
                "Config",
                "Median ms",
                "Time ratio",
                "Off-heap MiB",
                "Memory ratio",
                "Estimate, MiB",
                "Phases, median ms");
        for (int types : TYPE_COUNTS) {
            Store store = plan.stores().typed(edges, types);
            try (Database database = new Database(store.home())) {
                Contestants calls = new Contestants(database);
                List<Map<String, Object>> arguments = List.of(
                        arguments("typeWeights", "equal", plan),
                        arguments("directed", false, plan),
                        arguments("directed", true, plan));
                List<String> names = List.of("typeWeights: 'equal'", "none", "directed: true");
                List<Series> all = arguments.stream()
                        .map(each -> new Series(
                                "item.stats",
                                () -> calls.usageOf(() -> database.rows("CALL item.stats('*', '*', $config)", each))))
                        .toList();
                all.forEach(series -> series.warmUp(plan.warmUps()));
                Series.alternate(all, plan.rounds());
                for (int i = 0; i < all.size(); i++) {
                    Series series = all.get(i);
                    Series above = all.get(Math.max(0, i - 1));
                    Contestants.Estimate estimate = calls.estimate(arguments.get(i));
                    table.row(
                            whole(types),
                            names.get(i),
                            whole(series.medianMillis()),
                            decimal(series.medianMillis() / above.medianMillis(), 2),
                            mebibytes(series.peakOffHeapBytes()),
                            decimal(series.peakOffHeapBytes() / above.peakOffHeapBytes(), 2),
                            mebibytes(estimate.bytesMin()) + " - " + mebibytes(estimate.bytesMax()),
                            series.phases());
                }
            }
        }
        table.print(plan.out());
    }

    private static Map<String, Object> arguments(String key, Object value, Plan plan) {
        return Map.of(
                "label", "*", "type", "*", "config", Map.of(key, value, "concurrency", (long) plan.concurrency()));
    }
}
