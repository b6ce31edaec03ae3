package org.neo4jitem.store.write;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.Form;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.Update;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.members.MemberForm;
import org.neo4jitem.store.relationships.Captions;
import org.neo4jitem.store.relationships.CommunityUpdate;
import org.neo4jitem.store.relationships.RelationshipForm;
import org.neo4jitem.store.relationships.StoredRelationships;
import org.neo4jitem.store.result.Digest;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.Matching;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.NumberedResult;

/**
 * One pass from what a name has stored to what it should have. This order makes every point a safe one to fail at:
 *
 * <ol>
 *   <li>The run node learns of all that may be written: the places and the ids, and then the ledger's marks.
 *   <li>The new place is filled.
 *   <li>The former places are emptied.
 *   <li>The run node forgets what is gone, and says that the result is complete.
 * </ol>
 */
public final class ResultWriter {
    private final Transport transport;
    private final ResultReader reader;
    private final WriteCounts counts;
    private final Arena arena;
    private final Workers workers;

    /**
     * What a write has done.
     *
     * @param ids gives the stored id of each community
     */
    public record Outcome(IntUnaryOperator ids, Matching.Changes communities, WriteCounts counts) {}

    public ResultWriter(Transport transport, Arena arena, Workers workers) {
        this.transport = transport;
        this.reader = new ResultReader(transport, arena, workers);
        this.counts = transport.counts();
        this.arena = arena;
        this.workers = workers;
    }

    /**
     * Makes the stored result equal to a new one, changing only what differs.
     *
     * @param earlier the relationships that a warm start has read, which need not be read again
     */
    public Outcome write(
            WriteSettings settings, NewResult found, SchemaLimits limits, Optional<StoredRelationships> earlier) {
        StorageNames target = StorageNames.of(settings);
        StorageNames places = target.and(reader.recorded());
        Optional<MemberForm> onMembers = reader.readTarget(target);
        reader.readFormer(target);
        reader.readRelationships(places, earlier);
        locate(found.nodeIds());

        int highest = target.parentTypes().isEmpty()
                ? found.level()
                : found.hierarchy().levelCount() - 1;
        LevelRange levels = new LevelRange(found.hierarchy(), found.level(), highest);
        Matching matching = new Matching(reader.fullest(), levels, found.warm(), arena, workers);
        long planned = NumberedResult.fingerprint(found.nodeIds(), levels, workers);
        int[] ids = reader.idPool(settings.writeAs(), limits::isTaken).choose(matching, levels, planned);
        limits.checkIds(ids);
        NumberedResult result = new NumberedResult(found, levels, ids);
        Matching.Changes changes = matching.changesTo(result);

        Captions captions = new Captions(result, settings);
        ZonedDateTime before = reader.run().flatMap(RunRecord::updatedAt).orElse(transport.now());
        Update update = plan(
                onMembers,
                result,
                new CommunityUpdate.Details(
                        settings.name(),
                        changes.touched()::contains,
                        transport.now(),
                        before,
                        captions,
                        limits.barred()));
        OptionalLong fingerprint = found.origin()
                .map(origin -> origin.fingerprint(result, workers))
                .orElse(OptionalLong.empty());
        if (update.size() > 0 || !reader.isUpToDate(places, found, fingerprint)) {
            boolean atomic = transport.isAtomic();
            begin(places, run -> run.plan(found, settings.writeAs(), planned, ids));
            if (!atomic) {
                writeLedger(update.marks().andThen(this::addPresentMarks));
            }
            apply(update);
            if (atomic
                    || reader.forms().stream()
                            .anyMatch(form -> form.content().stored().size() > 0)) {
                writeLedger(update.marks());
            }
            // Community nodes that users hold on to outlive a change of form, and must be found again.
            StorageNames remaining = onMembers.isPresent() && counts.get(Event.COMMUNITY_KEPT) > 0
                    ? target.withCommunityLabels(places.communityLabels().subList(0, 1))
                    : target;
            Optional<int[]> digest = found.origin().map(origin -> Digest.of(origin, result, workers));
            transport.finishRun(places, run -> run.complete(remaining, found, settings.writeAs(), fingerprint, digest));
        }
        counts.add(Event.NO_CAPTIONS, !settings.captionKeys().given().isEmpty() && captions.foundNoName() ? 1 : 0);
        return new Outcome(result::id, changes, counts);
    }

    /** Empties every place of the name. The run node, if there is one, stays unfinished for the caller to delete. */
    public void clear() {
        reader.readFormer(StorageNames.NONE);
        reader.readRelationships(reader.run().isPresent() ? reader.recorded() : StorageNames.USUAL, Optional.empty());
        locate(arena.longs(0));
        Update update = andEmptying(new Update(0, () -> {}), reader.forms());
        if (reader.run().isPresent()) {
            begin(reader.recorded(), run -> {});
        }
        apply(update);
    }

    private void locate(LongArray nodeIds) {
        reader.forms().forEach(form -> form.content().stored().locate(nodeIds, (int) nodeIds.length(), workers));
    }

    private Update plan(Optional<MemberForm> onMembers, NumberedResult result, CommunityUpdate.Details details) {
        List<Form> former = new ArrayList<>(reader.forms());
        if (onMembers.isPresent()) {
            former.remove(onMembers.get());
            return andEmptying(onMembers.get().updateTo(result), former);
        }
        RelationshipForm relationships = reader.relationships().orElseThrow();
        former.remove(relationships);
        return andEmptying(relationships.updateTo(result, details), former);
    }

    private static Update andEmptying(Update first, List<Form> forms) {
        return forms.stream().map(Form::emptying).reduce(first, Update::andThen);
    }

    private void begin(StorageNames places, Consumer<RunRecord> plan) {
        // A half-done write would blur the signs by which a renumbering was noticed.
        Consumer<RunRecord> noteIds = reader.isRenumbered() ? RunRecord::noteMoved : run -> {};
        if (!transport.isAtomic()
                && reader.relationships().filter(RelationshipForm::hasUnlisted).isPresent()) {
            // The migration to format 4. It comes first, while the stored sizes still show what is the plugin's.
            transport.beginRun(noteIds);
            writeLedger(this::addPresentMarks);
        }
        transport.beginRun(
                noteIds.andThen(run -> run.begin(places, transport.now())).andThen(plan));
    }

    /** A ledger is written page by page, so until the last is there, it must hold on to all that it vouched for. */
    private void addPresentMarks(LongVector marks) {
        reader.forms().forEach(form -> form.addOwnMarks(marks));
        reader.addCountedMarks(marks);
    }

    private void writeLedger(Consumer<LongVector> content) {
        RunRecord run = transport.run().orElseThrow(() -> RunRecord.deletedDuringWrite(transport.name()));
        try (Arena scratch = arena.child()) {
            LongVector marks = new LongVector(scratch);
            content.accept(marks);
            if (marks.size() > 0) {
                marks.add(run.ownMark());
            }
            Ledger.write(
                    marks,
                    run.properties(),
                    page -> transport.changeRun(same -> page.accept(same.properties())),
                    scratch,
                    workers);
        }
    }

    private void apply(Update update) {
        transport.expect(update.size());
        update.apply().run();
    }
}
