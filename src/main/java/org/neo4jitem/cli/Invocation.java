package org.neo4jitem.cli;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.report.ReportData.Provenance;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A command as a report tells of it. A report is sent on, so it does not say where the server is or who logged in.
 *
 * @param subject what was read
 * @param words those that repeat the command, and store nothing
 */
record Invocation(String subject, List<String> words) {
    private static final Set<String> UNTOLD =
            Set.of("--address", "--username", "--credentials", "--password", "--write", "--output");
    private static final Pattern PLAIN = Pattern.compile("[\\w.,:=/+-]+");

    static Invocation of(String subject, CommandSpec command, KeyFlags keys) {
        List<String> words = new ArrayList<>(List.of("neo4j-item", command.name()));
        command.positionalParameters().forEach(file -> words.addAll(file.originalStringValues()));
        for (OptionSpec flag : command.options()) {
            if (!UNTOLD.contains(flag.longestName()) && flag.parameterConsumer() == null) {
                flag.originalStringValues().forEach(value -> words.addAll(words(flag, value)));
            }
        }
        words.addAll(keys.words());
        words.addAll(List.of("-o", "report.html"));
        return new Invocation(subject, words);
    }

    Provenance provenance(InputGraph graph, boolean fromServer, List<String> warnings) {
        return new Provenance(
                subject,
                Main.program(),
                LocalDate.now(ZoneId.systemDefault()).toString(),
                words.stream().map(Invocation::quoted).collect(joining(" ")),
                fromServer ? List.of("Add --address or --credentials, which a report leaves out.") : graph.notes(),
                Stream.concat(warnings.stream(), graph.warnings().stream())
                        .map(KeyFlags::reword)
                        .toList());
    }

    private static List<String> words(OptionSpec flag, String value) {
        String name = flag.longestName();
        if (flag.arity().max() > 0) {
            return List.of(name, value);
        }
        return List.of(Boolean.FALSE.equals(flag.getValue()) ? "--no-" + name.substring(2) : name);
    }

    /** For a POSIX shell. */
    private static String quoted(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
