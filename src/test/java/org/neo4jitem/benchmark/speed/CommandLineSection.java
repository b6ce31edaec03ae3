package org.neo4jitem.benchmark.speed;

import static org.neo4jitem.benchmark.support.Table.decimal;
import static org.neo4jitem.benchmark.support.Table.whole;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4jitem.benchmark.speed.Sample.Usage;
import org.neo4jitem.benchmark.speed.Stores.Store;
import org.neo4jitem.benchmark.support.ScratchFolder;
import org.neo4jitem.benchmark.support.Table;
import org.neo4jitem.server.Artifacts;
import org.neo4jitem.server.RealServer;

/** The command line's jar, from the start of its JVM, against a procedure in a warm, real server. */
final class CommandLineSection {
    private static final Usage UNKNOWN = new Usage(Map.of(), Double.NaN);

    private final Plan plan;
    private final RealServer server;
    private int results;

    private CommandLineSection(Plan plan, RealServer server) {
        this.plan = plan;
        this.server = server;
    }

    /** @param section {@link Section#FILE} or {@link Section#BOLT} */
    static void run(Plan plan, Section section, Path file, Store store) throws IOException {
        try (ScratchFolder copy = plan.stores().copyOf(store);
                RealServer server = RealServer.in(copy.path())
                        .heap("2g")
                        .withFullJit()
                        .setting("server.memory.pagecache.size", "1g")
                        .setting("dbms.memory.transaction.total.max", "0")
                        .start()) {
            CommandLineSection on = new CommandLineSection(plan, server);
            String output = copy.path().resolve("communities.csv").toString();
            if (section == Section.FILE) {
                on.compare(
                        store,
                        new Series("item.stats", () -> on.call("stats", "none")),
                        new Series("detect FILE", () -> on.detect(file.toString(), "-o", output)),
                        new Series(
                                "detect FILE, to a report", () -> on.detect(file.toString(), "-o", output + ".html")));
            } else {
                on.compare(
                        store,
                        new Series("item.detect", () -> on.call("detect", on.newName())),
                        new Series("detect --write", on::write));
            }
        }
    }

    private void compare(Store store, Series procedure, Series... commands) {
        List<Series> all =
                Stream.concat(Stream.of(procedure), Stream.of(commands)).toList();
        procedure.warmUp(plan.warmUps());
        Series.alternate(all, plan.rounds());
        Table table = new Table(
                "## The command line on " + store.name() + ", with a heap of 256 MiB",
                "Call",
                "Median ms",
                "Range",
                "Ratio");
        for (Series each : all) {
            table.row(
                    each.name(),
                    whole(each.medianMillis()),
                    each.spread(),
                    decimal(each.medianMillis() / procedure.medianMillis(), 2));
        }
        table.print(plan.out());
    }

    /** Each write is a first one, under a name, a label and a type of its own. */
    private String newName() {
        return "R" + results++;
    }

    private Usage call(String procedure, String name) {
        Map<String, Object> config =
                Map.of("name", name, "communityLabel", name, "membershipType", name, "concurrency", plan.concurrency());
        server.query(
                "CALL item." + procedure + "($label, $type, $config)",
                Map.of("label", Stores.LABEL, "type", Stores.TYPE, "config", config));
        return UNKNOWN;
    }

    private Usage write() {
        String name = newName();
        return detect(
                "--address=" + server.boltUri(),
                "--labels=" + Stores.LABEL,
                "--types=" + Stores.TYPE,
                "--write",
                "--name=" + name,
                "--community-label=" + name,
                "--membership-type=" + name);
    }

    private Usage detect(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java,
                "-Xmx256m",
                "-jar",
                Artifacts.commandLineJar().toString(),
                "detect",
                "--concurrency=" + plan.concurrency()));
        command.addAll(List.of(arguments));
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            builder.environment().clear();
            Process process = builder.start();
            String messages = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("The command line failed:\n" + messages);
            }
            return UNKNOWN;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
