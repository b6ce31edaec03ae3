package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.mebibytes;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import org.neo4j.driver.Record;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.ScratchFolder;
import org.neo4jitem.benchmark.support.Table;
import org.neo4jitem.server.RealServer;

/** One cold {@code item.detect} with the packaged jar in a real server: a large graph needs little heap. */
final class ServerSection {
    private ServerSection() {}

    static void run(Plan plan, Store store) throws IOException {
        try (ScratchFolder copy = plan.stores().copyOf(store);
                RealServer server = RealServer.in(copy.path())
                        .heap("1g")
                        .withFullJit()
                        .setting("server.memory.pagecache.size", "2g")
                        .setting("dbms.memory.transaction.total.max", "8g")
                        .start()) {
            Record summary = server.query(
                            "CALL item.detect($label, $type, $config)", Contestants.arguments(true, plan.concurrency()))
                    .get(0);
            Table table = new Table(
                    "## item.detect in a real server with a 1 GiB heap, one cold run",
                    "Graph",
                    "Edges",
                    "Communities",
                    "Memberships written",
                    "Project ms",
                    "Compute ms",
                    "Write ms",
                    "Off-heap MiB");
            table.row(
                    store.name(),
                    whole(summary.get("relationshipCount").asLong()),
                    whole(summary.get("communityCount").asLong()),
                    whole(summary.get("membershipsCreated").asLong()),
                    whole(summary.get("projectMillis").asLong()),
                    whole(summary.get("computeMillis").asLong()),
                    whole(summary.get("writeMillis").asLong()),
                    mebibytes(ProcedureLog.parse(server.log()).offHeapBytes()));
            table.print(plan.out());
        }
    }
}
