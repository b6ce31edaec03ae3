package org.neo4jitem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.cli.Cli.Outcome;
import org.neo4jitem.cli.report.Report;
import org.neo4jitem.cli.report.ReportData;
import org.neo4jitem.cli.report.ReportData.Community;
import org.neo4jitem.cli.report.ReportData.Sketch;
import org.neo4jitem.cli.report.ReportData.Tier;

/** The command {@code communities}, and what a report holds. {@code ReportIT} looks at the page. */
class ReportTest {
    private static final int MEMBERSHIP_FIELDS = 5;

    @TempDir
    private Path folder;

    @Test
    void communitiesPrintsCaptionsCountsAndTraits() {
        Path nodes = Samples.write(
                folder,
                "nodes.csv",
                "id,label,nick,city\n"
                        + String.join(",Person,Al,Oslo\n", "A1 A2 A3 A4 A5 A6 A7 A8 ".split(" ", -1))
                        + String.join(",Person,Bo,Rome\n", "B1 B2 B3 B4 B5 B6 B7 ".split(" ", -1)));

        Outcome outcome = Cli.reading(Samples.cliques("A1 A2 A3 A4 A5 A6 A7 A8", "B1 B2 B3 B4 B5 B6 B7"))
                .run("communities - --caption-property nick --node-properties city --nodes", nodes);

        assertThat(outcome.column("caption")).containsExactly("Oslo, Al", "Rome, Bo");
        assertThat(outcome.column("labels")).containsExactly("Person=8", "Person=7");
        assertThat(outcome.column("types")).containsExactly("28|city=8", "21|city=7");
        assertThat(outcome.column("traits")).first().isEqualTo("city: Oslo (share=1.0, lift=1.875)");
        assertThat(outcome.column("topMembers")).first().asString().matches("A\\d(\\|A\\d){5}");
    }

    @Test
    void aReportHoldsTheMembershipsOfDetectAndTheCaptionsOfCommunities() throws IOException {
        Path nodes = Samples.write(folder, "nodes.csv", Samples.villagers(70));
        String input = " - --member-labels Person --node-properties street --directed PAYS --nodes";
        Cli cli = Cli.reading(Samples.village(70));
        cli.run("detect" + input, nodes, "-o", page()).messages();

        ReportData data = Reports.read(page());

        List<Community> communities = data.tiers().get(0).communities();
        List<String> held = new ArrayList<>();
        for (int node = 0; node < data.nodes().names().size(); node++) {
            int[] fields = data.nodes().memberships().get(node);
            for (int at = 0; at < fields.length; at += MEMBERSHIP_FIELDS) {
                String role = data.nodes().roles().get(fields[at + 4]);
                held.add(List.of(
                                data.nodes().names().get(node),
                                communities.get(fields[at]).id(),
                                fields[at + 1],
                                fields[at + 2],
                                fields[at + 3],
                                role)
                        .toString());
            }
        }
        assertThat(held)
                .hasSizeGreaterThan(50)
                .containsExactlyInAnyOrderElementsOf(cli.run("detect" + input, nodes).rows().stream()
                        .map(row -> List.of(
                                        row.getField("node"),
                                        row.getField("communityId"),
                                        Math.round(100 * Double.parseDouble(row.getField("strength"))),
                                        Math.round(100 * Double.parseDouble(row.getField("confidence"))),
                                        row.getField("links"),
                                        row.getField("role"))
                                .toString())
                        .toList());
        assertThat(communities)
                .extracting(Community::caption)
                .isEqualTo(cli.run("communities" + input, nodes).column("caption"));
        assertThat(data.nodes().kinds()).contains(new ReportData.NodeKind(List.of("Shop"), false));
    }

    @Test
    void aNameIsKeptWholeAndNeverStandsInTheMarkup() throws IOException {
        ReportData data = Reports.read(Reports.ofOddName(page()));

        assertThat(data.nodes().names()).contains(Reports.ODD_NAME);
        assertThat(page()).content().doesNotContain("onerror=alert", "{{data}}").contains("default-src 'none'");
    }

    @Test
    void aDrawingHasTheLinksInsideAndALargeOneHangsTogether() throws IOException {
        StringBuilder wheel = new StringBuilder();
        IntStream.range(0, 60).forEach(spoke -> wheel.append("hub,s" + spoke + "\n"));
        Cli.reading(Samples.club() + wheel).run("detect - -o", page()).messages();

        List<Sketch> sketches = Reports.read(page()).tiers().get(0).communities().stream()
                .map(Community::sketch)
                .toList();

        assertThat(sketches).extracting(Sketch::whole).containsExactly(false, true, true, true);
        assertThat(sketches).extracting(sketch -> sketch.nodes().length).containsExactly(36, 7, 6, 4);
        assertThat(sketches).extracting(sketch -> sketch.links().length / 2).containsExactly(35, 21, 15, 6);
    }

    @Test
    void aLargeResultKeepsToTheLimitsAndLeadsDownFromTheTop() throws IOException {
        ReportData data = Reports.read(Reports.beyond(new Report.Limits(10, 20, 2, 60), page()));

        assertThat(data.tiers()).extracting(Tier::count).containsExactly(32, 8);
        List<Community> kept = data.tiers().get(0).communities();
        assertThat(kept).hasSize(20).filteredOn(each -> each.sketch() != null).hasSize(2);
        assertThat(data.nodes().names()).hasSizeBetween(60, 20 * 6);
        assertThat(kept).allSatisfy(community -> {
            assertThat(data.tiers().get(1).communities().get(community.parent()).size())
                    .isEqualTo(24);
            assertThat(community.ties()).hasSize(2 * 3);
        });
    }

    @Test
    void aReportHasTheWarningsAndTheCommandThatRepeatsIt() throws IOException {
        Cli.reading(Samples.club())
                .run("communities - --level 7 --no-refine --no-comments --separator , --name", "Ann's", "-o", page())
                .messages();

        ReportData data = Reports.read(page());

        assertThat(data.provenance().command())
                .isEqualTo("neo4j-item communities - --separator , --no-comments --refine false"
                        + " --name 'Ann'\\''s' --level 7 -o report.html");
        assertThat(data.provenance().warnings()).anyMatch(warning -> warning.contains("ask for --level"));
        assertThat(data.totals().config()).contains("refine: false");
    }

    @Test
    void aCommandThatFindsNoCommunitiesWritesNoReport() {
        assertThat(new Cli().run("predict - -o", page()).error(ExitCodes.USAGE))
                .contains("Only detect and communities write a report");
    }

    private Path page() {
        return folder.resolve("report.html");
    }
}
