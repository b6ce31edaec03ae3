package org.neo4jitem.neo4j.store;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.neo4j.store.marks.MarkForm;
import org.neo4jitem.neo4j.store.nodes.RelationshipForm;
import org.neo4jitem.neo4j.store.run.Form;
import org.neo4jitem.neo4j.store.run.Form.Update;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.schema.Constraints;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.Captions;
import org.neo4jitem.store.format.CommunityDifference;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.Digest;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.Matching;
import org.neo4jitem.store.result.Matching.Changes;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.NumberedResult;

/**
 * One pass from what a name has stored to what it should have.
 *
 * <p>The order makes every point a safe one to fail at. The run node first learns of all that may be written: the
 * places, the ids and the marks. Then the new place is filled and the former ones are emptied. Last, the run node
 * forgets what is gone.
 */
final class Rewrite {
    private final String name;
    private final Batches batches;
    private final Arena arena;
    private final Workers workers;
    private final ResultReader reader;
    private final List<MarkForm> markForms = new ArrayList<>();
    private final List<Update> updates = new ArrayList<>();
    private final ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    private volatile boolean begun;

    Rewrite(String name, Batches batches, Arena arena, Workers workers) {
        this.name = name;
        this.batches = batches;
        this.arena = arena;
        this.workers = workers;
        this.reader = new ResultReader(batches, name, arena, workers);
    }

    boolean hasRunNode() {
        return reader.run().isPresent();
    }

    /** Whether a write has come as far as changing the run node. */
    boolean hasBegun() {
        return begun;
    }

    /** Whether a transaction sees the last change of this write. */
    boolean isFinishedFor(Transaction viewer) {
        return RunNode.find(viewer, name)
                .filter(run -> run.updatedAt().equals(Optional.of(now)) && run.isComplete())
                .isPresent();
    }

    /** {@code seen} is the run node's time from before anything stored was read. */
    Changes write(WriteSettings settings, NewResult found, Optional<WarmStart> start, Optional<ZonedDateTime> seen) {
        Constraints constraints = Constraints.check(settings, batches, workers);
        StorageNames target = StorageNames.of(settings);
        StorageNames places = target.and(reader.recorded());
        Optional<MarkForm> marks = reader.readTarget(target);
        marks.ifPresent(markForms::add);
        start.flatMap(WarmStart::relationships).ifPresent(reader::reuse);
        readOthers(places.withoutMarksOf(target));
        int highest = target.parentTypes().isEmpty()
                ? found.level()
                : found.hierarchy().levelCount() - 1;
        LevelRange levels = new LevelRange(found.hierarchy(), found.level(), highest);
        int nodeCount = levels.cover(found.level()).nodeCount();
        reader.forms().forEach(each -> each.stored().locate(found.nodeIds(), nodeCount, workers));

        Matching matching = new Matching(reader.fullest(), levels, arena, workers);
        long planned = NumberedResult.fingerprint(found.nodeIds(), levels, workers);
        int[] ids = reader.idPool(settings.writeAs(), constraints::isTaken).choose(matching, levels, planned);
        constraints.checkIds(ids);
        NumberedResult result = new NumberedResult(found, levels, ids);
        Changes changes = matching.changesTo(result);
        Captions captions = new Captions(result, settings);
        ZonedDateTime before = reader.run().flatMap(RunNode::updatedAt).orElse(now);
        plan(
                marks,
                result,
                new CommunityDifference.Details(
                        changes.touched()::contains, now, before, captions, constraints.barred()));
        OptionalLong fingerprint = found.origin()
                .map(origin -> origin.fingerprint(result, workers))
                .orElse(OptionalLong.empty());
        if (changeCount() == 0 && reader.isUpToDate(places, found, fingerprint)) {
            apply();
        } else {
            batches.change(transaction -> {
                RunNode run = RunNode.find(transaction, name).orElseGet(() -> RunNode.create(transaction, name));
                if (isTakenOver(transaction, run, seen)) {
                    throw takenOver("Nothing was changed.");
                }
                begin(run, places);
                run.plan(found, settings.writeAs(), planned, ids);
            });
            applyWithLedger(marks, result);
            // Community nodes that users hold on to outlive a change of form, and must be found again.
            boolean leftovers = marks.isPresent() && batches.total().get(Event.COMMUNITY_KEPT) > 0;
            StorageNames remaining = leftovers
                    ? target.withCommunityLabels(
                            List.of(places.communityLabels().get(0)))
                    : target;
            Optional<int[]> digest = found.origin().map(origin -> Digest.of(origin, result, workers));
            finish(places, run -> run.complete(remaining, found, settings.writeAs(), fingerprint, digest));
        }
        batches.total().add(Event.NO_CAPTIONS, settings.captionProperty() != null && captions.foundNoName() ? 1 : 0);
        constraints.warnings().forEach(batches.total()::warn);
        return changes;
    }

    void clear() {
        readOthers(hasRunNode() ? reader.recorded() : StorageNames.USUAL);
        planEmptying(reader.forms());
        if (!hasRunNode()) {
            apply();
            return;
        }
        batches.change(transaction -> begin(RunNode.get(transaction, name), reader.recorded()));
        apply();
        AtomicBoolean deleted = new AtomicBoolean();
        batches.change(transaction -> deleted.set(RunNode.get(transaction, name).delete(transaction)));
        batches.total().add(Event.RUN_NODE_KEPT, deleted.get() ? 0 : 1);
    }

    private void begin(RunNode run, StorageNames places) {
        run.begin(places, now);
        begun = true;
        if (reader.isRenumbered()) {
            // A half-done write would blur the signs by which this was noticed.
            run.noteMoved();
        }
    }

    /** If another writer has come between, the result stays unfinished, and that writer's next batch is refused. */
    private void finish(StorageNames places, Consumer<RunNode> completion) {
        AtomicBoolean takenOver = new AtomicBoolean();
        batches.change(transaction -> {
            RunNode run = RunNode.get(transaction, name);
            takenOver.set(isTakenOver(transaction, run, Optional.of(now)));
            if (takenOver.get()) {
                run.begin(run.places().and(places), now);
            } else {
                completion.accept(run);
            }
        });
        if (takenOver.get()) {
            throw takenOver("The result is marked as unfinished.");
        }
    }

    /** The command line is outside the reach of a claim, but moves the run node's time with each batch. */
    private boolean isTakenOver(Transaction transaction, RunNode run, Optional<ZonedDateTime> expected) {
        transaction.acquireWriteLock(run.node());
        Optional<ZonedDateTime> time = run.updatedAt();
        return time.isPresent() && !time.equals(expected) && !time.get().equals(now);
    }

    private IllegalStateException takenOver(String outcome) {
        return new IllegalStateException("The command line has written the result '" + name + "' during this call. "
                + outcome + " Repeat the call once that has ended.");
    }

    /** Reads places in which a user's own labels and values are spared, not refused. */
    private void readOthers(StorageNames places) {
        for (MarkForm form : reader.readMarks(places)) {
            markForms.add(form);
            batches.total().add(Event.FOREIGN_KEPT, form.foreignCount());
        }
        reader.readRelationships(places);
    }

    private void plan(Optional<MarkForm> marks, NumberedResult result, CommunityDifference.Details details) {
        List<Form> others = new ArrayList<>(reader.forms());
        if (marks.isPresent()) {
            updates.add(marks.get().updateTo(result));
            others.remove(marks.get());
        } else {
            RelationshipForm form = reader.relationships().orElseThrow();
            updates.add(form.updateTo(result, details, batches));
            others.remove(form);
        }
        planEmptying(others);
    }

    private void planEmptying(List<Form> forms) {
        for (Form form : forms) {
            form.stored().locate(arena.longs(0), 0, workers);
            updates.add(form.emptying());
        }
    }

    private void applyWithLedger(Optional<MarkForm> marks, NumberedResult result) {
        boolean formerMarks = markForms.stream().anyMatch(each -> each.stored().size() > 0);
        writeLedger(marks, result, markForms);
        // First, since a node cannot name its parent before it has a description.
        updates.forEach(update -> update.upgrade().accept(batches));
        apply();
        if (formerMarks) {
            writeLedger(marks, result, List.of());
        }
    }

    private void writeLedger(Optional<MarkForm> target, NumberedResult result, List<MarkForm> stillThere) {
        if (markForms.isEmpty()) {
            return;
        }
        try (Arena scratch = arena.child()) {
            LongVector marks = new LongVector(scratch);
            target.ifPresent(form -> form.addMarksOf(result, marks));
            stillThere.forEach(form -> form.addOwnMarks(marks));
            if (marks.size() > 0) {
                marks.add(RunNode.get(batches.caller().transaction(), name).ownMark());
            }
            RunNode.writeLedger(marks, name, batches, scratch, workers);
        }
    }

    private long changeCount() {
        return updates.stream().mapToLong(Update::size).sum();
    }

    private void apply() {
        batches.expect(changeCount());
        updates.forEach(update -> update.apply().accept(batches));
    }
}
