package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.Table;
import org.neo4jitem.memory.Arena;

/** What one {@code item.around} costs beside {@code item.stats}, and what {@code confidence} adds to a stream. */
final class AroundSection {
    private static final int CALLS = 100;
    private static final int CLIENTS = 8;
    private static final int CLIENT_SECONDS = 12;
    private static final String AROUND =
            "MATCH (n) WHERE id(n) = $id CALL item.around(n, $label, $type) YIELD node RETURN count(node)";

    private AroundSection() {}

    static void run(Plan plan, Store store) throws IOException {
        Table table = new Table("## item.around on " + store.name(), "Measure", "Value");
        try (Database database = new Database(store.home())) {
            Series stats = series(database, "CALL item.stats($label, $type, $config)", plan);
            Series stream =
                    series(database, "CALL item.stream($label, $type, $config) YIELD links RETURN sum(links)", plan);
            List.of(stats, stream).forEach(series -> series.warmUp(plan.warmUps()));
            Series.alternate(List.of(stats, stream), plan.rounds());
            double[] millis = times(database, store, plan);
            double median = millis[millis.length / 2];
            double slow = millis[(int) Math.ceil(0.99 * millis.length) - 1];
            table.row("item.stats, median ms", whole(stats.medianMillis()));
            table.row("item.around, median ms", decimal(median, 1));
            table.row("item.around, 99th percentile, ms", decimal(slow, 1));
            table.row("item.stats over the median", whole(stats.medianMillis() / median));
            table.row("item.stats over the 99th percentile", whole(stats.medianMillis() / slow));
            double added = stream.medianMillis("confidence");
            table.row(
                    "What confidence and links add to item.stream, %",
                    decimal(100 * added / (stream.medianMillis() - added), 1));
        }
        table.print(plan.out());
    }

    /** The same calls on a graph and on a larger one of its kind. */
    static void grow(Plan plan, Store small, Store large) throws IOException {
        Table table = new Table("## item.around as the graph grows", "Measure", "Value");
        for (Store store : List.of(small, large)) {
            try (Database database = new Database(store.home())) {
                double[] millis = times(database, store, plan);
                table.row("Median ms on " + store.name(), decimal(millis[millis.length / 2], 1));
            }
        }
        table.print(plan.out());
    }

    /** Several clients at once, and the memory that is in use before and after them. */
    static void crowd(Plan plan, Store store) throws IOException {
        Table table = new Table("## " + CLIENTS + " clients of item.around on " + store.name(), "Measure", "Value");
        try (Database database = new Database(store.home())) {
            times(database, store, plan);
            long heap = usedHeap();
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos((long) CLIENT_SECONDS * plan.rounds());
            List<CompletableFuture<Long>> clients = IntStream.range(0, CLIENTS)
                    .mapToObj(client -> CompletableFuture.supplyAsync(
                            () -> callUntil(end, database, store, new Random(client)),
                            task -> new Thread(task).start()))
                    .toList();
            table.row(
                    "Calls",
                    whole(clients.stream().mapToLong(CompletableFuture::join).sum()));
            table.row("Off-heap bytes left", whole(Arena.liveBytes()));
            table.row("Rise of the live heap, MiB", Table.mebibytes(usedHeap() - heap));
        }
        table.print(plan.out());
    }

    private static long callUntil(long end, Database database, Store store, Random random) {
        long calls = 0;
        for (; System.nanoTime() - end < 0; calls++) {
            call(database, store, random);
        }
        return calls;
    }

    private static long usedHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Ascending, of calls for random nodes. */
    private static double[] times(Database database, Store store, Plan plan) {
        Random random = new Random(1);
        IntStream.range(0, 5 * CALLS * plan.warmUps()).forEach(i -> call(database, store, random));
        return DoubleStream.generate(() -> call(database, store, random))
                .limit((long) CALLS * plan.rounds())
                .sorted()
                .toArray();
    }

    private static double call(Database database, Store store, Random random) {
        long start = System.nanoTime();
        database.rows(
                AROUND, Map.of("id", random.nextInt(store.nodeCount()), "label", Stores.LABEL, "type", Stores.TYPE));
        return Sample.millisSince(start);
    }

    private static Series series(Database database, String query, Plan plan) {
        Map<String, Object> arguments = Map.of(
                "label", Stores.LABEL, "type", Stores.TYPE, "config", Map.of("concurrency", (long) plan.concurrency()));
        return new Series(query, () -> new Contestants(database).usageOf(() -> database.rows(query, arguments)));
    }
}
