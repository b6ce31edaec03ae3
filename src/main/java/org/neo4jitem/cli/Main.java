package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.neo4jitem.graph.names.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the command line's jar. */
@Command(
        name = "neo4j-item",
        mixinStandardHelpOptions = true,
        synopsisSubcommandLabel = "COMMAND",
        description = "Finds overlapping communities in an edge list, or in a Neo4j server that has no plugin.",
        footerHeading = "%nExamples, where neo4j-item is java -jar neo4j-item-VERSION-cli.jar:%n",
        footer = {
            "  neo4j-item detect edges.csv -o communities.csv",
            "  neo4j-item communities edges.csv -o report.html",
            "  neo4j-item detect --credentials aura.txt --labels Person --types KNOWS --write",
            "  neo4j-item detect --help"
        })
public final class Main {
    private static final int HELP_WIDTH = 100;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(run(Terminal.ofProcess(), arguments));
    }

    /** Returns the exit code. */
    static int run(Terminal terminal, String... arguments) {
        CommandLine line = commandLine();
        line.setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8), true));
        Messages messages = new Messages(terminal, false);
        try {
            ParseResult parsed = line.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return ExitCode.DONE.number();
            }
            if (!parsed.hasSubcommand()) {
                line.usage(terminal.err());
                return ExitCode.USAGE.number();
            }
            ((Subcommand) parsed.subcommand().commandSpec().userObject()).execute(terminal);
            return ExitCode.DONE.number();
        } catch (ParameterException e) {
            messages.fail(explain(e));
            return ExitCode.USAGE.number();
        } catch (RuntimeException | OutOfMemoryError e) {
            return report(e, messages, terminal).number();
        }
    }

    /** Its name and version. */
    static String program() {
        return "neo4j-item " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    private static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main());
        for (Subcommand command : List.of(
                new DetectCommand(),
                new CommunitiesCommand(),
                new PredictCommand(),
                new CompareCommand(),
                new LoadCommand())) {
            CommandSpec spec = CommandSpec.forAnnotatedObject(command);
            command.addFlagsTo(spec);
            spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).footerHeading("%nExamples:%n");
            line.addSubcommand(spec.name(), spec);
        }
        Map<String, String> codes = new LinkedHashMap<>();
        for (ExitCode code : ExitCode.values()) {
            codes.put(Integer.toString(code.number()), code.meaning());
        }
        line.getCommandSpec()
                .version(program())
                .usageMessage()
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(codes);
        // A node may well be called @ada.
        return line.setExpandAtFiles(false).setUsageHelpWidth(HELP_WIDTH).setUsageHelpLongOptionsMaxWidth(30);
    }

    /** Quotes only the first word that is unknown, and of a flag only its name: the rest could be a password. */
    private static String explain(ParameterException failure) {
        CommandSpec command = failure.getCommandLine().getCommandSpec();
        String hint = " See " + command.qualifiedName() + " --help.";
        if (!(failure instanceof UnmatchedArgumentException unknown)
                || unknown.getUnmatched().isEmpty()) {
            return failure.getMessage() + "." + hint;
        }
        String word = unknown.getUnmatched().get(0).split("=", -1)[0];
        if (word.startsWith("-")) {
            return "There is no flag " + word + "."
                    + Spelling.suggestion(word, command.optionsMap().keySet()) + hint;
        }
        return command.parent() == null
                ? "There is no command '" + word + "'. The commands are "
                        + String.join(", ", command.subcommands().keySet()) + "."
                : "There is an argument too many. Join the values of one flag by commas." + hint;
    }

    private static ExitCode report(Throwable failure, Messages messages, Terminal terminal) {
        ExitCode code = ExitCode.of(failure);
        if (code == ExitCode.FAULT) {
            failure.printStackTrace(terminal.err());
        } else if (failure instanceof OutOfMemoryError) {
            messages.fail("Java's heap is full. Give it more, as in java -Xmx1g -jar ..., or lower --batch-size.");
        } else if (code != ExitCode.DONE) {
            messages.fail(String.valueOf(failure.getMessage()));
        }
        return code;
    }
}
