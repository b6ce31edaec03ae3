package org.neo4jitem.cli.store;

import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.ServerNodes;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.result.Matching;
import org.neo4jitem.store.result.NewResult;

/** The stored result of one name, in a server that needs no plugin. */
public final class RemoteStore {
    private static final int MOST_ATTEMPTS = 5;
    private static final long LONGEST_PAUSE_NANOS = 500_000_000;

    private final Server server;
    private final WriteSettings settings;
    private final Arena arena;
    private final Workers workers;

    /**
     * What a write has done.
     *
     * @param ids gives the stored id of each community
     */
    public record Outcome(IntUnaryOperator ids, Matching.Changes communities, WriteCounts counts) {}

    /** Refuses at once, and so before any computing, a place that holds something else. Changes nothing. */
    public RemoteStore(Server server, WriteSettings settings, Arena arena, Workers workers) {
        this.server = server;
        this.settings = settings;
        this.arena = arena;
        this.workers = workers;
        try (Arena scratch = arena.child()) {
            RemotePlaces stored = RemotePlaces.open(server, settings, scratch, workers);
            if (settings.writeAs() == WriteAs.PROPERTY) {
                stored.readLists(settings.writeProperty()).refuseForeign(settings.name());
            }
        }
    }

    /** Makes the stored result equal to a new one, changing only what differs. */
    public Outcome write(NewResult found, ServerNodes members) {
        workers.monitor().phase("writing");
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Optional<Outcome> outcome = new RemoteRewrite(server, settings, arena, workers).write(found, members);
            if (outcome.isPresent()) {
                return outcome.get();
            }
            LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(LONGEST_PAUSE_NANOS));
        }
        throw Fence.busy(settings.name());
    }
}
