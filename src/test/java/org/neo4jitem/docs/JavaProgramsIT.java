package org.neo4jitem.docs;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.server.Artifacts;
import org.neo4jitem.testing.MainClasses;

/**
 * Runs programs as docs/java.md says to: with the packaged jar, and nothing else, on the classpath. They lie outside
 * the source tree, so that renaming a class breaks them instead of changing them.
 */
class JavaProgramsIT {
    private static final Path PROGRAMS = Path.of("src", "test", "programs");

    static List<Path> programs() throws IOException {
        try (Stream<Path> files = Files.list(PROGRAMS)) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("programs")
    void printsWhatItDidWhenItWasReleased(Path program, @TempDir Path folder) throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        Path errors = folder.resolve("errors.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process process = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        Artifacts.pluginJar().toString(),
                        program.toString())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, MINUTES)).as("it ends by itself").isTrue();
        } finally {
            process.destroyForcibly();
        }

        assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
        assertThat(output).hasSameTextualContentAs(outputOf(program));
    }

    @Test
    void theExampleOfThePageIsOneOfThePrograms() throws IOException {
        assertThat(programs()).anySatisfy(program -> {
            assertThat(program).hasContent(block("java"));
            assertThat(outputOf(program)).hasContent(block("text"));
        });
    }

    @Test
    void theMarkedTypesAreThoseOfTheDocumentedCalls() throws IOException {
        List<String> imported = Pattern.compile("import (org\\.neo4jitem\\..*);")
                .matcher(Files.readString(PROGRAMS.resolve("DocumentedCalls.java")))
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(MainClasses.ALL.stream()
                        .filter(type -> type.isAnnotatedWith(PublicApi.class))
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrderElementsOf(imported);
    }

    private static Path outputOf(Path program) {
        return PROGRAMS.resolve(program.getFileName().toString().replace(".java", ".txt"));
    }

    private static String block(String language) {
        List<String> blocks = Page.at("docs/java.md").find(FencedCodeBlock.class).stream()
                .filter(block -> language.equals(block.getInfo()))
                .map(FencedCodeBlock::getLiteral)
                .toList();
        assertThat(blocks).as("the %s blocks", language).hasSize(1);
        return blocks.get(0);
    }
}
