package org.neo4jitem.store.write;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.format.Form;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.Renumbering;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts.Event;
import org.neo4jitem.store.members.MemberForm;
import org.neo4jitem.store.members.PropertyForm;
import org.neo4jitem.store.members.PropertyTransport;
import org.neo4jitem.store.relationships.RelationshipForm;
import org.neo4jitem.store.relationships.RelationshipTransport;
import org.neo4jitem.store.relationships.StoredRelationships;
import org.neo4jitem.store.result.IdPool;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.StoredContent;
import org.neo4jitem.store.result.StoredLevels;
import org.neo4jitem.store.result.StoredMemberships;

/** Reads what one name has in a database, place by place, and settles what of it is the plugin's. */
public final class ResultReader {
    private final Transport transport;
    private final Optional<RunRecord> run;
    private final StorageNames recorded;
    private final Ledger ledger;
    private final Arena arena;
    private final Workers workers;
    private final List<Form> forms = new ArrayList<>();
    private Optional<RelationshipForm> relationships = Optional.empty();

    /** For each place that has shown the nodes to have new ids, the test for the plugin's marks. */
    private final List<LongPredicate> renumbered = new ArrayList<>();

    /** Reads the run node. */
    public ResultReader(Transport transport, Arena arena, Workers workers) {
        this.transport = transport;
        this.run = transport.run();
        this.recorded = run.map(RunRecord::places).orElse(StorageNames.NONE);
        this.ledger =
                run.map(node -> Ledger.read(node.properties(), arena, workers)).orElseGet(() -> Ledger.empty(arena));
        this.arena = arena;
        this.workers = workers;
    }

    /** Reads the prefix or property to be written, if any, and refuses it unless all that it holds is this name's. */
    public Optional<MemberForm> readTarget(StorageNames target) {
        String name = transport.name();
        for (RunRecord other : transport.allRuns()) {
            Optional<String> clash = target.clashWith(other.places());
            if (clash.isPresent() && !other.name().equals(name)) {
                throw new IllegalArgumentException("The " + clash.get() + " already holds the result '" + other.name()
                        + "'. Nothing was changed. Choose another, or remove that result with item.clear.");
            }
        }
        for (String prefix : target.labelPrefixes()) {
            for (String former : recorded.labelPrefixes()) {
                if (!prefix.equals(former) && StorageNames.canMeet(prefix, former)) {
                    throw new IllegalArgumentException("The labelPrefix '" + prefix + "' can spell the same labels as '"
                            + former + "', which the result '" + name + "' has now. Nothing was changed. "
                            + "Choose another, or remove the result with item.clear first.");
                }
            }
        }
        Optional<MemberForm> form =
                readMembers(target, StorageNames.NONE).stream().findFirst();
        form.ifPresent(found -> found.refuseForeign(name, isRenumbered()));
        return form;
    }

    /** Reads the recorded prefixes and properties other than the target's. There, users' own are spared and counted. */
    public void readFormer(StorageNames target) {
        readMembers(recorded, target).forEach(form -> transport.counts().add(Event.FOREIGN_KEPT, form.foreignCount()));
    }

    /**
     * Reads the community nodes of some places, if they have any, with their relationships.
     *
     * @param earlier what this call has read before, which is taken if it is of the same places
     */
    public void readRelationships(StorageNames all, Optional<StoredRelationships> earlier) {
        StorageNames places = all.ofCommunityNodes();
        if (places.communityLabels().isEmpty()) {
            return;
        }
        RelationshipTransport access = transport.relationships(places);
        StoredRelationships stored = earlier.filter(found -> found.places().equals(places))
                .orElseGet(() -> access.read(() -> new StoredRelationships(places, run, arena)));
        RelationshipForm form = new RelationshipForm(access, stored, transport.counts(), arena, workers);
        if (run.filter(RunRecord::listsRelationships).isEmpty()) {
            form.claimUnlisted(run);
        } else {
            try (Arena scratch = arena.child()) {
                detectRenumbering(stored.marks(scratch, workers))
                        .ifPresentOrElse(form::claim, () -> form.claimListed(ledger));
            }
        }
        forms.add(form);
        relationships = Optional.of(form);
    }

    public Optional<RunRecord> run() {
        return run;
    }

    /** The places that the run node lists. */
    public StorageNames recorded() {
        return recorded;
    }

    public int lowestLevel() {
        return run.map(RunRecord::lowestLevel).orElse(0);
    }

    /** All that has been read. */
    List<Form> forms() {
        return forms;
    }

    public Optional<RelationshipForm> relationships() {
        return relationships;
    }

    /** Whether the places read so far show that nodes have new ids. */
    public boolean isRenumbered() {
        return !renumbered.isEmpty();
    }

    /** After a renumbering, adds the old marks by whose count the plugin's were recognised. */
    void addCountedMarks(LongVector marks) {
        for (LongPredicate isOwn : renumbered) {
            StoppableLoops.forEach(ledger.size(), workers, index -> {
                if (isOwn.test(ledger.get(index))) {
                    marks.add(ledger.get(index));
                }
            });
        }
    }

    /** Whether the run node would stay as it is, given a write that changes no membership and no community. */
    boolean isUpToDate(StorageNames places, NewResult found, OptionalLong fingerprint) {
        return places.equals(recorded)
                && !isRenumbered()
                && run.filter(node -> node.isComplete()
                                && !node.isMoved()
                                && !Renumbering.isCopy(ledger, node)
                                && found.sameConfiguration().test(node.configuration())
                                && !node.contradicts(fingerprint))
                        .isPresent();
    }

    /** The fullest of the places read. More than one holds anything only after a write that did not finish. */
    public StoredLevels fullest() {
        StoredMemberships none = new StoredMemberships(arena);
        StoredContent content = forms.stream()
                .map(Form::content)
                .max(Comparator.comparingLong(ResultReader::membershipCount))
                .orElse(() -> none);
        return new StoredLevels(content, lowestLevel(), workers);
    }

    /** The ids that are free, given the places read so far. */
    public IdPool idPool(WriteAs form, IntPredicate barred) {
        IntSet inUse = new IntOpenHashSet();
        for (Form each : forms) {
            StoredMemberships stored = each.content().stored();
            StoppableLoops.forEach(stored.size(), workers, entry -> inUse.add(stored.communityId(entry)));
            each.content().addIdsWithoutMembers(inUse);
        }
        long next = run.map(RunRecord::nextCommunityId).orElse(0L);
        return new IdPool(inUse::contains, barred, next, form == WriteAs.LABELS, run.flatMap(RunRecord::plan));
    }

    private static long membershipCount(StoredContent content) {
        return IntStream.range(0, content.stored().size())
                .filter(entry -> !content.hasEnded(entry))
                .count();
    }

    private List<MemberForm> readMembers(StorageNames places, StorageNames except) {
        List<MemberForm> read = new ArrayList<>();
        for (String prefix : places.labelPrefixes()) {
            if (!except.labelPrefixes().contains(prefix)) {
                read.add(read(
                        recorded.labelPrefixes().contains(prefix),
                        isOwn -> transport.readLabels(prefix, isOwn, arena)));
            }
        }
        for (String key : places.writeProperties()) {
            if (!except.writeProperties().contains(key)) {
                PropertyTransport access = transport.property(key);
                read.add(read(
                        recorded.writeProperties().contains(key),
                        isOwn -> access.read(() -> new PropertyForm(key, access, isOwn, arena, workers))));
            }
        }
        forms.addAll(read);
        return read;
    }

    /** Reads one prefix or property, given a way to do so for any test of what is the plugin's. */
    private MemberForm read(boolean isRecorded, Function<LongPredicate, MemberForm> place) {
        if (!isRecorded) {
            return place.apply(mark -> false);
        }
        MemberForm byLedger = place.apply(ledger::contains);
        return detectRenumbering(byLedger.marks()).map(place).orElse(byLedger);
    }

    private Optional<LongPredicate> detectRenumbering(LongVector found) {
        Optional<LongPredicate> isOwn = Renumbering.detect(found, ledger, run.orElseThrow(), arena, workers);
        isOwn.ifPresent(renumbered::add);
        return isOwn;
    }
}
