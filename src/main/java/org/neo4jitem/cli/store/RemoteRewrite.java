package org.neo4jitem.cli.store;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.neo4jitem.cli.bolt.BoltBatches;
import org.neo4jitem.cli.bolt.Server;
import org.neo4jitem.cli.bolt.ServerNodes;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.Captions;
import org.neo4jitem.store.format.CommunityDifference;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.ListDifference;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.result.Digest;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.Matching;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.NumberedResult;
import org.neo4jitem.store.result.Origin;

/**
 * One pass from what a name has stored to what it should have, in the plugin's order, which makes every point a safe
 * one to be killed at: the run node learns of all that may be written, the new place is filled, the former ones are
 * emptied, and the run node forgets what is gone.
 */
final class RemoteRewrite {
    private final Server server;
    private final WriteSettings settings;
    private final Arena arena;
    private final Workers workers;
    private final ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    private final WriteCounts total = new WriteCounts();
    private final RemotePlaces stored;
    private final StorageNames target;
    private final StorageNames places;

    /** In the order of {@link StorageNames#writeProperties}, so the one to write comes first. */
    private final List<RemoteLists> lists = new ArrayList<>();

    private final Optional<RemoteRelationships> relationships;
    private Consumer<LongVector> newMarks = marks -> {};

    /** Reads what is stored. */
    RemoteRewrite(Server server, WriteSettings settings, Arena arena, Workers workers) {
        this.server = server;
        this.settings = settings;
        this.arena = arena;
        this.workers = workers;
        this.stored = RemotePlaces.open(server, settings, arena, workers);
        this.target = StorageNames.of(settings);
        this.places = target.and(stored.recorded());
        for (String key : places.writeProperties()) {
            RemoteLists found = stored.readLists(key);
            if (target.writeProperties().contains(key)) {
                found.refuseForeign(settings.name());
            }
            total.add(Event.FOREIGN_KEPT, found.foreignCount());
            lists.add(found);
        }
        this.relationships =
                places.communityLabels().isEmpty() ? Optional.empty() : Optional.of(stored.readRelationships(places));
    }

    /** Empty if another writer created the run node at the same moment, and nothing was changed. */
    Optional<RemoteStore.Outcome> write(NewResult found, ServerNodes members) {
        int highest = target.parentTypes().isEmpty()
                ? found.level()
                : found.hierarchy().levelCount() - 1;
        LevelRange levels = new LevelRange(found.hierarchy(), found.level(), highest);
        stored.forms()
                .forEach(each -> each.stored()
                        .locate(found.nodeIds(), (int) found.nodeIds().length(), workers));
        Matching matching = new Matching(stored.fullest(), levels, arena, workers);
        long planned = NumberedResult.fingerprint(found.nodeIds(), levels, workers);
        int[] ids = stored.idPool(settings.writeAs(), id -> false).choose(matching, levels, planned);
        NumberedResult result = new NumberedResult(found, levels, ids);
        Matching.Changes changes = matching.changesTo(result);
        Captions captions = new Captions(result, settings);
        ZonedDateTime before = stored.run().flatMap(RunRecord::updatedAt).orElse(now);
        Update update = plan(
                result,
                members,
                new CommunityDifference.Details(changes.touched()::contains, now, before, captions, Set.of()));
        Origin origin = found.origin().orElseThrow();
        OptionalLong fingerprint = origin.fingerprint(result, workers);
        if (update.size() > 0 || !stored.isUpToDate(places, found, fingerprint)) {
            Optional<int[]> digest = Optional.of(Digest.of(origin, result, workers));
            boolean written = apply(
                    run -> run.plan(found, settings.writeAs(), planned, ids),
                    update,
                    run -> run.complete(remaining(), found, settings.writeAs(), fingerprint, digest));
            if (!written) {
                return Optional.empty();
            }
        }
        total.add(Event.NO_CAPTIONS, settings.captionProperty() != null && captions.foundNoName() ? 1 : 0);
        return Optional.of(new RemoteStore.Outcome(result::id, changes, total));
    }

    private Update plan(NumberedResult result, ServerNodes members, CommunityDifference.Details details) {
        List<Place> others = new ArrayList<>(lists);
        relationships.ifPresent(others::add);
        Update update;
        if (settings.writeAs() == WriteAs.PROPERTY) {
            ListDifference difference = new ListDifference(lists.get(0).stored(), result, arena, workers);
            newMarks = marks -> difference.addMarks(settings.writeProperty(), marks);
            update = lists.get(0).updateTo(result, difference, members);
            others.remove(lists.get(0));
        } else {
            update = relationships.orElseThrow().updateTo(result, details, members);
            others.remove(relationships.orElseThrow());
        }
        for (Place other : others) {
            other.content().stored().locate(arena.longs(0), 0, workers);
            update = update.andThen(other.emptying());
        }
        return update;
    }

    private boolean apply(Consumer<RunRecord> plan, Update update, Consumer<RunRecord> completion) {
        Consumer<RunRecord> begin = plan.andThen(run -> {
            run.begin(places, Fence.first(now));
            if (stored.isRenumbered()) {
                run.noteMoved();
            }
        });
        boolean isNew = stored.run().isEmpty();
        Optional<RemoteRun> found = stored.run().or(() -> RemoteRun.create(server, settings.name(), now, begin));
        if (found.isEmpty()) {
            return false;
        }
        RemoteRun run = found.get();
        Fence fence = isNew ? Fence.ofNew(settings.name(), run.id(), now) : Fence.of(run, now);
        BoltBatches batches = new BoltBatches(server, settings.batchSize(), fence, workers.monitor());
        if (!isNew) {
            run.save(batches, begin);
        }
        writeLedger(run, batches, lists);
        update.apply().accept(batches, total);
        if (lists.stream().anyMatch(each -> each.stored().size() > 0)) {
            writeLedger(run, batches, List.of());
        }
        fence.lift();
        run.save(batches, completion);
        total.add(Event.BATCH, batches.count());
        return true;
    }

    /** Community nodes that users hold on to outlive a change of form, and must be found again. */
    private StorageNames remaining() {
        return settings.writeAs() == WriteAs.PROPERTY && total.get(Event.COMMUNITY_KEPT) > 0
                ? target.withCommunityLabels(places.communityLabels().subList(0, 1))
                : target;
    }

    private void writeLedger(RemoteRun run, BoltBatches batches, List<RemoteLists> stillThere) {
        if (lists.isEmpty()) {
            return;
        }
        try (Arena scratch = arena.child()) {
            LongVector marks = new LongVector(scratch);
            newMarks.accept(marks);
            stillThere.forEach(each -> each.addOwnMarks(marks));
            if (marks.size() > 0) {
                marks.add(run.ownMark());
            }
            Ledger.write(
                    marks,
                    run.properties(),
                    page -> run.save(batches, same -> page.accept(same.properties())),
                    scratch,
                    workers);
        }
    }
}
