package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.Database;
import org.neo4jitem.benchmark.support.ScratchFolder;
import org.neo4jitem.benchmark.support.Table;

/** The write phase of {@code item.detect} and of an unchanged rerun, against {@link BareLoop}, on fresh copies. */
final class WriteSection {
    private record Write(double millis, long changes) {}

    private record Round(Write bare, Write first, Write rerun) {}

    private final Plan plan;
    private final Store store;
    private final BareLoop bareLoop;

    WriteSection(Plan plan, Store store) throws IOException {
        this.plan = plan;
        this.store = store;
        try (Database database = new Database(store.home())) {
            bareLoop = new BareLoop(database, plan.concurrency());
        }
    }

    void warmUp() throws IOException {
        rounds(plan.warmUps());
    }

    void run() throws IOException {
        List<Round> rounds = rounds(plan.rounds());
        double bare = median(rounds, round -> round.bare().millis());
        double first = median(rounds, round -> round.first().millis());
        double rerun = median(rounds, round -> round.rerun().millis());
        Round last = rounds.get(rounds.size() - 1);

        Table table =
                new Table("## Writing " + store.name(), "Write", "Memberships changed", "Median ms", "Ratio", "To");
        table.row("Bare loop", whole(last.bare().changes()), whole(bare), "", "");
        table.row("item.detect", whole(last.first().changes()), whole(first), decimal(first / bare, 2), "bare loop");
        table.row("Rerun", whole(last.rerun().changes()), whole(rerun), decimal(rerun / first, 2), "item.detect");
        table.print(plan.out());
    }

    private List<Round> rounds(int count) throws IOException {
        List<Round> rounds = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Write bare = bareWrite();
            try (ScratchFolder copy = plan.stores().copyOf(store);
                    Database database = new Database(copy.path())) {
                rounds.add(new Round(bare, detect(database), detect(database)));
            }
        }
        return rounds;
    }

    private Write bareWrite() throws IOException {
        try (ScratchFolder copy = plan.stores().copyOf(store);
                Database database = new Database(copy.path())) {
            System.gc();
            long start = System.nanoTime();
            bareLoop.write(database.service());
            double millis = Sample.millisSince(start);
            String count = "MATCH ()-[r:MEMBER_OF]->() RETURN count(r) AS written";
            return new Write(
                    millis, (Long) database.rows(count, Map.of()).get(0).get("written"));
        }
    }

    private Write detect(Database database) {
        System.gc();
        Map<String, Object> summary = database.rows(
                        "CALL item.detect($label, $type, $config)", Contestants.arguments(true, plan.concurrency()))
                .get(0);
        long changes = (Long) summary.get("membershipsCreated") + (Long) summary.get("membershipsDeleted");
        return new Write((Long) summary.get("writeMillis"), changes);
    }

    private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
        return Series.median(rounds.stream().mapToDouble(figure));
    }
}
