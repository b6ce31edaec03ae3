package org.neo4jitem.cli.store;

import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.ServerNodes;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.write.ResultReader;
import org.neo4jitem.store.write.ResultWriter;
import org.neo4jitem.store.write.SchemaLimits;
import org.neo4jitem.store.write.Transport;

/** The stored result of one name, in a server that needs no plugin. */
public final class BoltStore {
    private static final int MOST_ATTEMPTS = 5;
    private static final long LONGEST_PAUSE_NANOS = 500_000_000;

    private final Server server;
    private final WriteSettings settings;
    private final Arena arena;
    private final Workers workers;

    /** Refuses at once, and so before any computing, a place that holds something else. Changes nothing. */
    public BoltStore(Server server, WriteSettings settings, Arena arena, Workers workers) {
        this.server = server;
        this.settings = settings;
        this.arena = arena;
        this.workers = workers;
        try (Arena scratch = arena.child()) {
            new ResultReader(new BoltTransport(server, settings, Optional.empty(), workers), scratch, workers)
                    .readTarget(StorageNames.of(settings));
        }
    }

    /** Makes the stored result equal to a new one, changing only what differs. */
    public ResultWriter.Outcome write(NewResult found, ServerNodes members) {
        workers.monitor().phase("writing");
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Transport transport = new BoltTransport(server, settings, Optional.of(members), workers);
            try {
                return new ResultWriter(transport, arena, workers)
                        .write(settings, found, SchemaLimits.UNKNOWN, Optional.empty());
            } catch (BoltTransport.Collision e) {
                LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(LONGEST_PAUSE_NANOS));
            }
        }
        throw Fence.busy(settings.name());
    }
}
