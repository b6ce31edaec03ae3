package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.mebibytes;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import java.util.List;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.Table;

/** The default {@code item.stats} on two graphs of one shape, to show how time and memory grow with size. */
final class GrowthSection {
    private GrowthSection() {}

    static void run(Plan plan, Store small, Store large) throws IOException {
        try (Database smallDatabase = new Database(small.home());
                Database largeDatabase = new Database(large.home())) {
            Contestants onSmall = new Contestants(smallDatabase);
            Contestants onLarge = new Contestants(largeDatabase);
            Series before = onSmall.stats(true, plan.concurrency());
            Series after = onLarge.stats(true, plan.concurrency());
            // Twice, since a small graph that still ran cold would flatter the ratio.
            before.warmUp(2 * plan.warmUps());
            Series.alternate(List.of(before, after), plan.rounds());

            Table times = new Table(
                    "## Growth from " + small.name() + " to " + large.name(),
                    "Graph",
                    "Edges",
                    "Median ms",
                    "Range ms",
                    "Off-heap MiB",
                    "Heap rise MiB",
                    "Phases, median ms");
            addRow(times, small, before);
            addRow(times, large, after);
            times.row(
                    "Ratio",
                    decimal((double) large.edgeCount() / small.edgeCount(), 2),
                    decimal(after.medianMillis() / before.medianMillis(), 2),
                    "",
                    decimal(after.peakOffHeapBytes() / before.peakOffHeapBytes(), 2),
                    "",
                    "");
            times.print(plan.out());

            MemoryTable memory = new MemoryTable();
            memory.add(small, before, onSmall.estimate(true, plan.concurrency()));
            memory.add(large, after, onLarge.estimate(true, plan.concurrency()));
            memory.print(plan.out());
        }
    }

    private static void addRow(Table table, Store store, Series series) {
        table.row(
                store.name(),
                whole(store.edgeCount()),
                whole(series.medianMillis()),
                series.spread(),
                mebibytes(series.peakOffHeapBytes()),
                mebibytes(series.medianHeapBytes()),
                series.phases());
    }
}
