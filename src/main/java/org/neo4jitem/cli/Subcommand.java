package org.neo4jitem.cli;

import org.jspecify.annotations.Nullable;
import org.neo4jitem.memory.Arena;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What all commands share: their messages, and their off-heap memory. */
abstract class Subcommand {
    @Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            description = "The most off-heap memory, such as 4g. Default: three quarters of the machine's.")
    private @Nullable String maxMemory;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only warnings and errors to standard error.")
    private boolean quiet;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // picocli acts on it.
    private boolean help;

    /** Adds the flags that no annotation declares. */
    void addFlagsTo(CommandSpec spec) {}

    abstract void run(Terminal terminal, Messages messages, Arena arena);

    final void execute(Terminal terminal) {
        Messages messages = new Messages(terminal, quiet);
        try (Arena arena = new Arena(new MaxMemory(maxMemory))) {
            run(terminal, messages, arena);
        } finally {
            messages.endProgress();
        }
    }
}
