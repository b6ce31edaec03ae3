package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.speed.Stores.LABEL;
import static org.neo4jitem.benchmark.speed.Stores.TYPE;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.neo4jitem.benchmark.speed.Sample.Usage;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.Gds;

/** The calls that the speed benchmark times on one database. Each includes its projection. */
record Contestants(Database database) {
    /** The range that {@code item.estimate} gave, and how long it took. */
    record Estimate(long bytesMin, long bytesMax, double millis) {
        boolean contains(double bytes) {
            return bytesMin <= bytes && bytes <= bytesMax;
        }
    }

    /** The parameters of a call on a benchmark's store. */
    static Map<String, Object> arguments(boolean refine, int concurrency) {
        return Map.of(
                "label", LABEL, "type", TYPE, "config", Map.of("refine", refine, "concurrency", (long) concurrency));
    }

    Series stats(boolean refine, int concurrency) {
        String name = "item.stats" + (refine ? "" : ", refine: false") + (concurrency == 1 ? ", 1 thread" : "");
        Supplier<Map<String, Object>> call = planned("item.stats", refine, concurrency);
        return new Series(name, () -> {
            database.takeLog();
            call.get();
            return ProcedureLog.parse(database.takeLog());
        });
    }

    Series leiden(int concurrency) {
        return gds("Leiden", Gds::leidenStats, concurrency);
    }

    Series sllpa(int concurrency) {
        return gds("SLLPA", Gds::sllpaStats, concurrency);
    }

    Estimate estimate(boolean refine, int concurrency) {
        Supplier<Map<String, Object>> call = planned("item.estimate", refine, concurrency);
        long start = System.nanoTime();
        Map<String, Object> row = call.get();
        return new Estimate((Long) row.get("bytesMin"), (Long) row.get("bytesMax"), Sample.millisSince(start));
    }

    /** Has the query planned now, so that the first call on a database costs no more than the others. */
    private Supplier<Map<String, Object>> planned(String procedure, boolean refine, int concurrency) {
        String query = "CALL " + procedure + "($label, $type, $config)";
        Map<String, Object> arguments = arguments(refine, concurrency);
        database.rows("EXPLAIN " + query, arguments);
        return () -> database.rows(query, arguments).get(0);
    }

    private Series gds(String algorithm, Consumer<Gds> run, int concurrency) {
        return new Series("GDS " + algorithm, () -> {
            Map<String, Double> phases = new LinkedHashMap<>();
            long start = System.nanoTime();
            try (Gds graph = new Gds(database, LABEL, TYPE, concurrency)) {
                phases.put("projection", Sample.millisSince(start));
                long projected = System.nanoTime();
                run.accept(graph);
                phases.put(algorithm, Sample.millisSince(projected));
            }
            return new Usage(phases, Double.NaN);
        });
    }
}
