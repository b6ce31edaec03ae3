package org.neo4jitem.neo4j.store;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.kernel.CallerState;
import org.neo4jitem.neo4j.store.run.NameClaim;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.schema.Constraints;
import org.neo4jitem.neo4j.store.transactions.Batches;
import org.neo4jitem.neo4j.store.transactions.Failure;
import org.neo4jitem.neo4j.store.transport.ServerTransport;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.Matching;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.write.ResultReader;
import org.neo4jitem.store.write.ResultWriter;

/**
 * The stored result of one name, held for one call. Open it before computing anything, since that is when it refuses
 * what cannot be written; close it as soon as the write is done. docs/storage.md describes the stored format.
 */
public final class ResultStore implements AutoCloseable {
    private static final String WRITING = "writing";
    private static final String CLEARING = "clearing";
    private static final int CLEARING_BATCH_SIZE = 10_000;
    private static final int NAMES_LISTED = 10;

    private final Caller caller;
    private final CallerState state;
    private final WriteSettings settings;
    private final Arena arena;
    private final Workers workers;
    private final Duration patience;
    private final NameClaim claim;
    private Optional<ZonedDateTime> seen = Optional.empty();

    private ResultStore(Caller caller, WriteSettings settings, Arena arena, Workers workers, Duration patience) {
        this.caller = caller;
        this.state = CallerState.of(caller.transaction());
        this.settings = settings;
        this.arena = arena;
        this.workers = workers;
        this.patience = patience;
        this.claim = NameClaim.acquire(
                caller, state != CallerState.CLEAN, settings.name(), StorageNames.of(settings), workers);
    }

    /**
     * Claims the name and changes nothing. Refuses a read-only database, a name that another call is writing, a newer
     * stored format, a label prefix or property that holds something else, and a constraint that the write would break.
     */
    public static ResultStore open(Caller caller, WriteSettings settings, Arena arena, Workers workers) {
        return open(caller, settings, arena, workers, Batches.PATIENCE);
    }

    static ResultStore open(Caller caller, WriteSettings settings, Arena arena, Workers workers, Duration patience) {
        ResultStore store = new ResultStore(caller, settings, arena, workers, patience);
        try (Arena scratch = arena.child();
                Batches batches = store.batches(store.state != CallerState.CLEAN)) {
            store.noteRunNode();
            requireWritable(batches);
            Constraints.check(settings, batches, workers);
            new ResultReader(store.transport(batches), scratch, workers).readTarget(StorageNames.of(settings));
            return store;
        } catch (RuntimeException | Error e) {
            store.close();
            throw e;
        }
    }

    /** Refuses a constraint that a result on these nodes would break. Call it before computing their communities. */
    public void admit(LongArray nodeIds) {
        try (Batches batches = batches(state != CallerState.CLEAN)) {
            Constraints.check(settings, batches, workers).checkNodes(nodeIds);
        }
    }

    /** Makes the stored result equal to a new one, changing only what differs. A warm start has read part of it. */
    public WriteOutcome write(NewResult found, Optional<WarmStart> start) {
        int communityCount = found.hierarchy().communityCount(found.level());
        if (settings.writeAs() == WriteAs.LABELS && communityCount > settings.maxLabels()) {
            throw new IllegalArgumentException("There are " + communityCount + " communities, but maxLabels is "
                    + settings.maxLabels() + ", and Neo4j never frees a label. Nothing was changed. "
                    + "Raise maxLabels or minCommunitySize, or use writeAs: 'relationships' or 'property'.");
        }
        // The projection of a query may have taken locks since the store was opened.
        CallerState now = state == CallerState.CLEAN ? CallerState.of(caller.transaction()) : state;
        workers.monitor().phase(WRITING);
        try (Arena scratch = arena.child();
                Batches batches = batches(now != CallerState.CLEAN)) {
            ServerTransport transport = transport(batches);
            Matching.Changes changes;
            try {
                Constraints constraints = Constraints.check(settings, batches, workers);
                changes = new ResultWriter(transport, scratch, workers)
                        .write(settings, found, constraints, start.flatMap(WarmStart::relationships))
                        .communities();
                constraints.warnings().forEach(batches.total()::warn);
                noteRunNode();
            } catch (RuntimeException e) {
                throw Constraints.explain(e);
            } finally {
                if (batches.inCaller() && transport.hasBegun()) {
                    claim.linger(transport::isFinishedFor);
                }
            }
            WriteCounts total = batches.total();
            WriteReport report = new WriteReport(
                    total.get(Event.MEMBERSHIP_CREATED),
                    total.get(Event.MEMBERSHIP_DELETED),
                    total.get(Event.BATCH),
                    List.copyOf(warnings(total, now)));
            return new WriteOutcome(report, changes.created(), changes.changed(), changes.deleted());
        }
    }

    /** Removes all that a name has stored. An unknown name is no error, since drivers repeat transactions. */
    public static ClearReport clear(Caller caller, String name, Arena arena, Workers workers) {
        CallerState state = CallerState.of(caller.transaction());
        boolean inCaller = state != CallerState.CLEAN;
        workers.monitor().phase(CLEARING);
        try (NameClaim claim = NameClaim.acquire(caller, inCaller, name, StorageNames.NONE, workers);
                Arena scratch = arena.child();
                Batches batches =
                        new Batches(caller, inCaller, CLEARING_BATCH_SIZE, workers, CLEARING, Batches.PATIENCE)) {
            requireWritable(batches);
            Optional<RunNode> run = RunNode.find(caller.transaction(), name);
            try {
                new ResultWriter(
                                new ServerTransport(name, batches, run.flatMap(RunNode::updatedAt), workers),
                                scratch,
                                workers)
                        .clear();
                if (run.isPresent()) {
                    deleteRunNode(name, batches);
                }
            } catch (RuntimeException e) {
                throw Constraints.explain(e);
            } finally {
                if (batches.inCaller() && run.isPresent()) {
                    claim.linger(viewer -> RunNode.find(viewer, name).isEmpty());
                }
            }
            WriteCounts total = batches.total();
            List<String> warnings = warnings(total, state);
            if (run.isEmpty() && total.get(Event.COMMUNITY_DELETED) + total.get(Event.COMMUNITY_KEPT) == 0) {
                warnings.add(unknownName(caller.transaction(), name));
            }
            return new ClearReport(
                    name,
                    total.get(Event.MEMBERSHIP_DELETED),
                    total.get(Event.COMMUNITY_DELETED),
                    total.get(Event.COMMUNITY_KEPT),
                    total.get(Event.BATCH),
                    List.copyOf(warnings));
        }
    }

    /** Gives up the name; after a write in the caller's transaction, once that transaction has ended too. */
    @Override
    public void close() {
        claim.close();
    }

    private static void deleteRunNode(String name, Batches batches) {
        AtomicBoolean deleted = new AtomicBoolean();
        batches.change(transaction -> deleted.set(RunNode.get(transaction, name).delete(transaction)));
        batches.total().add(Event.RUN_NODE_KEPT, deleted.get() ? 0 : 1);
    }

    private ServerTransport transport(Batches batches) {
        return new ServerTransport(settings.name(), batches, seen, workers);
    }

    private void noteRunNode() {
        seen = RunNode.find(caller.transaction(), settings.name()).flatMap(RunNode::updatedAt);
    }

    private Batches batches(boolean inCaller) {
        return new Batches(caller, inCaller, settings.batchSize(), workers, WRITING, patience);
    }

    /** Only an attempt tells. */
    private static void requireWritable(Batches batches) {
        try {
            batches.rehearse(Transaction::createNode);
        } catch (RuntimeException e) {
            if (Failure.of(e) != Failure.READ_ONLY) {
                throw e;
            }
            throw Failure.explain(
                    e,
                    "The database '" + batches.caller().database().databaseName()
                            + "' is read-only, so no result can be stored or removed. "
                            + "Use item.stream or item.stats, or make the database writable.");
        }
    }

    private static List<String> warnings(WriteCounts total, CallerState state) {
        List<String> warnings = new ArrayList<>(total.warnings());
        if (state == CallerState.UNKNOWN) {
            warnings.add("This version of Neo4j does not tell the plugin whether your transaction has uncommitted "
                    + "changes, so everything was written in that transaction, without batches. For large graphs, "
                    + "install a version of the plugin that is made for this server.");
        }
        return warnings;
    }

    private static String unknownName(Transaction transaction, String name) {
        return "No result is stored under the name '" + name + "', so nothing was removed. "
                + storedNames(transaction)
                        .map(names -> "Use one of " + names + ".")
                        .orElse("This database has no stored results.");
    }

    /** For a message; empty if there are none. */
    static Optional<String> storedNames(Transaction transaction) {
        List<String> names = RunNode.all(transaction).stream()
                .map(RunNode::name)
                .distinct()
                .sorted()
                .toList();
        String listed = names.stream()
                .limit(NAMES_LISTED)
                .map(known -> "'" + known + "'")
                .collect(joining(", "));
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(listed + (names.size() > NAMES_LISTED ? " and others" : ""));
    }
}
