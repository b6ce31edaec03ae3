package org.neo4jitem.store;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.result.IdPool;
import org.neo4jitem.result.StoredLevels;
import org.neo4jitem.store.marks.LabelForm;
import org.neo4jitem.store.marks.MarkForm;
import org.neo4jitem.store.marks.PropertyForm;
import org.neo4jitem.store.marks.Renumbering;
import org.neo4jitem.store.nodes.RelationshipForm;
import org.neo4jitem.store.run.Form;
import org.neo4jitem.store.run.Ledger;
import org.neo4jitem.store.run.RunNode;
import org.neo4jitem.store.run.StorageNames;
import org.neo4jitem.store.tx.Batches;

/** Reads what one name has in the database: in the places that its run node lists, and in the one to be written. */
final class ResultReader {
    private final Batches batches;
    private final Transaction reader;
    private final String name;
    private final Optional<RunNode> run;
    private final StorageNames recorded;
    private final Ledger ledger;
    private final Arena arena;
    private final Workers workers;
    private final List<Form> forms = new ArrayList<>();
    private Optional<RelationshipForm> relationships = Optional.empty();
    private boolean renumbered;

    ResultReader(Batches batches, String name, Arena arena, Workers workers) {
        this.batches = batches;
        this.reader = batches.caller().transaction();
        this.name = name;
        this.run = RunNode.find(reader, name);
        this.recorded = run.map(RunNode::places).orElse(StorageNames.NONE);
        this.ledger = run.map(node -> Ledger.read(node.node(), arena, workers)).orElseGet(() -> Ledger.empty(arena));
        this.arena = arena;
        this.workers = workers;
    }

    Optional<RunNode> run() {
        return run;
    }

    StorageNames recorded() {
        return recorded;
    }

    int lowestLevel() {
        return run.map(RunNode::lowestLevel).orElse(0);
    }

    /** Whether the places read so far show that nodes have new ids, although the run node has kept its own. */
    boolean isRenumbered() {
        return renumbered;
    }

    /** Whether the ledger has to be written anew even if no membership changes. */
    boolean isLedgerOutdated() {
        return renumbered
                || run.filter(node -> node.isMoved() || Renumbering.isCopy(ledger, node))
                        .isPresent();
    }

    /** Reads the prefix or property to be written, if any, and refuses it unless all that it holds is this name's. */
    Optional<MarkForm> readTarget(StorageNames target) {
        for (RunNode other : RunNode.all(reader)) {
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
        Optional<MarkForm> form = readMarks(target).stream().findFirst();
        form.ifPresent(marks -> marks.refuseForeign(name));
        return form;
    }

    /** Reads the prefixes and properties of some places. */
    List<MarkForm> readMarks(StorageNames places) {
        List<MarkForm> read = new ArrayList<>();
        for (String prefix : places.labelPrefixes()) {
            read.add(read(
                    recorded.labelPrefixes().contains(prefix),
                    isOwn -> LabelForm.read(reader, prefix, isOwn, arena, workers)));
        }
        for (String key : places.writeProperties()) {
            read.add(read(
                    recorded.writeProperties().contains(key),
                    isOwn -> PropertyForm.read(batches, key, isOwn, arena, workers)));
        }
        forms.addAll(read);
        return read;
    }

    /** Takes community nodes that this call has read before, in place of reading the same places again. */
    void reuse(RelationshipForm form) {
        relationships = Optional.of(form);
    }

    /** Reads the community nodes of some places, if they have any, with their memberships. */
    void readRelationships(StorageNames places) {
        StorageNames own = places.withoutMarksOf(places);
        relationships = own.communityLabels().isEmpty()
                ? Optional.empty()
                : relationships
                        .filter(form -> form.places().equals(own))
                        .or(() -> Optional.of(new RelationshipForm(name, own, batches, arena, workers)));
        relationships.ifPresent(forms::add);
    }

    Optional<RelationshipForm> relationships() {
        return relationships;
    }

    /** All that has been read. */
    List<Form> forms() {
        return forms;
    }

    /** The fullest of the places read. More than one holds anything only after a write that did not finish. */
    StoredLevels fullest() {
        Form form = forms.stream()
                .max(Comparator.comparingInt(ResultReader::membershipCount))
                .orElseThrow();
        return new StoredLevels(form, lowestLevel(), workers);
    }

    /** The ids that are free, given the places read so far. */
    IdPool idPool(WriteAs form, IntPredicate barred) {
        return new IdPool(
                idsInUse()::contains,
                barred,
                run.map(RunNode::nextCommunityId).orElse(0L),
                form == WriteAs.LABELS,
                run.flatMap(RunNode::plan));
    }

    private IntSet idsInUse() {
        IntSet ids = new IntOpenHashSet();
        for (Form form : forms) {
            StoppableLoops.forEach(
                    form.stored().size(),
                    workers,
                    entry -> ids.add(form.stored().communityId(entry)));
            form.addIdsWithoutMembers(ids);
        }
        return ids;
    }

    private static int membershipCount(Form form) {
        return (int) IntStream.range(0, form.stored().size())
                .filter(entry -> !form.hasEnded(entry))
                .count();
    }

    /** Reads one prefix or property, given a way to do so for any test of what is the plugin's. */
    private MarkForm read(boolean placeIsRecorded, Function<LongPredicate, MarkForm> place) {
        if (!placeIsRecorded) {
            return place.apply(mark -> false);
        }
        RunNode node = run.orElseThrow();
        if (node.isMoved()) {
            // After an import the ledger's node ids mean nothing, and the run node's word for a place is all there is.
            return place.apply(mark -> true);
        }
        MarkForm form = place.apply(ledger::contains);
        if (!Renumbering.explains(form, ledger, node, arena, workers)) {
            return form;
        }
        renumbered = true;
        return place.apply(Renumbering.onAnyNode(ledger, arena, workers));
    }
}
