package org.neo4jitem.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;

/**
 * A Neo4j server in a JVM of its own, which finds the packaged jar in {@code plugins/} as a user's server does. It can
 * be stopped, killed and started again on the same data and ports, and it ends when this JVM ends.
 *
 * <pre>{@code
 * try (RealServer server = RealServer.in(folder).heap("1g").start()) {
 *     server.query("RETURN 1");
 * }
 * }</pre>
 */
public final class RealServer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(4);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Path home;
    private final List<String> command;
    private final int boltPort;
    private final int httpPort;
    private Process process;
    private Driver driver;

    RealServer(Path home, List<String> command, int boltPort, int httpPort) {
        this.home = home;
        this.command = command;
        this.boltPort = boltPort;
        this.httpPort = httpPort;
    }

    public static ServerSetup in(Path home) {
        return new ServerSetup(home);
    }

    public Path home() {
        return home;
    }

    public String boltUri() {
        return "bolt://" + Ports.HOST + ":" + boltPort;
    }

    public String browserUri() {
        return "http://" + Ports.HOST + ":" + httpPort + "/browser/";
    }

    /** The server's driver. Each start makes a new one, so ask again after {@link #restart}. */
    public Driver driver() {
        return driver;
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    public List<Record> query(String cypher) {
        return query(cypher, Map.of());
    }

    /** Runs one statement in an auto-commit transaction, which the driver never retries. */
    public List<Record> query(String cypher, Map<String, Object> parameters) {
        try (Session session = driver.session()) {
            return session.run(cypher, parameters).list();
        }
    }

    /** What the server has printed since its last start, which includes what procedures log. */
    public String log() {
        try {
            return new String(Files.readAllBytes(console()), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts the server on the data it has, after stopping it if it runs, and returns when it takes queries. */
    public void restart() throws IOException {
        stop();
        process = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(console().toFile())
                .start();
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!log().contains(" Started.")) {
            if (endsWithin(POLL) || Instant.now().isAfter(deadline)) {
                kill();
                throw new IOException("Neo4j did not start. It printed:\n" + log());
            }
        }
        driver = GraphDatabase.driver(
                boltUri(),
                AuthTokens.none(),
                Config.builder().withLogging(Logging.none()).build());
    }

    /** Shuts the server down cleanly. */
    public void stop() throws IOException {
        if (process != null) {
            closeDriver();
            process.getOutputStream().close();
            if (!endsWithin(PATIENCE)) {
                kill();
                throw new IOException("Neo4j did not shut down, and was killed. It printed:\n" + log());
            }
        }
    }

    /** Ends the server at once, as a crash would. */
    public void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
        closeDriver();
    }

    @Override
    public void close() throws IOException {
        stop();
    }

    private Path console() {
        return home.resolve("console.log");
    }

    private boolean endsWithin(Duration time) {
        try {
            return process.waitFor(time.toMillis(), MILLISECONDS);
        } catch (InterruptedException e) {
            kill();
            Thread.currentThread().interrupt();
            return true;
        }
    }

    private synchronized void closeDriver() {
        if (driver != null) {
            driver.close();
            driver = null;
        }
    }
}
