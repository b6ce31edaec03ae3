package org.neo4jitem.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.cli.Cli.Outcome;
import org.neo4jitem.server.Artifacts;
import org.neo4jitem.server.RealServer;

/** The packaged command line, against a real server that wants a password and has no plugin. */
class CommandLineIT {
    private static final String PASSWORD = "s3cret-of-this-test";

    private static RealServer server;
    private static Driver driver;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = RealServer.in(home)
                .withoutPlugin()
                .setting("dbms.security.auth_enabled", "true")
                .start();
        try (Driver first = GraphDatabase.driver(server.boltUri(), AuthTokens.basic("neo4j", "neo4j"));
                Session session = first.session(SessionConfig.forDatabase("system"))) {
            session.run("ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $password", Map.of("password", PASSWORD))
                    .consume();
        }
        driver = GraphDatabase.driver(server.boltUri(), AuthTokens.basic("neo4j", PASSWORD));
    }

    @AfterAll
    static void stop() {
        driver.close();
        server.kill();
    }

    @Test
    void theJarLoadsDetectsAndWritesFromAnotherDirectory() throws Exception {
        Files.copy(Artifacts.commandLineJar(), folder.resolve("cli.jar"));
        Samples.write(
                folder,
                "aura.txt",
                "# Wait 60 seconds\nNEO4J_URI=" + server.boltUri().replace("bolt:", "neo4j:")
                        + "\nNEO4J_USERNAME=neo4j\nNEO4J_PASSWORD=" + PASSWORD + "\nAURA_INSTANCEID=none\n");
        Cli.at(server.boltUri())
                .with("NEO4J_PASSWORD", PASSWORD)
                .withInput(Samples.club())
                .run("load - --label Person --type FRIEND")
                .messages();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String words = "-XX:TieredStopAtLevel=1 -jar cli.jar detect --credentials aura.txt"
                + " --labels Person --types FRIEND --write -o -";
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(java), Stream.of(words.split(" ")))
                        .toList())
                .directory(folder.toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().clear();

        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        Outcome outcome = new Outcome(process.waitFor(), out, Files.readString(folder.resolve("err")));

        assertThat(outcome.communities())
                .isEqualTo(Cli.reading(Samples.club()).run("detect -").communities());
        assertThat(outcome.err()).contains("Stored as 'Person/FRIEND'").doesNotContain(PASSWORD);
        try (Session session = driver.session()) {
            assertThat(session.run(Files.readString(Path.of("cypher", "communities.cypher")))
                            .list(row -> row.get("size").asInt()))
                    .containsExactly(7, 6, 4);
            assertThat(session.run("SHOW PROCEDURES YIELD name WHERE name STARTS WITH 'item.'")
                            .list())
                    .isEmpty();
        }
    }

    @Test
    void aPasswordIsAskedForAndAWrongOneGetsOneLine() {
        assertThat(Cli.at(server.boltUri()).run("detect").error(ExitCodes.SERVER))
                .contains("wants a password");
        assertThat(Cli.at(server.boltUri()).typing(PASSWORD).run("detect").messages())
                .contains("Nodes: ")
                .doesNotContain(PASSWORD);
        assertThat(Cli.at(server.boltUri())
                        .with("NEO4J_PASSWORD", "not-the-one")
                        .run("detect")
                        .error(ExitCodes.SERVER))
                .contains("refused the password of the user 'neo4j'")
                .doesNotContain("not-the-one");
    }

    @Test
    void eachJarHoldsOnlyItsOwn() throws IOException {
        assertThat(entries(Artifacts.commandLineJar()))
                .contains("META-INF/LICENSE", "META-INF/NOTICE", "picocli/CommandLine.class")
                .noneMatch(name -> name.matches("org/neo4j/(?!driver/|bolt/connection/).*\\.class"))
                .noneMatch(name -> name.matches("org/neo4jitem/(procedure|kernel)/[A-Z].*\\.class"));
        assertThat(entries(Artifacts.pluginJar())).noneMatch(name -> name.startsWith("org/neo4jitem/cli/"));
    }

    private static List<String> entries(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }
}
