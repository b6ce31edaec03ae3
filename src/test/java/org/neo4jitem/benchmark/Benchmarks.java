package org.neo4jitem.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.neo4jitem.benchmark.quality.QualityBenchmark;
import org.neo4jitem.benchmark.recommend.RecommendBenchmark;
import org.neo4jitem.benchmark.speed.SpeedBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code mvn -q -Pbenchmark -Dargs="..."}: the command line of the benchmarks. */
@Command(
        name = "benchmark",
        subcommands = {SpeedBenchmark.class, QualityBenchmark.class, RecommendBenchmark.class},
        showDefaultValues = true,
        usageHelpWidth = 120,
        scope = ScopeType.INHERIT)
public final class Benchmarks {
    @Option(names = "--help", usageHelp = true, scope = ScopeType.INHERIT, description = "Show the options.")
    private boolean help;

    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    // Trouble with a file is the user's to mend, and needs no stack trace.
                    Exception cause = failure instanceof UncheckedIOException e ? e.getCause() : failure;
                    if (!(cause instanceof IOException)) {
                        throw failure;
                    }
                    command.getErr().println(cause.getMessage());
                    return 1;
                });
    }
}
