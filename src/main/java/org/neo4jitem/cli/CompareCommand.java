package org.neo4jitem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.neo4jitem.cli.files.MembershipFile;
import org.neo4jitem.cli.output.Destination;
import org.neo4jitem.cli.table.Source;
import org.neo4jitem.cover.Similarity;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.collect.Texts;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command line's {@code item.compare}. */
@Command(
        name = "compare",
        description = "Scores how alike two sets of communities are: nmi, nmiMax and f1, each from 0 to 1.",
        footer = "  neo4j-item compare communities.csv departments.csv")
final class CompareCommand extends Subcommand {
    @Parameters(
            arity = "2",
            paramLabel = "FILE",
            description = "The columns node and communityId, or the members of a community in each row.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private OutputFlags output = new OutputFlags();

    @ArgGroup(validate = false, heading = FormatFlags.HEADING)
    private FormatFlags format = new FormatFlags();

    @Override
    void run(Terminal terminal, Messages messages, Arena arena) {
        List<Source> sources = FileFlags.sources(files, terminal);
        Destination destination = output.destination(sources, Set.of(), terminal);
        Texts ids = new Texts(arena);
        List<int[][]> covers = new ArrayList<>();
        for (Source source : sources) {
            MembershipFile file = MembershipFile.read(source, format.format(), ids::number);
            messages.note(file.description());
            messages.warn(file.warnings());
            covers.add(file.communities().toArray(int[][]::new));
        }
        Similarity scores = Similarity.of(covers.get(0), covers.get(1));
        if (scores.f1() == 0) {
            messages.warn(List.of("The files have no node in common. Check that they spell their ids alike."));
        }
        destination.write(out -> output.csvFor(destination).write(scores, out));
    }
}
