package org.neo4jitem.neo4j.store;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.kernel.CallerState;
import org.neo4jitem.neo4j.store.nodes.RelationshipForm;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.schema.Constraints;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.result.StoredLevels;
import org.neo4jitem.store.result.StoredMemberships;
import org.neo4jitem.store.result.StoredState;

/** A stored result of any form and format, read for a detection to continue from. Reading it changes nothing. */
public final class WarmStart {
    private static final String READING = "reading the stored result";

    private final StoredState state;
    private final Optional<RelationshipForm> relationships;

    private WarmStart(StoredState state, Optional<RelationshipForm> relationships) {
        this.state = state;
        this.relationships = relationships;
    }

    /** Refuses a result without level 0. */
    public static WarmStart read(
            Caller caller, WriteSettings settings, LongArray nodeIds, Arena arena, Workers workers) {
        workers.monitor().phase(READING);
        boolean inCaller = CallerState.of(caller.transaction()) != CallerState.CLEAN;
        try (Batches batches = new Batches(caller, inCaller, 1, workers, READING, Batches.PATIENCE)) {
            ResultReader reader = new ResultReader(batches, settings.name(), arena, workers);
            Optional<RunNode> run = reader.run();
            boolean cutShort = run.filter(node -> !node.isComplete() && !node.isContinuing())
                    .isPresent();
            if (!cutShort) {
                StoredState.requireLevelZero(settings.name(), reader.lowestLevel());
            }
            reader.readMarks(reader.recorded());
            reader.readRelationships(StorageNames.of(settings).and(reader.recorded()));
            StoredMemberships none = new StoredMemberships(arena);
            StoredLevels levels =
                    reader.forms().isEmpty() ? new StoredLevels(() -> none, 0, workers) : reader.fullest();
            boolean hasMembers = levels.content().stored().size() > 0;
            levels.content().stored().locate(nodeIds, (int) nodeIds.length(), workers);
            StoredState state = new StoredState(
                    settings.name(),
                    levels,
                    reader.idPool(settings.writeAs(), Constraints.takenIds(settings, batches, workers)),
                    !StorageNames.of(settings).parentTypes().isEmpty(),
                    hasMembers && !cutShort,
                    run.map(RunNode::configuration).orElse(""),
                    run.map(RunNode::fingerprint).orElse(OptionalLong.empty()),
                    run.filter(node -> !reader.isRenumbered()).flatMap(RunNode::digest),
                    run.isEmpty() && !hasMembers ? unknownName(caller, settings.name()) : warnings(run));
            return new WarmStart(state, reader.relationships());
        }
    }

    public StoredState state() {
        return state;
    }

    /** The community nodes and memberships as they were read, which saves the write from reading them again. */
    Optional<RelationshipForm> relationships() {
        return relationships;
    }

    /** The first result of a database cannot have been meant to continue another. */
    private static List<String> unknownName(Caller caller, String name) {
        return ResultStore.storedNames(caller.transaction()).stream()
                .map(names -> "No result is stored under the name '" + name
                        + "', so this warm start began afresh. To continue one, set name to one of " + names + ".")
                .toList();
    }

    private static List<String> warnings(Optional<RunNode> run) {
        return run.filter(RunNode::isContinuing).isPresent()
                ? List.of("The last warm start of this result was not written to its end, so this one began from a mix "
                        + "of that result and the one before. item.detect makes the stored result whole again.")
                : List.of();
    }
}
