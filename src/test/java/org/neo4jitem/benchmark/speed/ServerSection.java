package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.mebibytes;
import static org.neo4jitem.benchmark.support.Table.whole;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4jitem.benchmark.input.Edges;
import org.neo4jitem.benchmark.input.GeneratedGraphs;
import org.neo4jitem.benchmark.speed.Sample.Usage;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.ScratchFolder;
import org.neo4jitem.benchmark.support.Table;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.server.RealServer;

/**
 * One cold {@code item.detect} with the packaged jar in a real server, on a planted graph: a large graph needs little
 * heap. What it stored is read back and scored against the planted groups.
 */
final class ServerSection {
    private static final String PROPERTY = "communities";
    /** Enough for the whole store and the written property. */
    private static final long PAGE_CACHE_PER_EDGE = 48;

    private static final long LEAST_PAGE_CACHE = 1 << 27;

    /** @param ids for each node of the store its id in the planted groups */
    private record Planted(Store store, int[] ids) {}

    private ServerSection() {}

    static void run(Plan plan, int edgeCount) throws IOException {
        Planted planted = plant(plan, edgeCount);
        Table table = new Table(
                "## item.detect on " + planted.store().name() + " in a real server with a 1 GiB heap, one cold run",
                "Measure",
                "Value");
        int[][] found;
        try (ScratchFolder copy = plan.stores().copyOf(planted.store());
                RealServer server = RealServer.in(copy.path())
                        .heap("1g")
                        .withFullJit()
                        .setting(
                                "server.memory.pagecache.size",
                                "" + (LEAST_PAGE_CACHE + PAGE_CACHE_PER_EDGE * edgeCount))
                        .setting("dbms.memory.transaction.total.max", "0")
                        .start()) {
            detect(plan, server, table);
            found = stored(server, planted.ids());
        }
        int[][] groups = GeneratedGraphs.plantedGroups(edgeCount);
        Similarity similarity = Similarity.of(found, groups);
        table.row("Planted groups", whole(groups.length));
        table.row("NMI-max", decimal(similarity.nmiMax(), 4));
        table.row("F1", decimal(similarity.f1(), 4));
        table.print(plan.out());
    }

    private static Planted plant(Plan plan, int edgeCount) throws IOException {
        Edges edges = GeneratedGraphs.planted(edgeCount);
        return new Planted(
                plan.stores().of(edges),
                IntStream.range(0, edges.nodeCount()).map(edges::id).toArray());
    }

    private static void detect(Plan plan, RealServer server, Table table) throws IOException {
        Map<String, Object> config =
                Map.of("writeAs", "property", "writeProperty", PROPERTY, "concurrency", plan.concurrency());
        Map<String, Object> arguments = Map.of("label", Stores.LABEL, "type", Stores.TYPE, "config", config);
        long start = System.nanoTime();
        Record summary = server.query("CALL item.detect($label, $type, $config)", arguments)
                .get(0);
        table.row("The call, ms", whole(Sample.millisSince(start)));
        Usage usage = ProcedureLog.parse(server.log());
        usage.phases().forEach((phase, millis) -> table.row("Phase " + phase + ", ms", whole(millis)));
        table.row("Off-heap peak, MiB", mebibytes(usage.offHeapBytes()));
        table.row("The server's resident peak, MiB", mebibytes(residentPeak(server)));
        Record estimate = server.query("CALL item.estimate($label, $type, $config)", arguments)
                .get(0);
        for (String column : List.of("bytesMin", "bytesMax")) {
            table.row(
                    "Estimate " + column + ", MiB",
                    mebibytes(estimate.get(column).asLong()));
        }
        for (String column : List.of("nodeCount", "relationshipCount", "communityCount", "membershipsCreated")) {
            table.row(column, whole(summary.get(column).asLong()));
        }
    }

    /** Only Linux tells; elsewhere NaN. */
    private static double residentPeak(RealServer server) throws IOException {
        Path status = Path.of("/proc", String.valueOf(server.process().pid()), "status");
        try (Stream<String> lines = Files.exists(status) ? Files.lines(status) : Stream.empty()) {
            return lines.filter(line -> line.startsWith("VmHWM:"))
                    .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
                    .findFirst()
                    .orElse(Double.NaN);
        }
    }

    private static int[][] stored(RealServer server, int[] ids) {
        Map<Long, IntList> members = new HashMap<>();
        try (Session session = server.driver().session()) {
            session.run("MATCH (n) WHERE n[$key] IS NOT NULL RETURN id(n), n[$key]", Map.of("key", PROPERTY))
                    .forEachRemaining(row -> row.get(1)
                            .values()
                            .forEach(community -> members.computeIfAbsent(community.asLong(), id -> new IntArrayList())
                                    .add(ids[row.get(0).asInt()])));
        }
        return members.values().stream().map(IntList::toIntArray).toArray(int[][]::new);
    }
}
