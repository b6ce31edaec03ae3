package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.mebibytes;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.Table;

/** {@code item.stats} on one graph, against GDS, prediction and itself on one thread. The sections share its runs. */
final class DetectionSection {
    private final Plan plan;
    private final Store store;
    private final Contestants calls;
    private final Series published;
    private final Series refined;

    private DetectionSection(Plan plan, Store store, Contestants calls) {
        this.plan = plan;
        this.store = store;
        this.calls = calls;
        published = calls.stats(false, plan.concurrency());
        refined = calls.stats(true, plan.concurrency());
    }

    static void run(Plan plan, Store store, Set<Section> sections) throws IOException {
        try (Database database = new Database(store.home())) {
            new DetectionSection(plan, store, new Contestants(database)).run(sections);
        }
    }

    private void run(Set<Section> sections) {
        Series leiden = calls.leiden(plan.concurrency());
        Series publishedAlone = calls.stats(false, 1);
        Series refinedAlone = calls.stats(true, 1);
        Series sllpa = calls.sllpa(plan.concurrency());

        List<Series> all = new ArrayList<>(List.of(published, refined));
        if (sections.contains(Section.GDS)) {
            all.add(leiden);
        }
        Optional<Series> predict =
                sections.contains(Section.PREDICT) ? Optional.of(calls.predict(plan.concurrency())) : Optional.empty();
        predict.ifPresent(all::add);
        // The rest need no warm-up: one thread runs the code that two have warmed, and SLLPA runs long.
        all.forEach(series -> series.warmUp(plan.warmUps()));
        if (sections.contains(Section.THREADS)) {
            all.addAll(List.of(publishedAlone, refinedAlone));
        }
        if (sections.contains(Section.SLLPA)) {
            all.add(sllpa);
        }
        Series.alternate(all, plan.rounds());

        Table ratios = new Table("Ratios of medians", "Time of", "Over time of", "Ratio");
        if (all.contains(leiden)) {
            addRatio(ratios, published, leiden);
            addRatio(ratios, refined, leiden);
        }
        if (all.contains(refinedAlone)) {
            addRatio(ratios, publishedAlone, published);
            addRatio(ratios, refinedAlone, refined);
            ratios.row("Serial work", refinedAlone.name(), decimal(SerialShare.of(() -> refinedAlone.warmUp(1)), 2));
        }
        if (all.contains(sllpa)) {
            addRatio(ratios, sllpa, refined);
        }
        predict.ifPresent(series -> addRatio(ratios, series, refined));
        ratios.row("Phase levels", refined.name(), decimal(refined.medianMillis("levels") / refined.medianMillis(), 2));
        printTimes(all);
        ratios.print(plan.out());
        printMemory(predict);
    }

    private static void addRatio(Table table, Series over, Series under) {
        table.row(over.name(), under.name(), decimal(over.medianMillis() / under.medianMillis(), 2));
    }

    private void printTimes(List<Series> all) {
        String title = "## " + store.name() + ": " + whole(store.nodeCount()) + " nodes, " + whole(store.edgeCount())
                + " edges";
        Table times = new Table(title, "Call", "Median ms", "Range ms", "Heap rise MiB", "Phases, median ms");
        for (Series series : all) {
            times.row(
                    series.name(),
                    whole(series.medianMillis()),
                    series.spread(),
                    mebibytes(series.medianHeapBytes()),
                    series.phases());
        }
        times.print(plan.out());
    }

    private void printMemory(Optional<Series> predict) {
        MemoryTable memory = new MemoryTable();
        memory.add(store, published, calls.estimate(false, plan.concurrency()));
        memory.add(store, refined, calls.estimate(true, plan.concurrency()));
        predict.ifPresent(
                series -> memory.add(store, series, calls.estimate(Contestants.predictArguments(plan.concurrency()))));
        memory.print(plan.out());
    }
}
