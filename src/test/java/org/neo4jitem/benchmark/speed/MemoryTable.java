package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.mebibytes;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.PrintWriter;
import org.neo4jitem.benchmark.speed.Contestants.Estimate;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.Table;

/** The true peak of native memory beside the range that {@code item.estimate} promised. */
final class MemoryTable {
    private final Table table = new Table(
            "Off-heap memory",
            "Graph",
            "Call",
            "Peak MiB",
            "Bytes for each edge",
            "Estimate MiB",
            "Peak in range",
            "Estimate took ms");

    void add(Store store, Series series, Estimate estimate) {
        double peak = series.peakOffHeapBytes();
        table.row(
                store.name(),
                series.name(),
                mebibytes(peak),
                decimal(peak / store.edgeCount(), 1),
                mebibytes(estimate.bytesMin()) + " - " + mebibytes(estimate.bytesMax()),
                estimate.contains(peak) ? "yes" : "NO",
                whole(estimate.millis()));
    }

    void print(PrintWriter out) {
        table.print(out);
    }
}
