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

/** What telling types apart, and direction, cost: {@code item.stats} against the same without that. */
final class TypesSection {
    private static final int[] TYPE_COUNTS = {4, 200};
    private static final Setting MERGED = new Setting("typeWeights: 'equal'", "typeWeights", "equal");
    private static final Setting USUAL = new Setting("none", "directed", false);
    private static final Setting DIRECTED = new Setting("directed: true", "directed", true);

    private record Setting(String name, String key, Object value) {
        Map<String, Object> arguments(Plan plan) {
            return Map.of(
                    "label", "*", "type", "*", "config", Map.of(key, value, "concurrency", (long) plan.concurrency()));
        }
    }

    private TypesSection() {}

    /** The types and the direction of the edges are drawn at random, and tell nothing. */
    static void run(Plan plan, Edges edges) throws IOException {
        Table table = table("Types and direction on " + edges.name());
        for (int types : TYPE_COUNTS) {
            compare(plan, plan.stores().typed(edges, types), types, List.of(MERGED, USUAL, DIRECTED), table);
        }
        table.print(plan.out());
    }

    /** The edges point from the lower node to the higher. */
    static void runDirected(Plan plan, Edges edges) throws IOException {
        Table table = table("Direction on " + edges.name());
        compare(plan, plan.stores().of(edges), 1, List.of(USUAL, DIRECTED), table);
        table.print(plan.out());
    }

    private static Table table(String title) {
        return new Table(
                "## " + title,
                "Types",
                "Config",
                "Median ms",
                "Time ratio",
                "Off-heap MiB",
                "Memory ratio",
                "Estimate, MiB",
                "Phases, median ms");
    }

    /** Each setting is compared with the one before it. */
    private static void compare(Plan plan, Store store, int types, List<Setting> settings, Table table)
            throws IOException {
        try (Database database = new Database(store.home())) {
            Contestants calls = new Contestants(database);
            List<Series> all = settings.stream()
                    .map(each -> new Series(
                            "item.stats",
                            () -> calls.usageOf(
                                    () -> database.rows("CALL item.stats('*', '*', $config)", each.arguments(plan)))))
                    .toList();
            all.forEach(series -> series.warmUp(plan.warmUps()));
            Series.alternate(all, plan.rounds());
            for (int i = 0; i < all.size(); i++) {
                Series series = all.get(i);
                Series above = all.get(Math.max(0, i - 1));
                Contestants.Estimate estimate = calls.estimate(settings.get(i).arguments(plan));
                table.row(
                        whole(types),
                        settings.get(i).name(),
                        whole(series.medianMillis()),
                        decimal(series.medianMillis() / above.medianMillis(), 2),
                        mebibytes(series.peakOffHeapBytes()),
                        decimal(series.peakOffHeapBytes() / above.peakOffHeapBytes(), 2),
                        mebibytes(estimate.bytesMin()) + " - " + mebibytes(estimate.bytesMax()),
                        series.phases());
            }
        }
    }
}
