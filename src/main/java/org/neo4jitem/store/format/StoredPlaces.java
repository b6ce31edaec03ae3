package org.neo4jitem.store.format;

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
import org.neo4jitem.parallel.StoppableLoops;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.result.IdPool;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.store.result.StoredContent;
import org.neo4jitem.store.result.StoredLevels;

/**
 * What one name has in a database, place by place as a reader finds it, and what follows from that for its ids.
 *
 * @param <R> the reader's kind of run node
 * @param <F> its kind of place
 */
public abstract class StoredPlaces<R extends RunRecord, F extends StoredContent> {
    private final String name;
    private final Optional<R> run;
    private final StorageNames recorded;
    private final Ledger ledger;
    private final Arena arena;
    private final Workers workers;
    private final List<F> forms = new ArrayList<>();
    private boolean renumbered;

    protected StoredPlaces(String name, Optional<R> run, Arena arena, Workers workers) {
        this.name = name;
        this.run = run;
        this.recorded = run.map(RunRecord::places).orElse(StorageNames.NONE);
        this.ledger =
                run.map(node -> Ledger.read(node.properties(), arena, workers)).orElseGet(() -> Ledger.empty(arena));
        this.arena = arena;
        this.workers = workers;
    }

    /** Refuses a prefix or property that another result has. */
    protected final void refuseClash(StorageNames target, List<? extends RunRecord> all) {
        for (RunRecord other : all) {
            Optional<String> clash = target.clashWith(other.places());
            if (clash.isPresent() && !other.name().equals(name)) {
                throw new IllegalArgumentException("The " + clash.get() + " already holds the result '" + other.name()
                        + "'. Nothing was changed. Choose another, or remove that result with item.clear.");
            }
        }
    }

    /** Whether the run node would stay as it is, given a write that changes no membership and no community. */
    public boolean isUpToDate(StorageNames places, NewResult found, OptionalLong fingerprint) {
        return places.equals(recorded)
                && !isLedgerOutdated()
                && run.filter(node -> node.isComplete()
                                && found.hasConfiguration(node.configuration())
                                && !node.contradicts(fingerprint))
                        .isPresent();
    }

    public Optional<R> run() {
        return run;
    }

    public StorageNames recorded() {
        return recorded;
    }

    public int lowestLevel() {
        return run.map(RunRecord::lowestLevel).orElse(0);
    }

    /** Whether the places read so far show that nodes have new ids, although the run node has kept its own. */
    public boolean isRenumbered() {
        return renumbered;
    }

    /** Whether the ledger has to be written anew even if no membership changes. */
    public boolean isLedgerOutdated() {
        return renumbered
                || run.filter(node -> node.isMoved() || Renumbering.isCopy(ledger, node))
                        .isPresent();
    }

    /** All that has been read. A reader adds to it. */
    public List<F> forms() {
        return forms;
    }

    /** The fullest of the places read. More than one holds anything only after a write that did not finish. */
    public StoredLevels fullest() {
        StoredContent form = forms.stream()
                .max(Comparator.comparingInt(StoredPlaces::membershipCount))
                .orElseThrow();
        return new StoredLevels(form, lowestLevel(), workers);
    }

    /** The ids that are free, given the places read so far. */
    public IdPool idPool(WriteAs form, IntPredicate barred) {
        return new IdPool(
                idsInUse()::contains,
                barred,
                run.map(RunRecord::nextCommunityId).orElse(0L),
                form == WriteAs.LABELS,
                run.flatMap(RunRecord::plan));
    }

    private IntSet idsInUse() {
        IntSet ids = new IntOpenHashSet();
        for (StoredContent form : forms) {
            StoppableLoops.forEach(
                    form.stored().size(),
                    workers,
                    entry -> ids.add(form.stored().communityId(entry)));
            form.addIdsWithoutMembers(ids);
        }
        return ids;
    }

    private static int membershipCount(StoredContent form) {
        return (int) IntStream.range(0, form.stored().size())
                .filter(entry -> !form.hasEnded(entry))
                .count();
    }

    /** Reads one prefix or property, given a way to do so for any test of what is the plugin's. */
    protected final <M extends FoundMarks> M read(boolean placeIsRecorded, Function<LongPredicate, M> place) {
        if (!placeIsRecorded) {
            return place.apply(mark -> false);
        }
        RunRecord node = run.orElseThrow();
        if (node.isMoved()) {
            // After an import the ledger's node ids mean nothing, and the run node's word for a place is all there is.
            return place.apply(mark -> true);
        }
        M form = place.apply(ledger::contains);
        if (!Renumbering.explains(form, ledger, node, arena, workers)) {
            return form;
        }
        renumbered = true;
        return place.apply(Renumbering.onAnyNode(ledger, arena, workers));
    }
}
