package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.mebibytes;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.Table;

/** Times {@code item.predict} of one type for all sources, on two threads, against another call. */
public final class RecommendationTimes {
    private static final String STATS = "CALL item.stats('*', '*', {concurrency: 2})";
    private static final String PREDICT = """
            CALL item.predict('*', '*', {predictType: $type, concurrency: 2}) YIELD source, target, score, via
            RETURN count(score)""";

    private final int rounds;
    private final Table table = new Table(
            "## Time and memory of recommending",
            "Call",
            "Median ms",
            "Ratio",
            "Off-heap MiB",
            "Ratio",
            "Phases, median ms");

    public RecommendationTimes(int rounds) {
        this.rounds = rounds;
    }

    public void add(String graph, Database database, String type) {
        compare(
                series(graph + ", item.stats", database, STATS, type),
                series(graph + ", item.predict", database, PREDICT, type));
    }

    public void addGrowth(Database small, Database large, String type) {
        compare(series("A shop", small, PREDICT, type), series("Ten times that shop", large, PREDICT, type));
    }

    public void print(PrintWriter out) {
        table.print(out);
    }

    private void compare(Series base, Series other) {
        List<Series> both = List.of(base, other);
        both.forEach(series -> series.warmUp(1));
        Series.alternate(both, rounds);
        for (Series series : both) {
            table.row(
                    series.name(),
                    whole(series.medianMillis()),
                    decimal(series.medianMillis() / base.medianMillis(), 2),
                    mebibytes(series.peakOffHeapBytes()),
                    decimal(series.peakOffHeapBytes() / base.peakOffHeapBytes(), 2),
                    series.phases());
        }
    }

    private static Series series(String name, Database database, String query, String type) {
        Contestants calls = new Contestants(database);
        return new Series(name, () -> calls.usageOf(() -> database.rows(query, Map.of("type", type))));
    }
}
