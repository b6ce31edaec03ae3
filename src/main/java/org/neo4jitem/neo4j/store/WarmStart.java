package org.neo4jitem.neo4j.store;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.kernel.CallerState;
import org.neo4jitem.neo4j.store.schema.Constraints;
import org.neo4jitem.neo4j.store.transactions.Batches;
import org.neo4jitem.neo4j.store.transport.ServerTransport;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.relationships.RelationshipForm;
import org.neo4jitem.store.relationships.StoredRelationships;
import org.neo4jitem.store.result.StoredLevels;
import org.neo4jitem.store.result.StoredState;
import org.neo4jitem.store.write.ResultReader;

/** A stored result of any form and format, read for a detection to continue from. Reading it changes nothing. */
public final class WarmStart {
    private static final String READING = "reading the stored result";

    private final StoredState state;
    private final Optional<StoredRelationships> relationships;

    private WarmStart(StoredState state, Optional<StoredRelationships> relationships) {
        this.state = state;
        this.relationships = relationships;
    }

    /** Refuses a result without level 0. */
    public static WarmStart read(
            Caller caller, WriteSettings settings, LongArray nodeIds, Arena arena, Workers workers) {
        workers.monitor().phase(READING);
        boolean inCaller = CallerState.of(caller.transaction()) != CallerState.CLEAN;
        try (Batches batches = new Batches(caller, inCaller, 1, workers, READING, Batches.PATIENCE)) {
            ResultReader reader = new ResultReader(
                    new ServerTransport(settings.name(), batches, Optional.empty(), workers), arena, workers);
            Optional<RunRecord> run = reader.run();
            boolean cutShort = run.filter(node -> !node.isComplete() && !node.isContinuing())
                    .isPresent();
            if (!cutShort) {
                StoredState.requireLevelZero(settings.name(), reader.lowestLevel());
            }
            reader.readFormer(StorageNames.NONE);
            reader.readRelationships(StorageNames.of(settings).and(reader.recorded()), Optional.empty());
            StoredLevels levels = reader.fullest();
            boolean hasMembers = levels.content().stored().size() > 0;
            levels.content().stored().locate(nodeIds, (int) nodeIds.length(), workers);
            StoredState state = new StoredState(
                    settings.name(),
                    levels,
                    reader.idPool(settings.writeAs(), Constraints.takenIds(settings, batches, workers)),
                    !StorageNames.of(settings).parentTypes().isEmpty(),
                    hasMembers && !cutShort,
                    run.map(RunRecord::configuration).orElse(""),
                    run.map(RunRecord::fingerprint).orElse(OptionalLong.empty()),
                    run.filter(node -> !reader.isRenumbered()).flatMap(RunRecord::digest),
                    run.isEmpty() && !hasMembers ? unknownName(caller, settings.name()) : warnings(run));
            return new WarmStart(state, reader.relationships().map(RelationshipForm::content));
        }
    }

    public StoredState state() {
        return state;
    }

    /** The community nodes and memberships as they were read, which saves the write from reading them again. */
    Optional<StoredRelationships> relationships() {
        return relationships;
    }

    /** The first result of a database cannot have been meant to continue another. */
    private static List<String> unknownName(Caller caller, String name) {
        return ResultStore.storedNames(caller.transaction()).stream()
                .map(names -> "No result is stored under the name '" + name
                        + "', so this warm start began afresh. To continue one, set name to one of " + names + ".")
                .toList();
    }

    private static List<String> warnings(Optional<RunRecord> run) {
        return run.filter(RunRecord::isContinuing).isPresent()
                ? List.of("The last warm start of this result was not written to its end, so this one began from a mix "
                        + "of that result and the one before. item.detect makes the stored result whole again.")
                : List.of();
    }
}
