package org.neo4jitem.cli.bolt;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.DateTimeException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.TransactionCallback;
import org.neo4j.driver.TransactionConfig;
import org.neo4j.driver.exceptions.AuthenticationException;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.RetryableException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;
import org.neo4j.driver.exceptions.SessionExpiredException;

/**
 * One session with a server, so that each transaction sees those before it. Work is repeated after a passing failure,
 * and every other failure becomes a {@link ServerFailure} of one line.
 */
public final class Server implements AutoCloseable {
    private static final int CONNECTION_SECONDS = 10;
    private static final int FETCH_SIZE = 20_000;
    private static final int LONGEST_PAUSE_SECONDS = 16;

    /** Shows in {@code SHOW TRANSACTIONS}. */
    private static final TransactionConfig MARKED = TransactionConfig.builder()
            .withMetadata(Map.of("app", "neo4j-item"))
            .build();

    private final Login login;
    private final Driver driver;
    private final Session session;

    private Server(Login login, Driver driver) {
        this.login = login;
        this.driver = driver;
        SessionConfig.Builder config = SessionConfig.builder().withFetchSize(FETCH_SIZE);
        String database = login.database();
        this.session = driver.session((database == null ? config : config.withDatabase(database)).build());
    }

    /** If the server wants a password and none is given, the prompt asks for it; without a terminal that is empty. */
    public static Server connect(Login login, Function<String, Optional<String>> prompt) {
        Optional<Server> server = tryToConnect(login, login.password());
        if (server.isEmpty() && login.password() == null) {
            String typed = prompt.apply("Password of " + login + ": ")
                    .orElseThrow(() -> new ServerFailure("The server at " + login.address() + " wants a password."
                            + " Set NEO4J_PASSWORD, pass --credentials, or run this in a terminal."));
            server = tryToConnect(login, typed);
        }
        return server.orElseThrow(() -> new ServerFailure("The server at " + login.address()
                + " refused the password of the user '" + login.username() + "'. Check both."));
    }

    /** The work may run more than once. */
    public <T> T read(TransactionCallback<T> work) {
        return repeated(() -> session.executeRead(work, MARKED));
    }

    /** The work may run more than once, even after it was committed, if the reply was lost. */
    public <T> T write(TransactionCallback<T> work) {
        return repeated(() -> session.executeWrite(work, MARKED));
    }

    /** Empty if a transaction needs more memory than the server allows. */
    static <T> Optional<T> ifItFits(Supplier<T> transaction) {
        try {
            return Optional.of(transaction.get());
        } catch (ServerFailure e) {
            if (e.getCause() instanceof Neo4jException cause && isAboutMemory(cause)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    @Override
    public void close() {
        // Only begun: the driver's threads take two seconds to end, and nothing depends on that.
        try {
            session.close();
        } finally {
            driver.closeAsync().exceptionally(ignored -> null);
        }
    }

    /** Empty if the password is refused. */
    private static Optional<Server> tryToConnect(Login login, @Nullable String password) {
        Config config = Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                .withEventLoopThreads(1)
                .withMaxTransactionRetryTime(0, SECONDS)
                .withConnectionTimeout(CONNECTION_SECONDS, SECONDS)
                .build();
        Driver driver = GraphDatabase.driver(
                login.address(),
                password == null ? AuthTokens.none() : AuthTokens.basic(login.username(), password),
                config);
        Server server = new Server(login, driver);
        try {
            // Not through read(), which would try a wrong address for half a minute.
            server.session.run("RETURN 1").consume();
            return Optional.of(server);
        } catch (Neo4jException e) {
            server.close();
            if (e instanceof AuthenticationException) {
                return Optional.empty();
            }
            if (!isAboutConnection(e)) {
                throw server.failure(e);
            }
            throw new ServerFailure("No Neo4j server answers at " + login.address() + " (" + firstLine(deepest(e))
                    + "). Check the host, the Bolt port, and whether the scheme needs +s for encryption.");
        }
    }

    /** For half a minute, as the driver would. But that also repeats a commit which is too large, and so in vain. */
    private <T> T repeated(Supplier<T> transaction) {
        for (int pause = 1; ; pause *= 2) {
            try {
                return transaction.get();
            } catch (DateTimeException e) {
                throw new ServerFailure("The server holds a time that this Java cannot read (" + firstLine(deepest(e))
                        + "). Use a newer Java, which knows more time zones.");
            } catch (Neo4jException e) {
                if (!(e instanceof RetryableException) || isAboutMemory(e) || pause > LONGEST_PAUSE_SECONDS) {
                    throw failure(e);
                }
                LockSupport.parkNanos(SECONDS.toNanos(pause));
            }
        }
    }

    private static boolean isAboutMemory(Neo4jException e) {
        return e.code().endsWith("OutOfMemoryError") || e.code().endsWith("TransactionMemoryLimit");
    }

    private static boolean isAboutConnection(Neo4jException e) {
        return e instanceof ServiceUnavailableException
                || e instanceof SessionExpiredException
                || !e.code().startsWith("Neo.");
    }

    private ServerFailure failure(Neo4jException e) {
        if (isAboutConnection(e)) {
            return new ServerFailure("The connection to " + login.address() + " was lost (" + firstLine(deepest(e))
                    + "). Repeat the command, which completes whatever it was writing.");
        }
        if (e.code().endsWith("DatabaseNotFound")) {
            return new ServerFailure("The server at " + login.address() + " has no such database: " + firstLine(e)
                    + " Check --database.");
        }
        ServerFailure refusal = new ServerFailure("The server refused: " + firstLine(e) + " (" + e.code() + ")");
        refusal.initCause(e);
        return refusal;
    }

    /** With neo4j:// the cause hides among the suppressed. */
    private static Throwable deepest(Throwable failure) {
        Throwable next = failure.getCause();
        for (Throwable suppressed : failure.getSuppressed()) {
            next = next == null && suppressed.getCause() != null ? suppressed : next;
        }
        return next == null ? failure : deepest(next);
    }

    static String firstLine(Throwable failure) {
        String message = failure.getMessage();
        return message == null
                ? failure.getClass().getSimpleName()
                : message.lines().findFirst().orElse("");
    }
}
