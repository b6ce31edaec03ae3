package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4jitem.cli.Cli.Outcome;
import org.neo4jitem.server.Artifacts;

/** The packaged jar behaves as one process, though it hands a search to a second JVM. */
@Timeout(60)
class RelaunchIT {
    @TempDir
    private Path folder;

    @BeforeEach
    void requireAMachineOnWhichItDoes() {
        assumeTrue(Runtime.getRuntime().availableProcessors() <= Relaunch.MOST_PROCESSORS && File.separatorChar == '/');
    }

    @Test
    void theStreamsTheOptionsAndTheExitCodePassThrough() throws Exception {
        ProcessBuilder builder = command("-Xmx99m", "-");
        builder.environment().put("JAVA_TOOL_OPTIONS", "-Dany=thing");
        Process process = builder.start();

        assertThat(childOf(process).info().arguments().orElseThrow()).contains("-Xmx99m", "-Dany=thing");
        Outcome outcome = finish(process, Samples.club());
        assertThat(outcome.out())
                .isEqualTo(Cli.reading(Samples.club()).run("detect -").out());
        assertThat(outcome.messages()).containsOnlyOnce("Picked up");
        assertThat(finish(command("-Xmx99m", "none.csv").start(), "").error(Cli.ExitCodes.FILE))
                .contains("none.csv");
    }

    @Test
    void killingTheCommandEndsItsSearch() throws Exception {
        // The input stays open when the command is gone.
        List<Process> pipeline =
                ProcessBuilder.startPipeline(List.of(new ProcessBuilder("cat"), command("-Xmx99m", "-")));
        try {
            ProcessHandle child = childOf(pipeline.get(1));

            pipeline.get(1).destroyForcibly();

            // An orphan that nobody reaps counts as alive, but has no command any more.
            while (child.info().command().isPresent()) {
                Thread.sleep(20);
            }
            assertThat(pipeline.get(0).isAlive()).isTrue();
        } finally {
            pipeline.get(0).destroy();
        }
    }

    @Test
    void aShellsProcessSubstitutionIsRead() throws Exception {
        Samples.write(folder, "club.csv", Samples.club());
        ProcessBuilder builder = command("-Xmx99m", "-");
        List<String> words = new ArrayList<>(List.of("bash", "-c", "\"$@\" <(cat club.csv)", "bash"));
        words.addAll(builder.command().subList(0, builder.command().size() - 1));

        assertThat(finish(builder.command(words).start(), "").communities()).hasSize(3);
    }

    @Test
    void aJvmWithOptionsOfItsOwnDoesTheWork() {
        assertThat(Relaunch.areOrdinary(List.of("-Xmx1g", "-Dfile.encoding=UTF-8")))
                .isTrue();
        assertThat(List.of("-XX:+UseG1GC", "-agentlib:jdwp=address=5005", "-Dcom.sun.management.jmxremote.port=9010"))
                .noneMatch(option -> Relaunch.areOrdinary(List.of("-Xmx1g", option)));
    }

    private ProcessBuilder command(String option, String file) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar = Artifacts.commandLineJar().toAbsolutePath().toString();
        ProcessBuilder builder = new ProcessBuilder(java, option, "-jar", jar, "detect", file)
                .directory(folder.toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().keySet().retainAll(Set.of("PATH"));
        return builder;
    }

    private static ProcessHandle childOf(Process process) throws InterruptedException {
        while (true) {
            assertThat(process.isAlive()).isTrue();
            Optional<ProcessHandle> child = process.children()
                    .filter(each -> each.info().commandLine().orElse("").contains(Main.class.getName()))
                    .findFirst();
            if (child.isPresent()) {
                return child.get();
            }
            Thread.sleep(20);
        }
    }

    private Outcome finish(Process process, String input) throws IOException, InterruptedException {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, Files.readString(folder.resolve("err")));
    }
}
