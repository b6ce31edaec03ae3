package org.neo4jitem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4jitem.call.analysis.MembershipRows;
import org.neo4jitem.call.analysis.PredictionRows;
import org.neo4jitem.call.config.Key;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.neo4j.procedure.Membership;
import org.neo4jitem.neo4j.procedure.PredictedLink;
import org.neo4jitem.server.Ports;

/** Flags become config values, and mistakes in them get one line. */
class FlagsTest {
    @Test
    void theHelpHasExamplesAndAFlagForEveryKey() {
        String help = new Cli().run("detect --help").out();

        assertThat(help).contains("Examples:", "--max-community-size", "--top-k");
        assertThat(Key.texts()).allSatisfy(key -> assertThat(help).contains(KeyFlags.flag(key)));
    }

    @Test
    void theDocumentedExitCodesAreTheProgramsOwn() throws IOException {
        String page = Files.readString(Path.of("docs", "command-line.md"));

        assertThat(ExitCode.values())
                .allSatisfy(code -> assertThat(page).contains("| " + code.number() + " | " + code.meaning()));
    }

    @Test
    void theColumnsAreThoseOfTheProcedures() {
        assertThat(columns(MembershipRows.Row.class)).isEqualTo(columns(Membership.class));
        assertThat(columns(PredictionRows.Row.class)).isEqualTo(columns(PredictedLink.class));
    }

    @Test
    void valuesGetTheirTypes() {
        assertThat(FlagValues.names(List.of("A, O'Neil,\"B, C\"", "7"))).containsExactly("A", "O'Neil", "B, C", "7");
        assertThat(FlagValues.mapOrText(
                        "--params", List.of("a=1,b=x y,c='2',d=007", "{e: [0.5, true], `f:g`: {h: 1}}")))
                .isEqualTo(Map.of(
                        "a", 1L, "b", "x y", "c", "2", "d", "007", "e", List.of(0.5, true), "f:g", Map.of("h", 1L)));
        assertThat(FlagValues.mapOrText("--type-weights", List.of("equal"))).isEqualTo("equal");
    }

    @Test
    void aSwitchNeedsNoValueAndLeavesTheFileAlone(@TempDir Path folder) {
        Path file = Samples.write(folder, "village.csv", Samples.village(60));
        String refined = new Cli().run("detect", file).out();
        String published = new Cli().run("detect --refine false", file).out();

        assertThat(published).isNotEmpty().isNotEqualTo(refined);
        assertThat(new Cli().run("detect --refine=false", file).out()).isEqualTo(published);
        assertThat(new Cli().run("detect --no-refine", file).out()).isEqualTo(published);
        assertThat(new Cli().run("detect --refine", file).out()).isEqualTo(refined);
        assertThat(new Cli().run("detect --directed", file).column("node")).contains("n1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            detect - --th 2                           | The flag --th must be a number from 0 to 1, but is 2.
            detect - --th                             | --th needs a value
            detect - --max-community-size 2           | --max-community-size is 2, but --min-community-size is 3
            detect - --no-refine --overlap-penalty 1  | or set --refine true.
            detect - --min-comunity-size 2            | Did you mean '--min-community-size'?
            detect - --type-weights A=1,B             | takes entries such as A=1,B=2
            detect - --warm-start                     | no warm start; that needs the plugin
            detect - --write                          | load it first
            detect - --max-memory lots                | such as 500m or 4g
            detect - --nodes -                        | only one file
            detect - more                             | an argument too many
            detect                                    | Give a FILE
            load -                                    | No server is given
            detcet                                    | The commands are detect, communities, predict, compare, load
            """)
    void aMistakeGetsOneLine(String words, String message) {
        assertThat(Cli.reading(Samples.club()).run(words).error(ExitCodes.USAGE))
                .contains(message);
    }

    @Test
    void aPasswordInTheArgumentsIsRefusedAndNotShown() throws IOException {
        String address = Ports.HOST + ":" + Ports.free(1)[0];

        for (String words : List.of(
                "-a " + address + " --password s3cret",
                "-a " + address + " -p s3cret",
                "--pasword=s3cret",
                "-a bolt://me:s3cret@" + address)) {
            assertThat(new Cli().run("detect " + words).error(ExitCodes.USAGE)).doesNotContain("s3cret");
        }
    }

    private static List<String> columns(Class<?> row) {
        return Stream.of(row.getRecordComponents())
                .map(component -> component.getName())
                .toList();
    }
}
