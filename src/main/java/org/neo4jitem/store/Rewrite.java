package org.neo4jitem.store;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.Form.Update;
import org.neo4jitem.store.Succession.Changes;
import org.neo4jitem.store.Tally.Event;

/**
 * One pass from what a name has stored to what it should have.
 *
 * <p>The order makes every point a safe one to fail at. The run node first learns of all that may be written: the
 * places, the ids and the marks. Then the new place is filled and the former ones are emptied. Last, the run node
 * forgets what is gone.
 */
final class Rewrite {
    /** Every change of a graph shifts nearly every strength a little, and a warm start leaves those as they are. */
    private static final double WARM_MARGIN = 0.1;

    private final String name;
    private final Batches batches;
    private final Arena arena;
    private final Workers workers;
    private final Survey survey;
    private final List<MarkForm> markForms = new ArrayList<>();
    private final List<Update> updates = new ArrayList<>();
    private final ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    private volatile boolean begun;

    Rewrite(String name, Batches batches, Arena arena, Workers workers) {
        this.name = name;
        this.batches = batches;
        this.arena = arena;
        this.workers = workers;
        this.survey = new Survey(batches, name, arena, workers);
    }

    boolean hasRunNode() {
        return survey.run().isPresent();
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

    Changes write(WriteSettings settings, Draft draft) {
        Constraints constraints = Constraints.check(settings, batches, workers);
        Places target = Places.of(settings);
        Places places = target.and(survey.recorded());
        Optional<MarkForm> marks = survey.readTarget(target);
        marks.ifPresent(markForms::add);
        draft.start().flatMap(WarmStart::relationships).ifPresent(survey::reuse);
        readOthers(places.withoutMarksOf(target));
        int highest = target.parentTypes().isEmpty()
                ? draft.level()
                : draft.hierarchy().levelCount() - 1;
        LevelRange levels = new LevelRange(draft.hierarchy(), draft.level(), highest);
        int nodeCount = levels.cover(draft.level()).nodeCount();
        survey.forms().forEach(each -> each.stored().locate(draft.nodeIds(), nodeCount, workers));

        Succession succession = new Succession(survey.fullest(), levels, arena, workers);
        long planned = NumberedResult.fingerprint(draft.nodeIds(), levels, workers);
        int[] ids = chooseIds(succession, levels, planned, settings.writeAs(), constraints);
        constraints.checkIds(ids);
        NumberedResult result =
                new NumberedResult(draft.nodeIds(), levels, ids, draft.start().isPresent() ? WARM_MARGIN : 0);
        Changes changes = succession.changesTo(result);
        Captions captions = new Captions(result, draft.volumes(), settings.captionProperty());
        ZonedDateTime before = survey.run().flatMap(RunNode::updatedAt).orElse(now);
        plan(
                marks,
                result,
                new NodeUpdate.Details(changes.touched()::contains, now, before, captions, constraints.barred()));
        OptionalLong fingerprint = draft.origin().stream()
                .mapToLong(origin -> Fingerprint.of(origin.whole(), result, workers))
                .findFirst();
        if (isUpToDate(places, draft, fingerprint)) {
            apply();
        } else {
            batches.change(transaction -> {
                RunNode run = RunNode.find(transaction, name).orElseGet(() -> RunNode.create(transaction, name));
                begin(run, places);
                run.plan(draft, settings.writeAs(), planned, ids);
            });
            applyWithLedger(marks, result);
            // Community nodes that users hold on to outlive a change of form, and must be found again.
            boolean leftovers = marks.isPresent() && batches.total().get(Event.COMMUNITY_KEPT) > 0;
            Places remaining = leftovers
                    ? target.withCommunityLabels(
                            List.of(places.communityLabels().get(0)))
                    : target;
            Optional<int[]> digest = draft.origin().map(origin -> Digest.of(origin, result, workers));
            batches.change(tx -> RunNode.get(tx, name).complete(remaining, settings.writeAs(), fingerprint, digest));
        }
        batches.total().add(Event.NO_CAPTIONS, settings.captionProperty() != null && captions.foundNoName() ? 1 : 0);
        constraints.warnings().forEach(batches.total()::warn);
        return changes;
    }

    void clear() {
        readOthers(hasRunNode() ? survey.recorded() : Places.USUAL);
        planEmptying(survey.forms());
        if (!hasRunNode()) {
            apply();
            return;
        }
        batches.change(transaction -> begin(RunNode.get(transaction, name), survey.recorded()));
        apply();
        AtomicBoolean deleted = new AtomicBoolean();
        batches.change(transaction -> deleted.set(RunNode.get(transaction, name).delete(transaction)));
        batches.total().add(Event.RUN_NODE_KEPT, deleted.get() ? 0 : 1);
    }

    private void begin(RunNode run, Places places) {
        run.begin(places, now);
        begun = true;
        if (survey.isRenumbered()) {
            // A half-done write would blur the signs by which this was noticed.
            run.noteMoved();
        }
    }

    /** Reads places in which a user's own labels and values are spared, not refused. */
    private void readOthers(Places places) {
        for (MarkForm form : survey.readMarks(places)) {
            markForms.add(form);
            batches.total().add(Event.FOREIGN_KEPT, form.foreignCount());
        }
        survey.readRelationships(places);
    }

    private int[] chooseIds(
            Succession succession, LevelRange levels, long fingerprint, WriteAs writeAs, Constraints constraints) {
        Optional<int[]> planned = survey.run().map(run -> run.plannedIds(fingerprint));
        if (planned.isPresent()
                && planned.get().length == levels.communityCount()
                && Arrays.stream(planned.get()).noneMatch(constraints::isTaken)) {
            return planned.get();
        }
        // An id is not given twice, so that it never comes to mean another community. But labels are never freed.
        long firstNew = writeAs == WriteAs.LABELS ? 0 : Math.max(survey.nextCommunityId(), levels.communitiesBelow());
        IntSet inUse = survey.idsInUse();
        return succession.ids(id -> inUse.contains(id) || constraints.isTaken(id), firstNew);
    }

    private void plan(Optional<MarkForm> marks, NumberedResult result, NodeUpdate.Details details) {
        List<Form> others = new ArrayList<>(survey.forms());
        if (marks.isPresent()) {
            updates.add(marks.get().updateTo(result));
            others.remove(marks.get());
        } else {
            RelationshipForm form = survey.relationships().orElseThrow();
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

    private boolean isUpToDate(Places places, Draft draft, OptionalLong fingerprint) {
        return changeCount() == 0
                && places.equals(survey.recorded())
                && !survey.isLedgerOutdated()
                && survey.run()
                        .filter(run -> run.isComplete()
                                && draft.hasConfiguration(run.configuration())
                                && !run.contradicts(fingerprint))
                        .isPresent();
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
            Ledger.write(marks, name, batches, scratch, workers);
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
